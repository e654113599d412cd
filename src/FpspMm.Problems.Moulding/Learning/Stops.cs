namespace FpspMm.Problems.Moulding;

/// <summary>Tells the records without shots that are a job's stops from those in which there was no work.</summary>
internal static class Stops
{
    // After a longer stop the plan is made anew, so it is no part of a job's length.
    private const double LongestStopInHours = 48;

    /// <summary>Leaves out shifts in which several machines were reported and all stood. The instance's calendar has those.</summary>
    public static Tally[] WithoutClosedShifts(Tally[] tallies)
    {
        var closed = tallies.Where(tally => tally.Record.Date is not null)
            .GroupBy(tally => tally.Place.Shift)
            .Where(shift => shift.All(tally => tally.Shots == 0) && shift.DistinctBy(tally => tally.Record.Machine).Count() > 1)
            .Select(shift => shift.Key)
            .ToHashSet();
        return Array.FindAll(tallies, tally => !closed.Contains(tally.Place.Shift));
    }

    /// <summary>Of one machine's records without shots, keeps those after which the same order went on, and books them to it.</summary>
    public static List<Tally> WithoutIdling(IEnumerable<Tally> tallies)
    {
        List<Tally> kept = [], standing = [];
        Tally[] before = [];
        foreach (var shift in tallies.GroupBy(tally => tally.Place.Shift))
        {
            Tally[] making = [.. shift.Where(tally => tally.Shots > 0)];
            if (making.Length == 0)
            {
                standing.AddRange(shift);
                continue;
            }
            if (standing.Sum(tally => tally.Hours) <= LongestStopInHours)
                kept.AddRange(StopsOf([.. making.IntersectBy(before.Select(tally => tally.Work), tally => tally.Work)], standing));
            kept.AddRange(making);
            // With hours of its own, a stop within a shift is a record beside that of the shots.
            kept.AddRange(StopsOf(making, shift.Where(tally => tally is { Shots: 0, HasOwnHours: true })));
            standing.Clear();
            before = making;
        }
        return kept;
    }

    // A stop is often reported without its order.
    private static IEnumerable<Tally> StopsOf(Tally[] work, IEnumerable<Tally> standing) =>
        from stop in standing
        let owner = Array.Find(work, tally => tally.Mould == stop.Mould && (stop.Record.Job is null || stop.Record.Job == tally.Record.Job))
        where owner is not null
        select stop with { Record = stop.Record with { Job = owner.Record.Job } };
}
