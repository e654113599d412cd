namespace FpspMm.Problems.Moulding;

/// <summary>Derives the remaining problem from a schedule and news, and solves it from the old plan.</summary>
internal static class Replanner
{
    public static Replan Replan(Schedule schedule, News news, Budget? budget, ReplanOptions options, CancellationToken cancellation)
    {
        var faults = new Faults("The news");
        var warnings = new List<string>();
        var chronicle = new Chronicle(schedule, news, options, warnings, faults);
        var present = new Present(chronicle.History, faults);
        var parts = RemainingPlant.Of(present, warnings);
        if (parts.Jobs.Count == 0)
            throw OrderBook.NothingToPlan();
        var remaining = parts.Build(faults);
        remaining.RequireCode();
        var pinning = new Pinning(schedule, chronicle, remaining, options, faults);
        faults.ThrowIfAny();
        var freeze = options.FrozenUntil is { } until && until > present.Now ? Freezing.Until(until, parts, chronicle, pinning) : null;
        remaining = (freeze is null ? remaining : parts.Build(faults)).With(present.History with { Pins = pinning.Pins });

        var carryingOn = new CarryingOn(schedule, chronicle, remaining);
        var timing = new HeldTiming(new Holds(remaining, pinning.Unfrozen, carryingOn.Old, freeze));
        var oldPlan = timing.Settle(carryingOn.ScheduleOn(timing.Holds, chronicle.NewOverhauls.Concat(chronicle.Skipped).Where(present.IsAwaited)).Steps);

        // No job is to move for the seconds by which a count has put off a pinned one.
        if (pinning.EasedTo(oldPlan) is { } eased)
        {
            timing = new HeldTiming(new Holds(remaining, eased, carryingOn.Old, freeze));
            oldPlan = timing.Settle(oldPlan.Steps);
        }
        var differences = new Differences(oldPlan, carryingOn.Old);
        var forced = differences.In(oldPlan);
        var price = options.ChangePrice ?? ChangePrices.Usual(oldPlan, carryingOn.Old);
        var ties = new Ties(oldPlan.Steps)
        {
            OldLines = price > 0 || options.MostChanges is not null ? ChangePrices.Of(oldPlan, carryingOn.Old, present.Now, price) : null,
            ChangePrice = price,
            MostChanges = options.MostChanges,
        };

        var searched = Solver.Solve(timing.ForSearch(ties), budget, options.Solving, cancellation);
        var found = new TiedResult(searched, timing, options.Solving.SetupRate);

        // A second search mostly finds something by luck. The floor already has the plan, so without news that is offered and not imposed.
        var eventfulness = new Eventfulness(schedule.Instance, chronicle.Reports, remaining);
        var staysAsItIs = options.ChangePrice is null && found.AllowsOldPlan && eventfulness.IsNone(news, options, forced);
        var chosen = staysAsItIs ? found.OldPlan : searched.Recommended;
        var result = found.Around(chosen);
        warnings.AddRange(UnkeptWishes.OfHolds(timing.Holds, result.Recommended));
        warnings.AddRange(UnkeptWishes.OfLimit(options.MostChanges, differences.In(result.Recommended), forced, pinning.Pins));
        return new Replan(schedule, result, oldPlan, differences, plan => DroppedLots.Of(schedule, chronicle, plan))
        {
            ChangePrice = price,
            Alternatives = ValueList.Of(found.AlternativesTo(chosen, plan => JobChange.JobsMovedBy(differences.In(plan)).Count())),
            Warnings = ValueList.Of(warnings),
            BegunOperations = ValueList.Of(chronicle.Reported.Select(each => Describe(each.Report, each.Run, present))),
            BegunMaintenance = ValueList.Of(chronicle.NewOverhauls.Where(present.Periods.ContainsKey).Select(each => Describe(each, present.Periods[each]))),
            Options = options,
        };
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
