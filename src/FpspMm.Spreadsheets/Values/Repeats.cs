using System.Globalization;
using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>Words for how often something comes again: "day", "weekly" or "every 2 weeks".</summary>
internal static partial class Repeats
{
    public static TimeSpan Day { get; } = TimeSpan.FromDays(1);

    public static TimeSpan Week { get; } = TimeSpan.FromDays(Weekdays.Count);

    public static bool IsDaily(string text) => Daily().IsMatch(Folding.Key(text));

    public static bool IsNever(string text) => Folding.Plain(text) is "no" or "never" or "once" or "false" or "nein" or "einmalig";

    /// <summary>The period; null if the cell has no such word.</summary>
    public static TimeSpan? Of(object cell)
    {
        if (cell is not string text)
            return null;
        if (IsDaily(text))
            return Day;
        if (Weekly().Match(Folding.Key(text)) is not { Success: true } weekly)
            return null;
        return weekly.Groups[1].Success ? Week * int.Parse(weekly.Groups[1].ValueSpan, CultureInfo.InvariantCulture) : Week;
    }

    [GeneratedRegex("^(?:(?:every ?|each )?day|daily|täglich|diario|quotidien|毎日|每天|每日|hàng ngày)$")]
    private static partial Regex Daily();

    [GeneratedRegex("^(?:(?:every |each )?(?:([1-9][0-9]?) ?)?(?:weeks?|wochen?|semanas?|semaines?|週間?|周|tuần)|weekly|wöchentlich|semanal|毎週|每周|hàng tuần)$")]
    private static partial Regex Weekly();
}
