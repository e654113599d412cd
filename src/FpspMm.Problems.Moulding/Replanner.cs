namespace FpspMm.Problems.Moulding;

/// <summary>Derives the remaining problem from a schedule and news, and solves it from the old plan.</summary>
internal static class Replanner
{
    public static Replan Replan(Schedule schedule, News news, Budget? budget, ReplanOptions options, CancellationToken cancellation)
    {
        var faults = new Faults("The news");
        var warnings = new List<string>();
        var chronicle = new Chronicle(schedule, news, faults);
        var present = new Present(chronicle.History, faults);
        var parts = RemainingPlant.Of(present, warnings);
        if (parts.Jobs.Count == 0)
            throw OrderBook.NothingToPlan();
        var remaining = parts.Build(faults);
        remaining.RequireCode();
        var pinning = new Pinning(schedule, chronicle, remaining, options, faults);
        faults.ThrowIfAny();
        if (options.FrozenUntil is { } until && until > present.Now)
            HoldBackOthers(parts, until, chronicle, pinning);
        if (remaining.Shop.Lots.HasStrictAges)
            AllowPinnedLots(parts, pinning);

        remaining = (parts.Jobs.SequenceEqual(remaining.Jobs) ? remaining : parts.Build(faults)).With(present.History with { Pins = pinning.Pins });
        var holds = new Holds(remaining, pinning.Unfrozen, pinning.Frozen);
        holds = holds.On(holds.Bind());
        var carryingOn = new CarryingOn(schedule, chronicle, remaining);
        var oldPlan = carryingOn.ScheduleOn(holds, chronicle.NewOverhauls.Concat(chronicle.Skipped).Where(present.IsAwaited));
        var differences = new Differences(oldPlan, carryingOn.Old);
        var timing = new HeldTiming(holds);
        var anchor = new Anchor(oldPlan, timing) { Changes = options.MostChanges is { } most ? (most, differences) : null };
        var result = Solver.Solve(holds.Instance, budget, options.Solving with { WarmStarts = [oldPlan, .. options.Solving.WarmStarts] }, anchor, cancellation);
        return new Replan(result, anchor.HasPins ? timing.Settle(oldPlan.Steps) : oldPlan, differences)
        {
            Warnings = ValueList.Of(warnings),
            BegunOperations = ValueList.Of(chronicle.Reported.Select(each => Describe(each.Report, each.Run, present))),
            BegunMaintenance = ValueList.Of(chronicle.NewOverhauls.Where(present.Periods.ContainsKey).Select(each => Describe(each, present.Periods[each]))),
        };
    }

    /// <summary>Nothing begins in the frozen period that was not to be under way in it, unless the planner has put it there.</summary>
    private static void HoldBackOthers(MouldingInstanceBuilder parts, double until, Chronicle chronicle, Pinning pinning)
    {
        var begun = chronicle.Reports.All.Where(report => report.State != RunState.Finished).Select(report => report.Job);
        var free = pinning.Pins.Concat(pinning.Frozen).Select(pin => pin.Job).Concat(begun).ToHashSet();
        parts.Jobs = [.. parts.Jobs.Select(job => free.Contains(job.Id) ? job : job with { Release = FuzzyNumber.Max(job.Release, until) })];
    }

    /// <summary>A lot that was cut at a strict maximum age keeps its size, though the real ages may no longer excuse it.</summary>
    private static void AllowPinnedLots(MouldingInstanceBuilder parts, Pinning pinning)
    {
        var pinned = pinning.Unfrozen.Concat(pinning.Frozen).Where(pin => pin.Pieces is not null).ToLookup(pin => pin.Job, pin => pin.Pieces ?? 0);
        var running = parts.Running.ToLookup(lot => lot.Job, lot => lot.Pieces ?? 0);
        Job Allowed(Job job)
        {
            long[] sizes = [.. pinned[job.Id], .. running[job.Id]];
            var smallest = sizes.Append(job.Batch - sizes.Sum()).Where(size => size > 0).Min();
            return smallest < Math.Min(job.Batch, job.MinLot ?? job.Batch) ? job with { MinLot = smallest } : job;
        }
        parts.Jobs = [.. parts.Jobs.Select(job => pinned.Contains(job.Id) ? Allowed(job) : job)];
    }

    private static Operation Describe(RunReport report, ProductionRun run, Present present)
    {
        var end = present.Settled(run).End ?? present.Running.First(lot => lot.Run.Machine == run.Machine).Period.End;
        return new Operation(run.Job, run.Machine, run.Mould, run.Start, end)
        {
            Pieces = report.State == RunState.Stopped ? run.Made : report.Lot is { Step.Pieces: > 0 and var pieces } ? pieces : null,
            Lot = report.Lot?.Lot ?? 1,
        };
    }

    private static Maintenance Describe(Overhaul overhaul, Period period) =>
        new(overhaul.Kind, overhaul.Resource, overhaul.After, period.Start, period.End) { Lot = overhaul.Lot };
}
