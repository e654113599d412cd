using System.Globalization;
using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>How one table writes dates as text. What it cannot read for sure, it refuses as <see cref="Notation"/> does.</summary>
internal sealed partial class DateNotation
{
    /// <summary>Starts the advice for a cell that is mended by itself, and so is named even if others of its column are.</summary>
    /// <summary>A date has a day and a year at the least.</summary>
    public const int FewestDigits = 3;

    public const string Mend = "Write a whole date";

    private const int Century = 2000;
    private const int LongestDate = 100;

    private static readonly string[] s_wordedDates = ["d MMM yyyy", "d MMMM yyyy", "d MMM yy", "MMM d yyyy", "MMMM d yyyy"];

    // The year before each era's first.
    private static readonly Dictionary<string, int> s_eras = new() { ["令和"] = 2018, ["r"] = 2018, ["平成"] = 1988, ["民國"] = 1911 };

    // In German, Spanish and French, where they differ from English.
    private static readonly string[] s_months =
    [
        "januar jänner enero ene janvier janv", "februar febrero février févr fevrier", "märz mär mrz maerz marzo mars", "abril abr avril avr",
        "mai mayo", "juni junio juin", "juli julio juillet juil", "agosto ago août aout", "sept septiembre septembre",
        "oktober okt octubre octobre", "noviembre novembre", "dezember dez diciembre dic décembre déc decembre",
    ];

    private static readonly Dictionary<string, string> s_englishMonths = s_months
        .SelectMany((names, index) => names.Split(' ').Select(name => (name, DateTimeFormatInfo.InvariantInfo.GetAbbreviatedMonthName(index + 1))))
        .ToDictionary();

    private readonly DateOrder? _stated;
    private readonly DateOrder? _shown;

    public DateNotation(IEnumerable<string> texts, DateOrder? stated)
    {
        _stated = stated;
        _shown = Notation.Only(texts.Select(text => ClearOrder(NumericDate().Match(WithoutWeekday(text)))));
    }

    public static bool StartsWithDate(string text) => NumericDate().IsMatch(text);

    /// <summary>Whether a date was typed with a time of day, be it 00:00. One that a workbook stores cannot tell.</summary>
    public static bool HasTypedTime(object cell) => Parts(cell) is (_, [_, ..], var rest) && TimesOfDay.IsIn(rest);

    /// <param name="cell">The cell.</param>
    /// <param name="headerOrder">The order that its header shows, if any.</param>
    public DateTime Date(object cell, DateOrder? headerOrder = null)
    {
        if (cell is DateTime stored)
            return stored;
        var (weekday, day, rest) = Parts(cell);
        var date = NumericDate().Match(day) is { Success: true } numeric ? FromNumbers(numeric, headerOrder ?? _stated) : FromWords(day);
        if (weekday is not null && weekday != date.DayOfWeek)
            throw new FormatException($"is a {date.DayOfWeek}, not a {weekday}. Correct the one that is wrong.");
        var time = TimesOfDay.AfterDate(rest) ?? throw new FormatException(
            $"has {UserText.Quote(rest.Trim(' ', ','))} after its date, which is no time of day. Write one date, as 2027-03-04 14:30.");
        return DateTime.MaxValue - date >= time ? date + time : DateTime.MaxValue;
    }

    /// <summary>What a date such as 27/03/04 is with its year first, unless the order is stated or it cannot be that.</summary>
    public DateTime? WithYearFirst(object cell)
    {
        if (_stated is not null || cell is not string || NumericDate().Match(Parts(cell).Day) is not { Success: true } date)
            return null;
        return date.Groups[1].Length == 2 && date.Groups[4].Length <= 2 ? DayOf(Part(date, 1), Part(date, 3), Part(date, 4)) : null;
    }

    /// <summary>The weekday before a date, the date itself, and all that follows it. Without a date, that part is empty.</summary>
    private static (DayOfWeek? Weekday, string Day, string After) Parts(object cell)
    {
        var text = Measure.ValueOf(cell) is string { Length: <= LongestDate } typed ? Folding.Key(typed) : "";
        // In "mar 4 2027", what looks like a Tuesday is the month.
        if (Weekdays.Leading(text) is var (weekday, after) && SplitAfterDate(after) is ([_, ..] date, var time))
            return (weekday, date, time);
        var (day, rest) = SplitAfterDate(text);
        return (null, day, rest);
    }

    private static (string Day, string After) SplitAfterDate(string text)
    {
        text = Era().Replace(text, YearOfEra);
        text = EastAsianDate().Replace(text, "${year}-${month}-${day} ");
        text = VietnameseDate().Replace(text, "${year}-${month}-${day} ");
        var date = NumericDate().Match(text) is { Success: true } numeric ? numeric : WordedDate().Match(text);
        return (date.Value, text[date.Length..]);
    }

    private static string YearOfEra(Match era)
    {
        var year = era.Groups[2].Value == "元" ? 1 : Part(era, 2);
        return (s_eras[era.Groups[1].Value] + year).ToString(CultureInfo.InvariantCulture);
    }

    private static string WithoutWeekday(string text) =>
        text is [> '9', ..] and { Length: <= LongestDate } && Weekdays.Leading(text) is var (_, after) ? after : text;

    private static DateTime FromWords(string day)
    {
        var words = Folding.Key(day).Split([' ', ',', '-', '/', '.'], StringSplitOptions.RemoveEmptyEntries)
            .Where(word => word is not ("de" or "del"))
            .Select(word => s_englishMonths.GetValueOrDefault(word) ?? Ordinal().Replace(word, ""));
        return DateTime.TryParseExact(string.Join(' ', words), s_wordedDates, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : throw new FormatException("is not a whole date. Give its day, month and year, as 2027-03-04.");
    }

    private static DateOrder? ClearOrder(Match date) =>
        !date.Success || date.Groups[1].Length == 4 ? null
        : Part(date, 1) > 12 || date.Groups[2].Value == "." ? DateOrder.DayFirst
        : Part(date, 3) > 12 ? DateOrder.MonthFirst
        : null;

    private static int Part(Match date, int group) => int.Parse(date.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    private static DateTime? DayOf(int year, int month, int day)
    {
        year += year < 100 ? Century : 0;
        return month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month) ? new DateTime(year, month, day) : null;
    }

    [GeneratedRegex(@"^([0-9]{1,2}|[0-9]{4})([-/.]) ?([0-9]{1,2})\2 ?([0-9]{4}|[0-9]{1,2})(?![0-9])(?=$|[TtZz ,(+\u0080-\uFFFF]|\.$)")]
    private static partial Regex NumericDate();

    [GeneratedRegex("""
        ^(?:[0-9]{1,2}\p{L}{0,2}[-\ .,/]+(?:de\ )?\p{L}+[-\ .,/]+(?:del?\ )?|\p{L}+[-\ .,/]+[0-9]{1,2}\p{L}{0,2}[-\ .,/]+)
        (?:[0-9]{4}|[0-9]{2})(?![0-9:])
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex WordedDate();

    [GeneratedRegex("^(令和|r|平成|民國) ?([0-9]{1,3}|元)(?= ?年|[./])")]
    private static partial Regex Era();

    [GeneratedRegex(@"^(?<year>[0-9]{4}) ?[年년] ?(?<month>[0-9]{1,2}) ?[月월] ?(?<day>[0-9]{1,2}) ?[日号號일]?")]
    private static partial Regex EastAsianDate();

    [GeneratedRegex(@"^(?:ngày )?(?<day>[0-9]{1,2}) tháng (?<month>[0-9]{1,2}),? (?:năm )?(?<year>[0-9]{4})")]
    private static partial Regex VietnameseDate();

    [GeneratedRegex("(?<=^[0-9]{1,2})(?:st|nd|rd|th|er)$")]
    private static partial Regex Ordinal();

    private DateTime FromNumbers(Match date, DateOrder? stated)
    {
        var (first, second, third) = (Part(date, 1), Part(date, 3), Part(date, 4));
        var isYearFirst = date.Groups[1].Length == 4 || (stated == DateOrder.YearFirst && date.Groups[4].Length < 4);
        var order = isYearFirst ? DateOrder.YearFirst : OrderOf(date, stated is null or DateOrder.YearFirst ? _shown : stated);
        var day = order == DateOrder.YearFirst ? DayOf(first, second, third)
            : order == DateOrder.MonthFirst ? DayOf(third, first, second)
            : order is not null || first == second ? DayOf(third, second, first)
            : throw new FormatException("may have the day or the month first. Set the date order (--date-order, DateOrder).");
        return day ?? throw new FormatException("is not a day of the calendar. Correct it.");
    }

    private static DateOrder? OrderOf(Match date, DateOrder? settled) => ClearOrder(date) switch
    {
        null => settled,
        var clear when settled is null || clear == settled => clear,
        _ => throw new FormatException($"does not fit the date order. {Mend}, as 2027-03-04, or set another order (--date-order, DateOrder)."),
    };
}
