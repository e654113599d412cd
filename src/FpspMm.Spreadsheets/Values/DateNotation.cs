using System.Globalization;
using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>How one table writes dates as text. What it cannot read for sure, it refuses as <see cref="Notation"/> does.</summary>
internal sealed partial class DateNotation
{
    private const int Century = 2000;

    private static readonly string[] s_wordedDates = ["d MMM yyyy", "d MMMM yyyy", "d MMM yy", "MMM d yyyy", "MMMM d yyyy", "ddd d MMM yyyy", "dddd MMMM d yyyy", "dddd d MMMM yyyy"];
    private static readonly string[] s_times = ["H:mm", "H:mm:ss", "H:mm:ss.FFFFFFF", "h:mm tt", "h:mm:ss tt", "h:mmtt", "h tt"];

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
        _shown = Notation.Only(texts.Select(text => ClearOrder(NumericDate().Match(text))));
    }

    public static TimeSpan TimeOfDay(object cell) => (Measure.ValueOf(cell) is string typed ? Folding.Narrow(typed) : cell) switch
    {
        TimeSpan { Ticks: >= 0, TotalDays: <= 1 } stored => stored,
        "24:00" or "24:00:00" => TimeSpan.FromDays(1),
        string text when DateTime.TryParseExact(text.Replace('\u202f', ' '), s_times, CultureInfo.InvariantCulture, DateTimeStyles.NoCurrentDateDefault, out var time) => time.TimeOfDay,
        _ => throw new FormatException("is no time of day. Write it as 14:30."),
    };

    /// <param name="cell">The cell.</param>
    /// <param name="headerOrder">The order that its header shows, if any.</param>
    public DateTime Date(object cell, DateOrder? headerOrder = null)
    {
        if (cell is DateTime stored)
            return stored;
        var (day, time) = Parts(cell);
        var date = NumericDate().Match(day) is { Success: true } numeric ? FromNumbers(numeric, headerOrder ?? _stated) : FromWords(day);
        return DateTime.MaxValue - date >= time ? date + time : DateTime.MaxValue;
    }

    /// <summary>What a date such as 27/03/04 is with its year first, unless the order is stated or it cannot be that.</summary>
    public DateTime? WithYearFirst(object cell)
    {
        if (_stated is not null || cell is not string || NumericDate().Match(Parts(cell).Day) is not { Success: true } date)
            return null;
        return date.Groups[1].Length == 2 && date.Groups[4].Length <= 2 ? DayOf(Part(date, 1), Part(date, 3), Part(date, 4)) : null;
    }

    private static (string Day, TimeSpan Time) Parts(object cell)
    {
        var text = Weekday().Replace(Folding.Narrow(Measure.ValueOf(cell) as string ?? ""), " ");
        text = EastAsianDate().Replace(text, "${year}-${month}-${day} ");
        text = VietnameseDate().Replace(text, "${year}-${month}-${day} ");
        text = EastAsianTime().Replace(text, time => $"{time.Groups[1].Value}:{time.Groups[2].Value.PadLeft(2, '0')}:{time.Groups[3].Value.PadLeft(2, '0')}");
        var parts = DateAndTime().Match(text.Trim());
        return (parts.Groups["day"].Value, parts.Groups["time"].Success ? TimeOfDay(parts.Groups["time"].Value) : TimeSpan.Zero);
    }

    private static DateTime FromWords(string day)
    {
        var words = Folding.Key(day).Split([' ', ',', '-', '/', '.'], StringSplitOptions.RemoveEmptyEntries)
            .Where(word => word is not ("de" or "del"))
            .Select(word => s_englishMonths.GetValueOrDefault(word) ?? Ordinal().Replace(word, ""));
        return DateTime.TryParseExact(string.Join(' ', words), s_wordedDates, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : throw new FormatException("is not a whole date. Write it with its year, as 2027-03-04; for 03/04/2027, set the date order (--date-order, DateOrder).");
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

    [GeneratedRegex(@"^([0-9]{1,2}|[0-9]{4})([-/.]) ?([0-9]{1,2})\2 ?([0-9]{4}|[0-9]{1,2})(?![0-9])(?=$|[T ,])")]
    private static partial Regex NumericDate();

    [GeneratedRegex(@"^(?<day>.{1,40}?)(?:[T ,]+(?<time>[0-9]{1,2}:[0-9:.]+(?:[ \u202f]?[AaPp][Mm])?) ?(?:Z|UTC|Uhr|[-+][0-9]{2}:?[0-9]{2})?)?$")]
    private static partial Regex DateAndTime();

    [GeneratedRegex(@"^(?<year>[0-9]{4}) ?[年년] ?(?<month>[0-9]{1,2}) ?[月월] ?(?<day>[0-9]{1,2}) ?[日号號일]?")]
    private static partial Regex EastAsianDate();

    [GeneratedRegex(@"^(?:[Nn]gày )?(?<day>[0-9]{1,2}) tháng (?<month>[0-9]{1,2}),? (?:năm )?(?<year>[0-9]{4})")]
    private static partial Regex VietnameseDate();

    [GeneratedRegex("(?<= )([0-9]{1,2})[时時点點](?:([0-9]{1,2})分)?(?:([0-9]{1,2})秒)?$")]
    private static partial Regex EastAsianTime();

    [GeneratedRegex(@"\(\p{L}{1,3}\)|(?:星期|周|週)[一二三四五六日天]|[月火水木金土日]曜日")]
    private static partial Regex Weekday();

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
        _ => throw new FormatException("does not fit the date order that was set (--date-order, DateOrder)."),
    };
}
