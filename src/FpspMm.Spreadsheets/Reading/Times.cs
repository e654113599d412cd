using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Turns lengths of time into the instance's unit.</summary>
internal sealed class Times
{
    // Typing 0:45 for 45 seconds gives a spreadsheet 45 minutes. Real cycles this long are rare.
    private static readonly TimeSpan s_mistypedCycle = TimeSpan.FromMinutes(5);

    public Times(TimeUnit? unit, DateTime? start, bool? numbersAreDates)
    {
        Unit = unit;
        Clock = unit is { } known && start is { } origin ? new Clock(origin, known) : null;
        NumbersAreDates = numbersAreDates;
        Moments = new Moments(this, start, numbersAreDates);
    }

    public TimeUnit? Unit { get; }

    /// <summary>Whether the user gave the unit. One that was only taken from a header says nothing of the other columns.</summary>
    public bool IsUnitStated { get; init; }

    /// <summary>Whether a sheet gives cavities, so that the time of a piece is not that of a shot.</summary>
    public bool HasCavities { get; init; }

    public DueTime DueTime { get; init; } = new(null);

    public Clock? Clock { get; }

    public bool? NumbersAreDates { get; }

    public Moments Moments { get; }

    /// <summary>A length in days; null if the times have no unit.</summary>
    public double? Days(double time) => Unit is { } known ? time * Units.SecondsIn(known) / Units.Day : null;

    public double Length(Cell cell)
    {
        var shown = cell.Value is Measure measure ? Units.Of(measure.Unit) : cell.Column.Unit;
        var typed = Measure.ValueOf(cell.Value) ?? cell.Value;
        if (Durations.Of(typed, isMinutesFirst: shown is { IsClock: true, Seconds: Units.Minute }) is { } span)
            return Length(cell, typed, span, shown);
        if (!Notation.IsNumeral(Notation.Split(cell.Value).Value))
            throw new FormatException("is not a number. Give a time as 90, 90 min or 1:30:00.");
        var (value, unit) = cell.WithUnit();
        var number = cell.Notation.Number(value, isWhole: false);
        if (unit is null || (unit.Kind == UnitKind.Date && cell.Column.Field.HoldsMoments()))
            return WithoutUnit(cell, number);
        if (unit.Kind != UnitKind.Time)
            throw cell.Misfit(unit);
        if (unit.IsClock && number != 0)
            throw new FormatException($"is a plain number, where {UserText.Quote(unit.Text)} is expected. Write it with a colon.");
        if (unit.IsPerPiece && HasCavities)
            throw new FormatException($"is in {UserText.Quote(unit.Text)}, the time of one piece, and moulds have cavities. Give the time of one shot.");
        var common = Unit is { } known ? Units.SecondsIn(known) : unit.Seconds;
        return unit.Seconds == common ? number : number * unit.Seconds / common;
    }

    /// <summary>The time after which something comes again.</summary>
    public double Period(Cell cell)
    {
        var worded = Repeats.Of(cell.Value);
        var (value, own) = Notation.Split(cell.Value);
        if (worded is null && Durations.Of(value) is null && (!Notation.IsNumeral(value) || own is { Kind: not UnitKind.Time }))
            throw new FormatException("is no period. Give day, week, 2 weeks, or a time such as 8 h.");
        if (Unit is not { } known)
        {
            var hasUnit = worded is not null || (own ?? cell.Column.Unit) is not null;
            return hasUnit ? throw new FormatException("has a unit, but the other times have none. Set the unit (--unit, Unit).") : Length(cell);
        }
        return worded is { } span ? span.TotalSeconds / Units.SecondsIn(known) : Length(cell);
    }

    private double WithoutUnit(Cell cell, double number)
    {
        if (number != 0 && cell.Column.UnitInCells is { } others && others.AsTimeUnit != Unit)
            throw new FormatException($"has no unit, though other cells of its column have. Add it to the cell, or to the header, as ({others.Text}).");
        if (number != 0 && Unit is not null && !IsUnitStated && cell.Column.UnitInCells is null)
            throw new FormatException("has no unit, though other columns have. Add one to its header, such as (h), or set the unit (--unit, Unit).");
        return number;
    }

    private double Length(Cell cell, object typed, TimeSpan span, Unit? shown)
    {
        var isCycle = cell.Column.Field == Field.UnitTime;
        var mayBeMinutesAndSeconds = Durations.HasTwoParts(typed) || (typed is TimeSpan && span >= s_mistypedCycle && span.Ticks % TimeSpan.TicksPerMinute == 0);
        if (mayBeMinutesAndSeconds && shown is { AsTimeUnit: (TimeUnit.Seconds or TimeUnit.Minutes) and { } small, IsClock: false })
        {
            if (isCycle)
                throw new FormatException($"is hours and minutes, but its header says {Words.Of(small)}. Give a plain number, or all three parts, as 0:01:30.");
            cell.Warn($"was read as hours and minutes, though its header says {Words.Of(small)}.", "If that is right, write (h:mm) in the header.");
        }
        else if (isCycle && shown is null && Durations.HasTwoParts(typed))
        {
            throw new FormatException("may be hours and minutes, or minutes and seconds. Write (h:mm) or (m:ss) in the header, or give all three parts.");
        }
        return Unit is { } known ? span / TimeSpan.FromSeconds(Units.SecondsIn(known))
            : throw new FormatException("is a duration, but other times have no unit. Set the unit (--unit, Unit).");
    }
}
