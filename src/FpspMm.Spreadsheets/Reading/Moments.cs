using System.Globalization;
using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>Turns a date, or a time from the start, into the instance's time.</summary>
internal sealed partial class Moments(Times times, DateTime? start, bool? numbersAreDates)
{
    private const double MostDaysBefore = 365, MostDaysAfter = 2 * 365;
    private const double UsualDaysOverdue = 31;
    private const string NumbersOption = "(--numbers-are-dates true or false, NumbersAreDates)";
    private const string DateOrTime = $"{DateNotation.Mend}, or say that it is a time from the start (--numbers-are-dates false, NumbersAreDates).";

    public static bool IsPlausible(double daysFromStart) => daysFromStart is >= -MostDaysBefore and <= MostDaysAfter;

    public static bool IsDate(object cell)
    {
        if (cell is string written && DateNotation.StartsWithDate(Folding.Narrow(written)))
            return true;
        var (value, unit) = Notation.Split(cell);
        // 4日 is a day of the month.
        if (cell is string typed && unit is not null && (unit.Kind != UnitKind.Time || typed.EndsWith('日')))
            return true;
        return !Notation.IsNumeral(value) || (value is string text && text.Count(c => c == '.') == 2 && text.Length - text.LastIndexOf('.') != 4);
    }

    public double Of(Cell cell, bool countsFrom1904)
    {
        if (IsDate(cell.Value))
            return TimeOf(DateIn(cell), cell);
        var (value, unit) = cell.WithUnit();
        if (unit is { Kind: not UnitKind.Date } || numbersAreDates == false)
            return times.Length(cell);
        var number = cell.Notation.Number(value, isWhole: false);
        var date = Notation.DateOfNumber(number, countsFrom1904);
        var shortDate = Notation.CompactDate(number, "yyMMdd") is { } day && IsPlausible(day) ? day : (DateTime?)null;
        if ((date ?? shortDate) is { } meant && numbersAreDates == true)
            return TimeOf(meant, cell);
        // In seconds, six digits are as likely to be a few days.
        var isFarAsTime = times.Days(number) is { } days && !IsPlausible(days);
        if (start is not null && (date ?? (isFarAsTime ? shortDate : null)) is { } possible)
            throw new FormatException($"may be a time, or the date {Iso(possible)}. Say which {NumbersOption}.");
        if (IsWeekOrMonth(IdText.Of(value) ?? "", isFarAsTime))
            throw new FormatException($"may be a week or a month with its year. {DateOrTime}");
        if ((cell.Column.HoldsDates || numbersAreDates == true) && number != 0)
            throw new FormatException($"is a number among dates. {DateOrTime}");
        if (shortDate is { } doubt)
            cell.Warn($"was read as a time, but may be the date {Iso(doubt)}.", $"Say which {NumbersOption}.");
        return times.Length(cell);
    }

    private static string Iso(DateTime date) => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    [GeneratedRegex("^(?:[0-5]?[0-9][.,](?<year>20[0-9]{2})|(?<year>20[0-9]{2})(?<mark>[.,]?)[0-5][0-9])$")]
    private static partial Regex WeekOrMonth();

    private bool IsPlausible(DateTime date) => start is { } origin && IsPlausible((date - origin).TotalDays);

    /// <summary>As in 10.2027, 2027.10 or 202710.</summary>
    private bool IsWeekOrMonth(string text, bool isFarAsTime)
    {
        if (start is not { } origin || WeekOrMonth().Match(text) is not { Success: true } match)
            return false;
        var isWhole = match.Groups["mark"] is { Success: true, Length: 0 };
        return (isFarAsTime || !isWhole) && int.Parse(match.Groups["year"].ValueSpan, CultureInfo.InvariantCulture) - origin.Year is >= -1 and <= 1;
    }

    /// <summary>A short date such as 27/03/04 reads with its year last, unless the start speaks against that.</summary>
    private DateTime DateIn(Cell cell)
    {
        const string Option = "day-first or year-first (--date-order, DateOrder).";
        var order = cell.Column.Unit?.Order;
        var date = cell.Notation.Dates.Date(cell.Value, order);
        if (order is not null || start is not { } origin || cell.Notation.Dates.WithYearFirst(cell.Value) is not { } other || !IsPlausible(other))
            return date;
        if (!IsPlausible(date))
            throw new FormatException($"may be {Iso(date)} or {Iso(other)}. Set the date order to {Option}");
        if ((other - origin).TotalDays >= -UsualDaysOverdue && (other - origin).Duration() < (date.Date - origin).Duration())
            cell.Warn($"was read as {Iso(date)}, but may be {Iso(other)}.", $"Set the date order to {Option}");
        return date;
    }

    private double TimeOf(DateTime date, Cell cell) => TimeOf(cell.Column.Field is Field.Due or Field.HardDeadline ? times.DueTime.Of(date, cell) : date);

    private double TimeOf(DateTime date) => times.Clock?.TimeOf(date) ?? throw new FormatException(start is null
        ? "is a date, but the plan has no start. Set the start (--start, Start), and the unit of the times (--unit, Unit)."
        : "is a date, but the times have no unit. Set the unit (--unit, Unit).");
}
