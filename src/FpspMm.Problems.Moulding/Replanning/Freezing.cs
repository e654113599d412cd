namespace FpspMm.Problems.Moulding;

/// <summary>Sees to it that nothing begins in a frozen period that was not to be under way in it, unless the planner has put it there.</summary>
internal static class Freezing
{
    /// <summary>Holds back the other jobs by their releases, and says what is left for the search to keep.</summary>
    public static Freeze Until(double until, MouldingInstanceBuilder parts, Chronicle chronicle, Pinning pinning)
    {
        var stopped = chronicle.Reports.All.Where(report => report.State == RunState.Stopped).Select(report => report.Job).ToHashSet();
        Pin[] held = [.. pinning.Pins, .. pinning.Frozen, .. parts.Running.Select(lot => new Pin(lot.Job, lot.Machine) { Pieces = lot.Pieces })];
        var heldOf = held.ToLookup(pin => pin.Job);
        parts.Jobs = [.. parts.Jobs.Select(job => heldOf.Contains(job.Id) || stopped.Contains(job.Id) ? job : job with { Release = FuzzyNumber.Max(job.Release, until) })];

        // A job that is held in part cannot wait by a release, so the machines with nothing to do in the period wait instead.
        var isAnyHeldInPart = parts.Jobs.Any(job => heldOf.Contains(job.Id) && heldOf[job.Id].Distinct().Sum(pin => pin.Pieces ?? job.Batch) < job.Batch);
        if (isAnyHeldInPart && stopped.Count == 0)
        {
            bool IsIdle(Machine machine) => machine.Age.Worst == 0 && !Array.Exists(held, pin => pin.Machine == machine.Id);
            parts.Machines = [.. parts.Machines.Select(each => IsIdle(each) ? each with { AvailableFrom = FuzzyNumber.Max(each.AvailableFrom, until) } : each)];
        }
        return new Freeze(until, pinning.Frozen, stopped);
    }
}
