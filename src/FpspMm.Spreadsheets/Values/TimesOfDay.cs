using System.Globalization;
using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>Times of day as people type them: 14:30, 14.30 Uhr, 14h30, 1430, 2:30 pm or 午後2時半.</summary>
internal static partial class TimesOfDay
{
    private const int Noon = 12;
    private const int DigitsOfTicks = 7;

    // What five decimals of a day leave open.
    private const double MostRoundingInMinutes = 0.01;

    private static readonly TimeSpan s_day = TimeSpan.FromDays(1);

    /// <summary>The time, up to 24:00; null if the cell is none, or is a number that may mean two.</summary>
    public static TimeSpan? Of(object? cell) => cell switch
    {
        Measure measure => Of(measure.Shown) ?? Of(measure.Value),
        TimeSpan { Ticks: >= 0, TotalDays: <= 1 } stored => stored,
        double number => OfNumber(number),
        string typed => Parse(Folding.Key(typed)) ?? (NumberIn(typed) is { } number ? OfNumber(number) : null),
        _ => null,
    };

    /// <summary>The time in a cell that must hold one.</summary>
    /// <exception cref="FormatException">With the times that it may mean.</exception>
    public static TimeSpan Required(object cell, string advice = "Write it as 14:30.")
    {
        if (Of(cell) is { } time)
            return time;
        string[] readings = NumberIn(cell) is { } number ? [.. ReadingsOf(number).Distinct()] : [];
        var doubt = readings.Length > 1 ? $" for sure: it may mean {string.Join(" or ", readings)}" : "";
        throw new FormatException($"is no time of day{doubt}. {advice}");
    }

    /// <summary>The time that follows a date, which is 00:00 if only a weekday or a zone does; null if anything else does.</summary>
    public static TimeSpan? AfterDate(string rest)
    {
        if (!IsIn(rest))
            return TimeSpan.Zero;
        var text = Preposition().Replace(WithoutWeekdayAndZone(rest), "");
        var lastWord = text.LastIndexOfAny([' ', '(']);
        var endsInWeekday = lastWord > 0 && Weekdays.Of(text[lastWord..]) is not null;
        return Parse(text) ?? (endsInWeekday ? Parse(text[..lastWord].TrimEnd(' ', ',')) : null);
    }

    /// <summary>Whether more than a weekday or a zone follows a date.</summary>
    public static bool IsIn(string rest) => WithoutWeekdayAndZone(rest) is not ("" or ".");

    private static double? NumberIn(object cell) => Measure.ValueOf(cell) switch
    {
        double number => number,
        string text when double.TryParse(Folding.Narrow(text).Replace(',', '.'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number) => number,
        _ => null,
    };

    /// <summary>A spreadsheet stores a typed 0600 as 600, and shows 22:00 without its format as 0.91667.</summary>
    private static TimeSpan? OfNumber(double number)
    {
        if (double.IsInteger(number))
            return number is 0 or (>= 100 and <= 2400) or >= 100_000 ? Parse(number.ToString("0000", CultureInfo.InvariantCulture)) : null;
        var minutes = number * s_day.TotalMinutes;
        var isShareOfDay = number is > 0 and < 1 && Math.Round(number, 2) != number && Math.Abs(minutes - Math.Round(minutes)) < MostRoundingInMinutes;
        return isShareOfDay ? TimeSpan.FromMinutes(Math.Round(minutes)) : null;
    }

    /// <summary>A small number as hours, as hours and minutes around a point, as minutes after midnight, and as a share of a day.</summary>
    private static IEnumerable<string> ReadingsOf(double number)
    {
        if (number is not (> 0 and < 60))
            return [];
        TimeSpan?[] readings =
        [
            TimeSpan.FromHours(number),
            Parse(number.ToString(double.IsInteger(number) ? "0000" : "0.00", CultureInfo.InvariantCulture)),
            number <= 1 ? TimeSpan.FromDays(number) : null,
        ];
        return readings.OfType<TimeSpan>().Select(time => FormattableString.Invariant($"{(int)time.TotalHours:00}:{time.Minutes:00}"));
    }

    private static string WithoutWeekdayAndZone(string rest) => Zone().Replace(Weekdays.Leading(rest)?.After ?? rest, "").Trim(' ', ',');

    private static TimeSpan? Parse(string text)
    {
        var match = Time().Match(text);
        bool Has(string group) => match.Groups[group].Success;
        int Part(string group) => Has(group) ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

        // A bare 14 could be anything.
        var isMarked = Has("minute") || Has("mark") || Has("am") || Has("pm");
        var hour = Part("hour");
        if (!isMarked || (Has("am") && (Has("pm") || hour > Noon)))
            return null;
        if (Has("am"))
            hour %= Noon;
        else if (Has("pm") && hour < Noon)
            hour += Noon;
        var ticks = long.Parse(match.Groups["fraction"].Value.PadRight(DigitsOfTicks, '0'), CultureInfo.InvariantCulture);
        var time = new TimeSpan(hour, Has("half") ? 30 : Part("minute"), Part("second")) + TimeSpan.FromTicks(ticks);
        return time <= s_day ? time : null;
    }

    [GeneratedRegex("""
        ^(?:(?<am>午前|上午|早上|凌晨|오전)|(?<pm>午後|下午|오후))?\ ?
        (?: (?<hour>[0-9]{1,2})[:.](?<minute>[0-5][0-9])(?:[:.](?<second>[0-5][0-9])(?:[.,](?<fraction>[0-9]{1,7})[0-9]{0,2})?)?
          | (?<hour>[0-9]{1,2})\ ?(?<mark>h|g|giờ|uhr|[时時点點시])\ ?
            (?:(?<half>半)|(?<minute>[0-5]?[0-9])\ ?(?:min|phút|[mp分분])?(?:\ ?(?<second>[0-5]?[0-9])\ ?[s秒초])?)?
          | (?<hour>[0-9]{2})(?<minute>[0-5][0-9])(?<second>[0-5][0-9])?
          | (?<hour>[0-9]{1,2}))
        (?:\ ?(?:(?<am>a\.?\ ?m\.?|sa|sáng)|(?<pm>p\.?\ ?m\.?|ch|chiều)|(?<mark>uhr|hr?s?\.?|horas|heures)))?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Time();

    [GeneratedRegex("^(?:t(?=[0-9])|(?:at|à|um|a las?|(?:vào )?lúc) |@ ?|- (?=[0-9]{1,2}[:h]))")]
    private static partial Regex Preposition();

    // A minus starts an offset only in a time stamp, since 06:00-10:00 is a range.
    [GeneratedRegex("""
        (?:\ ?[(\[]?(?:
            (?<![a-z])(?:(?:utc|gmt)(?:\ ?[-+][0-9]{1,2}(?::?[0-9]{2})?)?|z|[cew]es?t|mes?z|[ecmp][sd]t|ae[sd]t|[bijk]st|ict|sgt|hkt)
          | (?:africa|america|asia|australia|europe|pacific)/[a-z_]+
          | \+[0-9]{2}:?[0-9]{2}
          | (?<=:[0-9]{2}:[0-9]{2}(?:\.[0-9]+)?\ ?|^t[0-9:]+)[-+](?:0[0-9]|1[0-4])(?::?[0-9]{2})?
        )[)\]]?){1,2}$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Zone();
}
