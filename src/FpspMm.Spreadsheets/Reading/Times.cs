using System.Globalization;
using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Turns cells into the instance's numbers. What it cannot, it refuses with a <see cref="FormatException"/> whose message follows the value.</summary>
internal sealed class Times(TimeUnit? unit, DateTime? start, bool? numbersAreDates)
{
    // Excel's day numbers from 1982 to 2091.
    private const double FirstSerial = 30_000, LastSerial = 70_000;

    public TimeUnit? Unit => unit;

    /// <summary>Whether the user gave the unit. One that was only taken from a header says nothing of the other columns.</summary>
    public bool IsUnitStated { get; init; }

    public Clock? Clock { get; } = unit is { } known && start is { } origin ? new Clock(origin, known) : null;

    public double Length(object cell, TimeUnit? columnUnit, Notation notation)
    {
        if (cell is string text && text.Count(c => c == ':') == 2 && TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out var typed) && typed.Days == 0)
            cell = typed;
        if (cell is TimeSpan && columnUnit is { } named)
            throw new FormatException($"is hours, minutes and seconds, but its header says {Words.Of(named)}. Give a plain number, or take the unit out of the header.");
        if (cell is TimeSpan span)
            return unit is { } known ? span / SpanOf(known) : throw new FormatException("is a duration, but other times have no unit. Set the unit (--unit, Unit).");
        var number = notation.Number(cell, isWhole: false);
        if (columnUnit is null && unit is not null && !IsUnitStated && number != 0)
            throw new FormatException("has no unit, though other columns have. Add one to its header, such as (h), or set the unit (--unit, Unit).");
        return columnUnit is { } own && unit is { } common && own != common ? number * SpanOf(own).TotalSeconds / SpanOf(common).TotalSeconds : number;
    }

    public static bool IsDate(object cell) => !Notation.IsNumeral(cell) || (cell is string text && text.Count(c => c == '.') == 2 && text.Length - text.LastIndexOf('.') != 4);

    /// <param name="cell">A date, or a time from the start.</param>
    /// <param name="columnUnit">The unit in its header.</param>
    /// <param name="notation">The table's.</param>
    /// <param name="isAmongDates">Whether its column also holds dates.</param>
    public double Moment(object cell, TimeUnit? columnUnit, Notation notation, bool isAmongDates)
    {
        if (IsDate(cell))
            return TimeOf(notation.Date(cell));
        if (columnUnit is not null || numbersAreDates == false)
            return Length(cell, columnUnit, notation);
        var number = notation.Number(cell, isWhole: false);
        DateTime? date = number is >= FirstSerial and <= LastSerial ? DateTime.FromOADate(number)
            : number is > 19_800_000 and < 21_000_000 && DateTime.TryParseExact(IdText.Of(number), "yyyyMMdd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var compact) ? compact
            : null;
        if (date is { } day && numbersAreDates == true)
            return TimeOf(day);
        if (date is not null && start is not null)
            throw new FormatException(FormattableString.Invariant($"may be a time, or the date {date:yyyy-MM-dd}. Say which (--numbers-are-dates true or false, NumbersAreDates)."));
        return (isAmongDates || numbersAreDates == true) && number != 0
            ? throw new FormatException("is a number among dates. Write a whole date, or say that it is a time from the start (--numbers-are-dates false, NumbersAreDates).")
            : Length(cell, columnUnit, notation);
    }

    private static TimeSpan SpanOf(TimeUnit unit) => new Clock(default, unit).DurationOf(1);

    private double TimeOf(DateTime date) => Clock?.TimeOf(date) ?? throw new FormatException(start is null
        ? "is a date, but the plan has no start. Set the start (--start, Start), and the unit of the times (--unit, Unit)."
        : "is a date, but the times have no unit. Set the unit (--unit, Unit).");
}
