using System.Globalization;
using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>
/// How one table writes numbers as text. A value that can be read two ways is read as the table's clear values are, and
/// otherwise refused with a <see cref="FormatException"/> whose message follows the value.
/// </summary>
internal sealed partial class Notation
{
    // Excel's day numbers from 1982 to 2091.
    private const double FirstSerial = 30_000, LastSerial = 70_000;

    private readonly char? _decimalMark;
    private readonly char? _delimiter;
    private readonly bool _isMarkStated;
    private readonly bool _countsShowMark;

    /// <param name="grid">The table.</param>
    /// <param name="options">What the user has settled.</param>
    /// <param name="isEvidence">Which columns hold numbers or dates, if that is known; ids and lists must not count.</param>
    /// <param name="countColumn">A column of whole numbers, if any.</param>
    public Notation(Grid grid, SpreadsheetOptions options, Func<int, bool>? isEvidence = null, int countColumn = -1)
    {
        object[] cells = [.. grid.Rows.SelectMany(row => row.Cells.Where((_, column) => isEvidence?.Invoke(column) != false)).OfType<object>()];
        char?[] marks = [.. NumeralsIn(cells).Select(ClearMark).Where(mark => mark is not null)];
        string[] counts = [.. NumeralsIn(grid.Rows.Select(row => row[countColumn]))];
        _decimalMark = options.DecimalMark ?? Only(marks.Length > 0 ? marks : MarksOfCounts(counts));
        _isMarkStated = options.DecimalMark is not null;
        _countsShowMark = Array.Exists(counts, text => ClearMark(text) is not null);
        _delimiter = grid.Delimiter;
        Dates = new DateNotation(cells.OfType<string>(), options.DateOrder);
    }

    public DateNotation Dates { get; }

    public static bool IsNumeral(object cell) => Measure.ValueOf(cell) is var value && (value is double || (value is string text && Numeral().IsMatch(Folding.Narrow(text))));

    /// <summary>Takes a cell apart into its value, and the unit in its text or its format if it has one.</summary>
    public static (object Value, Unit? Unit) Split(object cell) => cell switch
    {
        Measure measure => (measure.Value, Units.Of(measure.Unit)),
        Percentage share => (share.Percent, Units.Of("%")),
        // The h of "15.03.2027 14h" is no unit.
        string text when DateNotation.StartsWithDate(Folding.Narrow(text)) => (cell, null),
        string text when NumberAndUnit().Match(Folding.Narrow(text)) is { Success: true } parts => (parts.Groups[1].Value, Units.Of(parts.Groups[2].Value)),
        _ => (cell, null),
    };

    public static T? Only<T>(IEnumerable<T?> evidence)
        where T : struct => evidence.OfType<T>().Distinct().Take(2).ToArray() is [var only] ? only : null;

    /// <summary>The date that a number stands for, as Excel counts days or as 20270304; null if it can be neither.</summary>
    public static DateTime? DateOfNumber(double number, bool countsFrom1904) => number switch
    {
        >= FirstSerial and <= LastSerial => Grid.ToSecond(DateTime.FromOADate(countsFrom1904 ? number + NumberFormat.DaysTo1904 : number)),
        > 19_800_000 and < 21_000_000 => CompactDate(number, "yyyyMMdd"),
        _ => null,
    };

    public static DateTime? CompactDate(double number, string pattern) =>
        DateTime.TryParseExact(IdText.Of(number), pattern, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : null;

    /// <summary>A cell that can only be a date, even if it has lost its format and shows a number.</summary>
    public DateTime Date(object cell, bool countsFrom1904)
    {
        var isNumber = Measure.ValueOf(cell) is double || (cell is string text && DayNumber().IsMatch(text));
        return (isNumber ? DateOfNumber(Number(cell, isWhole: false), countsFrom1904) : null) ?? Dates.Date(cell);
    }

    public double Number(object cell, bool isWhole)
    {
        var number = Measure.ValueOf(cell) switch
        {
            double stored => stored,
            Percentage share => share.Percent / 100,
            string typed when Folding.Narrow(typed) is var text && Numeral().IsMatch(text) => Parse(text, ClearMark(text) ?? _decimalMark ?? UnsettledMark(text, isWhole)),
            _ => throw new FormatException("is not a number. Give digits, and at most a unit after them."),
        };
        if (!(Math.Abs(number) < 1e15))
            throw new FormatException("is too large. Check it.");
        if (!isWhole || double.IsInteger(number))
            return number;
        // A formula such as 3000 * 1.1 is off in a digit that no spreadsheet shows.
        if (Math.Abs(number - Math.Round(number)) <= 1e-14 * Math.Abs(number))
            return Math.Round(number);
        throw new FormatException(MayHaveThousands(cell, number)
            ? $"is {UserText.Number(number)} by the decimal mark of other cells. "
                + "If it has a thousands separator, take that out, or set the mark (--decimal, DecimalMark)."
            : "is not a whole number. Round it.");
    }

    /// <summary>Whether a count such as 5.000 was read with decimals, though no other count shows that it has them.</summary>
    public bool MayHaveThousands(object count, double readAs) =>
        !_isMarkStated && !_countsShowMark && Math.Abs(readAs) < 1000
        && Measure.ValueOf(count) is string text && CouldBeThousands().IsMatch(Folding.Narrow(text));

    /// <summary>Whether nothing in the table tells a count such as 12,000 from 12 with three decimals, as some systems write it.</summary>
    public bool MayHaveThreeDecimals(object count) =>
        _decimalMark is null && count is string text && CouldBeThousands().IsMatch(text) && EndsInZeros(text) && !(_delimiter == ',' && text[^4] == ',');

    private static IEnumerable<string> NumeralsIn(IEnumerable<object?> cells) =>
        cells.OfType<object>().Select(cell => Split(cell).Value).OfType<string>().Select(Folding.Narrow).Where(text => Numeral().IsMatch(text));

    /// <summary>The decimal mark, if the number shows it: null if it has no mark, or one that may also part thousands.</summary>
    private static char? ClearMark(string text)
    {
        var last = text.LastIndexOfAny(['.', ',']);
        return last < 0 || CouldBeThousands().IsMatch(text) ? null : text.Count(c => c == text[last]) == 1 ? text[last] : text[last] == '.' ? ',' : '.';
    }

    private static bool EndsInZeros(string text) => text.EndsWith("000", StringComparison.Ordinal);

    private static char OtherMark(char mark) => mark == '.' ? ',' : '.';

    /// <summary>A count cannot be 1.2, so 1,200 shows that the decimal mark is the other one. So does 12,000 beside a bare 800.</summary>
    private static IEnumerable<char?> MarksOfCounts(string[] counts)
    {
        var hasBareCount = Array.Exists(counts, text => text != "0" && text.All(char.IsAsciiDigit));
        return counts.Where(text => CouldBeThousands().IsMatch(text) && (hasBareCount || !EndsInZeros(text))).Select(text => (char?)OtherMark(text[^4]));
    }

    private static string WhyNoNumber(string text) =>
        text[^1] is '\'' or '\u2019' ? "is not a number. If its mark stands for minutes or seconds, write min or s."
        : DateNotation.StartsWithDate(text) ? "is not a number, and may be a date. Check that it is in the right column."
        : "is not a number, as its separators are out of place. Leave out the thousands separators.";

    private static double Parse(string text, char mark)
    {
        var parts = text.Replace('\u2212', '-').Split(mark);
        if (parts.Length > 2 || !WholePart().IsMatch(parts[0]) || !parts[^1].All(c => parts.Length == 1 || char.IsAsciiLetterOrDigit(c) || c is '+' or '-'))
            throw new FormatException(WhyNoNumber(text));
        parts[0] = string.Concat(parts[0].Where(c => char.IsAsciiLetterOrDigit(c) || c is '+' or '-'));
        return double.Parse(string.Join('.', parts), NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"^[-+\u2212]?(?=[.,]?[0-9])[0-9.,'\u2019 \u00a0\u202f]+(?:[eE][-+]?[0-9]{1,3})?$")]
    private static partial Regex Numeral();

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex CouldBeThousands();

    [GeneratedRegex(@"^[-+]?(?:[0-9]*|[0-9]{1,3}(?:[^0-9eE][0-9]{2,3})*[^0-9eE][0-9]{3})(?:[eE][-+]?[0-9]+)?$")]
    private static partial Regex WholePart();

    [GeneratedRegex(@"^([-+\u2212]?[.,]?[0-9](?:[0-9.,'\u2019 \u00a0\u202f]{0,30}[0-9])?)[\s-]*([\p{L}%(\[][^0-9]{0,30})$")]
    private static partial Regex NumberAndUnit();

    [GeneratedRegex("^[0-9]{5,8}(?:[.,][0-9]+)?$")]
    private static partial Regex DayNumber();

    private char UnsettledMark(string text, bool isWhole)
    {
        if (!CouldBeThousands().IsMatch(text))
            return '.';
        var mark = text[^4];
        if (isWhole)
            return OtherMark(mark);
        // A file that parts its cells with commas writes decimal points.
        return _delimiter == ',' && mark == '.' ? mark
            : throw new FormatException($"may be {Parse(text, mark).ToString(CultureInfo.InvariantCulture)} or {text.Remove(text.Length - 4, 1)}. Set the decimal mark (--decimal, DecimalMark).");
    }
}
