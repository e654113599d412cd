using System.Globalization;
using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>
/// How one table writes numbers and dates as text. A value that can be read two ways is read as the table's clear values are, and
/// otherwise refused with a <see cref="FormatException"/> whose message follows the value.
/// </summary>
internal sealed partial class Notation
{
    private static readonly string[] s_wordedDates = ["d MMM yyyy", "d MMMM yyyy", "d MMM yy", "MMM d yyyy", "MMMM d yyyy", "ddd d MMM yyyy", "dddd MMMM d yyyy", "dddd d MMMM yyyy"];
    private static readonly string[] s_times = ["H:mm", "H:mm:ss", "H:mm:ss.FFFFFFF", "h:mm tt", "h:mm:ss tt", "h:mmtt", "h tt"];

    private readonly char? _decimalMark;
    private readonly char? _delimiter;
    private readonly DateOrder? _order;

    /// <param name="grid">The table.</param>
    /// <param name="options">What the user has settled.</param>
    /// <param name="isEvidence">Which columns hold numbers or dates, if that is known; ids and lists must not count.</param>
    /// <param name="countColumn">A column of whole numbers, if any.</param>
    public Notation(Grid grid, SpreadsheetOptions options, Func<int, bool>? isEvidence = null, int countColumn = -1)
    {
        string[] texts = [.. grid.Rows.SelectMany(row => row.Cells.Where((_, column) => isEvidence?.Invoke(column) != false)).OfType<string>()];
        char?[] marks = [.. texts.Select(text => Numeral().IsMatch(text) ? ClearMark(text) : null).Where(mark => mark is not null)];
        _decimalMark = options.DecimalMark ?? Only(marks.Length > 0 ? marks : grid.Rows.Select(row => row[countColumn] is string count ? MarkOfCount(count) : null));
        _order = options.DateOrder ?? Only(texts.Select(text => ClearOrder(NumericDate().Match(text))));
        _delimiter = grid.Delimiter;
    }

    public static bool IsNumeral(object cell) => cell is double || (Narrow(cell) is string text && Numeral().IsMatch(text));

    public double Number(object cell, bool isWhole)
    {
        var number = Narrow(cell) switch
        {
            double stored => stored,
            Percentage share => share.Percent / 100,
            string text when Numeral().IsMatch(text) => Parse(text, ClearMark(text) ?? _decimalMark ?? UnsettledMark(text, isWhole)),
            _ => throw new FormatException("is not a number. Give digits only, without a unit."),
        };
        return !(Math.Abs(number) < 1e15) ? throw new FormatException("is too large. Check it.")
            : isWhole && !double.IsInteger(number) ? throw new FormatException("is not a whole number. Round it.")
            : number;
    }

    public double Percent(object cell) => ((cell as Percentage)?.Percent ?? Number(cell is string text ? text.Trim('%', '±', ' ') : cell, isWhole: false)) is var percent and >= 0 and <= 100
        ? percent
        : throw new FormatException("is no spread. Give a percentage from 0 to 100.");

    public DateTime Date(object cell)
    {
        if (cell is DateTime stored)
            return stored;
        var parts = DateAndTime().Match(Narrow(cell) as string ?? "");
        var (day, time) = (parts.Groups["day"].Value, parts.Groups["time"].Success ? TimeOfDay(parts.Groups["time"].Value) : TimeSpan.Zero);
        DateTime At(DateTime date) => DateTime.MaxValue - date >= time ? date + time : DateTime.MaxValue;
        if (NumericDate().Match(day) is { Success: true } numeric)
            return At(FromNumbers(numeric));
        var words = string.Join(' ', day.Split([' ', ',', '-', '/', '.'], StringSplitOptions.RemoveEmptyEntries));
        return DateTime.TryParseExact(words, s_wordedDates, CultureInfo.InvariantCulture, DateTimeStyles.None, out var worded)
            ? At(worded)
            : throw new FormatException("is not a whole date. Write it with its year, as 2027-03-04; for 03/04/2027, set the date order (--date-order, DateOrder).");
    }

    public static TimeSpan TimeOfDay(object cell) => Narrow(cell) switch
    {
        TimeSpan { Ticks: >= 0, TotalDays: <= 1 } stored => stored,
        "24:00" or "24:00:00" => TimeSpan.FromDays(1),
        string text when DateTime.TryParseExact(text.Replace('\u202f', ' '), s_times, CultureInfo.InvariantCulture, DateTimeStyles.NoCurrentDateDefault, out var time) => time.TimeOfDay,
        _ => throw new FormatException("is no time of day. Write it as 14:30."),
    };

    /// <summary>East Asian keyboards type digits and signs at full width.</summary>
    private static object Narrow(object cell) => cell is string text && text.AsSpan().ContainsAnyInRange('\uFF01', '\uFF5E')
        ? string.Concat(text.Select(c => c is >= '\uFF01' and <= '\uFF5E' ? (char)(c - '\uFF01' + '!') : c))
        : cell;

    private static T? Only<T>(IEnumerable<T?> evidence)
        where T : struct => evidence.OfType<T>().Distinct().Take(2).ToArray() is [var only] ? only : null;

    /// <summary>The decimal mark, if the number shows it: null if it has no mark, or one that may also part thousands.</summary>
    private static char? ClearMark(string text)
    {
        var last = text.LastIndexOfAny(['.', ',']);
        return last < 0 || CouldBeThousands().IsMatch(text) ? null : text.Count(c => c == text[last]) == 1 ? text[last] : text[last] == '.' ? ',' : '.';
    }

    /// <summary>A count cannot be 1.2, so 1,200 shows that the decimal mark is the other one.</summary>
    private static char? MarkOfCount(string text) => CouldBeThousands().IsMatch(text) && !text.EndsWith("000", StringComparison.Ordinal) ? (text[^4] == '.' ? ',' : '.') : null;

    private static double Parse(string text, char mark)
    {
        var parts = text.Replace('\u2212', '-').Split(mark);
        if (parts.Length > 2 || !WholePart().IsMatch(parts[0]) || !parts[^1].All(c => parts.Length == 1 || char.IsAsciiLetterOrDigit(c) || c is '+' or '-'))
            throw new FormatException("is not a number, as its separators are out of place. Leave out the thousands separators.");
        parts[0] = string.Concat(parts[0].Where(c => char.IsAsciiLetterOrDigit(c) || c is '+' or '-'));
        return double.Parse(string.Join('.', parts), NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    private static DateOrder? ClearOrder(Match date) =>
        !date.Success || date.Groups[1].Length == 4 ? null
        : Part(date, 1) > 12 || date.Groups[2].Value == "." ? DateOrder.DayFirst
        : Part(date, 3) > 12 ? DateOrder.MonthFirst
        : null;

    private static int Part(Match date, int group) => int.Parse(date.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^[-+\u2212]?(?=[.,]?[0-9])[0-9.,'\u2019 \u00a0\u202f]+(?:[eE][-+]?[0-9]{1,3})?$")]
    private static partial Regex Numeral();

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex CouldBeThousands();

    [GeneratedRegex(@"^[-+]?(?:[0-9]*|[0-9]{1,3}(?:[^0-9eE][0-9]{2,3})*[^0-9eE][0-9]{3})(?:[eE][-+]?[0-9]+)?$")]
    private static partial Regex WholePart();

    [GeneratedRegex(@"^([0-9]{1,2}|[0-9]{4})([-/.]) ?([0-9]{1,2})\2 ?([0-9]{4}|[0-9]{1,2})(?![0-9])(?=$|[T ,])")]
    private static partial Regex NumericDate();

    [GeneratedRegex(@"^(?<day>.{1,40}?)(?:[T ,]+(?<time>[0-9]{1,2}:[0-9:.]+(?:[ \u202f]?[AaPp][Mm])?) ?(?:Z|UTC|[-+][0-9]{2}:?[0-9]{2})?)?$")]
    private static partial Regex DateAndTime();

    private char UnsettledMark(string text, bool isWhole)
    {
        if (!CouldBeThousands().IsMatch(text))
            return '.';
        var mark = text[^4];
        // A file that parts its cells with commas writes decimal points.
        return isWhole && MarkOfCount(text) is { } shown ? shown
            : _delimiter == ',' && (mark == '.' ? !isWhole : isWhole) ? '.'
            : throw new FormatException($"may be {Parse(text, mark).ToString(CultureInfo.InvariantCulture)} or {text.Remove(text.Length - 4, 1)}. Set the decimal mark (--decimal, DecimalMark).");
    }

    private DateTime FromNumbers(Match date)
    {
        var (first, second, third) = (Part(date, 1), Part(date, 3), Part(date, 4));
        var order = ClearOrder(date) is { } clear && _order != null && clear != _order ? throw new FormatException("does not fit the date order that was set (--date-order, DateOrder).") : ClearOrder(date) ?? _order;
        var (year, month, day) = date.Groups[1].Length == 4 ? (first, second, third)
            : order == DateOrder.MonthFirst ? (third, first, second)
            : order is not null || first == second ? (third, second, first)
            : throw new FormatException("may have the day or the month first. Set the date order (--date-order, DateOrder).");
        year += year < 100 ? 2000 : 0;
        return month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month) ? new DateTime(year, month, day) : throw new FormatException("is not a day of the calendar. Correct it.");
    }
}
