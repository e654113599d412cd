using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// A list of closed times that keeps a rhythm, such as each Sunday's date, and then stops while the schedule goes on. The work after it
/// is planned as if nothing were ever closed again. Immutable.
/// </summary>
[JsonConverter(typeof(ValueJsonConverter<CalendarEnd>))]
public sealed record CalendarEnd
{
    private CalendarEnd()
    {
    }

    /// <summary>The id of the machine whose list it is; null if it is another's. The plant's list has no machine, mould or pool.</summary>
    public string? Machine { get; private init; }

    /// <summary>The id of the mould whose list it is; null if it is another's.</summary>
    public string? Mould { get; private init; }

    /// <summary>The id of the pool whose list it is; null if it is another's.</summary>
    public string? Pool { get; private init; }

    /// <summary>When the last listed window ends, in the instance's time.</summary>
    public double Time { get; private init; }

    /// <summary>
    /// The calendars that end before their owner's work does, in the worst case. Windows that repeat never end, and a few holidays or
    /// outages are no calendar.
    /// </summary>
    public static IReadOnlyList<CalendarEnd> PassedBy(Schedule schedule)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        var plant = schedule.Instance;
        var onMachine = schedule.Operations.ToLookup(lot => lot.Machine, lot => lot.End.Worst);
        var withMould = schedule.Operations.ToLookup(lot => lot.Mould, lot => lot.End.Worst);
        var inPool = schedule.PoolUses.ToLookup(use => use.Pool, use => use.End.Worst);
        var passed = new List<CalendarEnd>();
        void Check(CalendarEnd owner, IReadOnlyList<TimeWindow> closed, IEnumerable<double> ends)
        {
            if (ListedCalendar.EndOf(closed, plant.Clock) is { } time && ends.Any(end => end > time))
                passed.Add(owner with { Time = time });
        }

        Check(new(), plant.Closed, [schedule.Makespan.Worst]);
        foreach (var machine in plant.Machines)
            Check(new() { Machine = machine.Id }, machine.Closed, onMachine[machine.Id]);
        foreach (var mould in plant.Moulds)
            Check(new() { Mould = mould.Id }, mould.Closed, withMould[mould.Id]);
        foreach (var pool in plant.Pools)
            Check(new() { Pool = pool.Id }, pool.Closed, inPool[pool.Id]);
        return passed;
    }
}
