using System.Globalization;
using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Turns cells into the instance's numbers. What it cannot, it refuses with a <see cref="FormatException"/> whose message follows the value.</summary>
internal sealed class Times(TimeUnit? unit, DateTime? start, bool? numbersAreDates)
{
    // Excel's day numbers from 1982 to 2091.
    private const double FirstSerial = 30_000, LastSerial = 70_000;

    public TimeUnit? Unit => unit;

    public Clock? Clock { get; } = unit is { } known && start is { } origin ? new Clock(origin, known) : null;

    public double Length(object cell, TimeUnit? columnUnit, Notation notation)
    {
        if (cell is string text && text.Count(c => c == ':') == 2 && TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out var typed) && typed.Days == 0)
            cell = typed;
        if (cell is TimeSpan span)
            return unit is { } known ? span / SpanOf(known) : throw new FormatException("is a duration, but other times have no unit. Set the unit (--unit, Unit).");
        var number = notation.Number(cell, isWhole: false);
        return columnUnit is { } own && unit is { } common && own != common ? number * SpanOf(own).TotalSeconds / SpanOf(common).TotalSeconds : number;
    }

    public double Moment(object cell, TimeUnit? columnUnit, Notation notation)
    {
        if (!Notation.IsNumeral(cell) || (cell is string text && text.Count(c => c == '.') == 2 && text.Length - text.LastIndexOf('.') != 4))
            return TimeOf(notation.Date(cell));
        var number = Length(cell, columnUnit, notation);
        DateTime? date = number is >= FirstSerial and <= LastSerial ? DateTime.FromOADate(number)
            : number is > 19_800_000 and < 21_000_000 && DateTime.TryParseExact(IdText.Of(number), "yyyyMMdd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var compact) ? compact
            : null;
        return date is null || columnUnit is not null || numbersAreDates == false || (numbersAreDates is null && start is null) ? number
            : numbersAreDates == true ? TimeOf(date.Value)
            : throw new FormatException(FormattableString.Invariant($"may be a time, or the date {date:yyyy-MM-dd}. Say which (--numbers-are-dates true or false, NumbersAreDates)."));
    }

    private static TimeSpan SpanOf(TimeUnit unit) => new Clock(default, unit).DurationOf(1);

    private double TimeOf(DateTime date) => Clock?.TimeOf(date) ?? throw new FormatException(start is null
        ? "is a date, but the plan has no start. Set the start (--start, Start), and the unit of the times (--unit, Unit)."
        : "is a date, but the times have no unit. Set the unit (--unit, Unit).");
}
