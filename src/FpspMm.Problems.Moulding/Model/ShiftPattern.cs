using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>Working hours on one day of each week.</summary>
/// <param name="Day">The day on which it starts.</param>
/// <param name="Start">When it starts.</param>
/// <param name="End">When it ends: on the next day if that is not after the start, so equal times make 24 hours.</param>
[JsonConverter(typeof(ValueJsonConverter<Shift>))]
public sealed record Shift(DayOfWeek Day, TimeOnly Start, TimeOnly End);

/// <summary>A working week and its holidays, from which closed windows are made.</summary>
/// <param name="Shifts">The shifts. They may touch or overlap.</param>
[JsonConverter(typeof(ValueJsonConverter<ShiftPattern>))]
public sealed record ShiftPattern(IReadOnlyList<Shift> Shifts)
{
    /// <summary>The shifts. They may touch or overlap.</summary>
    public IReadOnlyList<Shift> Shifts { get; init => field = ValueList.Of(value); } = ValueList.Of(Shifts);

    /// <summary>Days on which no shift starts. A night shift from the day before still runs to its end.</summary>
    public IReadOnlyList<DateOnly> Holidays { get; init => field = ValueList.Of(value); } = ValueList.Of<DateOnly>([]);

    /// <summary>The same hours from Monday to Friday.</summary>
    public static ShiftPattern Weekdays(TimeOnly start, TimeOnly end) => new([.. Enumerable.Range(1, 5).Select(day => new Shift((DayOfWeek)day, start, end))]);

    /// <summary>The time outside the shifts, for good: windows that come again every week, and one for each shift of a holiday.</summary>
    public IReadOnlyList<TimeWindow> ClosedWindows(Clock clock)
    {
        ArgumentNullException.ThrowIfNull(clock);
        var week = TimeSpan.FromDays(7);
        var weekly = (this with { Holidays = [] }).ClosedWindows(clock, clock.Origin + week);
        var lost = Holidays.Distinct().Order().SelectMany(day => LostOn(day, clock));
        return [.. weekly.Select(window => window with { Every = clock.TimeOf(week) }), .. lost.Where(window => window.To > 0)];
    }

    /// <summary>The time outside the shifts, from the clock's origin to a date. After it the plant counts as open, so choose one well past the last job.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The date is before the origin.</exception>
    public IReadOnlyList<TimeWindow> ClosedWindows(Clock clock, DateTime until)
    {
        ArgumentNullException.ThrowIfNull(clock);
        ArgumentOutOfRangeException.ThrowIfLessThan(until, clock.Origin);
        var (closed, holidays, openUntil) = (new List<TimeWindow>(), Holidays.ToHashSet(), clock.Origin);
        for (var day = DateOnly.FromDateTime(clock.Origin).AddDays(-1); day <= DateOnly.FromDateTime(until); day = day.AddDays(1))
        {
            foreach (var shift in Shifts.Where(shift => shift.Day == day.DayOfWeek && !holidays.Contains(day)).OrderBy(shift => shift.Start))
            {
                var (start, end) = (day.ToDateTime(shift.Start), day.AddDays(shift.End > shift.Start ? 0 : 1).ToDateTime(shift.End));
                if (start > openUntil && openUntil < until)
                    closed.Add(clock.WindowOf(openUntil, start < until ? start : until));
                openUntil = end > openUntil ? end : openUntil;
            }
        }
        if (openUntil < until)
            closed.Add(clock.WindowOf(openUntil, until));
        return closed;
    }

    /// <summary>What is closed on a holiday, and until its last shift would have ended.</summary>
    private IEnumerable<TimeWindow> LostOn(DateOnly holiday, Clock clock)
    {
        var midnight = holiday.ToDateTime(TimeOnly.MinValue);
        var offset = clock.TimeOf(midnight);
        return ClosedWindows(clock with { Origin = midnight }, midnight.AddDays(2)).Select(window => new TimeWindow(offset + window.From, offset + window.To));
    }
}
