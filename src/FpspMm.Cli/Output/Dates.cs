using System.Globalization;
using FpspMm.Problems.Moulding;

namespace FpspMm.Cli;

/// <summary>Times as people read and type them: dates if the instance has a clock, else numbers.</summary>
internal static class Dates
{
    private static readonly string[] s_formats = ["yyyy-MM-dd", "yyyy-MM-dd HH:mm", "yyyy-MM-dd HH:mm:ss", "yyyy-MM-ddTHH:mm", "yyyy-MM-ddTHH:mm:ss"];

    public static string Moment(MouldingInstance instance, double time) =>
        instance.Clock is { } clock ? clock.DateOf(time).ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture) : TextTable.Figure(time);

    public static string Range(MouldingInstance instance, FuzzyNumber time) =>
        $"{Moment(instance, time.Likely)} (at best {Moment(instance, time.Best)}, at worst {Moment(instance, time.Worst)})";

    public static string Length(MouldingInstance instance, double time) => instance.Clock is { } clock ? $"{clock.DurationOf(time).TotalHours:N1} h" : TextTable.Figure(time);

    public static DateTime? ParseDate(string text) => DateTime.TryParseExact(text, s_formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : null;

    public static double Parse(MouldingInstance instance, string option, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var time) && double.IsFinite(time) ? time
        : instance.Clock is { } clock && ParseDate(text) is { } date ? clock.TimeOf(date)
        : throw new WrongCallException($"{option} is {UserText.Quote(text)}. Give a number{(instance.Clock is null ? ", as the instance has no clock" : ", or a date as 2027-03-01T14:00")}.");
}
