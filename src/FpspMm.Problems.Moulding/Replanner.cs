namespace FpspMm.Problems.Moulding;

/// <summary>Derives the remaining problem from a schedule and news, and solves it from the old plan.</summary>
internal static class Replanner
{
    public static Replan Replan(Schedule schedule, News news, Budget? budget, ReplanOptions options, CancellationToken cancellation)
    {
        var faults = new Faults("The news");
        new NewsChecks(schedule, news, faults).Run(options.Pinned);
        faults.ThrowIfAny();

        var gone = news.Finished.Select(job => job.Job).Concat(news.Running.Select(job => job.Job)).Concat(news.Cancelled).ToHashSet();
        var old = schedule.Operations.Where(each => !gone.Contains(each.Job)).ToDictionary(each => each.Job);
        if (old.Count + news.NewJobs.Count == 0)
            throw new InvalidInputException("The news", "every job has begun or is cancelled, so there is nothing to plan.");
        var pins = options.Pinned.Distinct().ToDictionary(job => job, job => old[job].Start.Likely);
        var jobs = schedule.Instance.Jobs.Where(job => old.ContainsKey(job.Id)).Select(job => pins.ContainsKey(job.Id) ? Pinned(job, old[job.Id]) : job);
        var present = new Present(schedule, news);
        var remaining = present.Remaining(jobs.Concat(news.NewJobs)).Build(faults);

        var anchor = new Anchor(CarryOn(schedule, remaining, old, present), old.Count, pins, options.MostChanges);
        var solving = options.Solving with { WarmStarts = [anchor.OldPlan, .. options.Solving.WarmStarts] };
        return new Replan(Solver.Solve(remaining, budget, solving, anchor, cancellation), present, anchor, old);
    }

    private static Job Pinned(Job job, Operation old) => job with { Mould = old.Mould, SpareMoulds = [], Machines = [old.Machine], Release = old.SetupStart };

    private static Schedule CarryOn(Schedule schedule, MouldingInstance remaining, Dictionary<string, Operation> old, Present present)
    {
        var shop = remaining.Shop;
        var kept = schedule.Decisions.Where(decision => old.ContainsKey(decision.Job)).Select(decision => decision with
        {
            MaintainMachineFirst = present.AwaitingMaintenance.Contains(shop.MachineIndex[decision.Machine]),
            MaintainMouldFirst = present.AwaitingMaintenance.Contains(shop.MouldIndex[old[decision.Job].Mould]),
        });
        // Each new job goes to whichever of its machines the old plan frees first.
        var ends = new double[shop.MachineCount];
        foreach (var operation in old.Values)
            ends[shop.MachineIndex[operation.Machine]] = Math.Max(ends[shop.MachineIndex[operation.Machine]], operation.End.Likely);
        var added = Enumerable.Range(old.Count, shop.JobCount - old.Count).Select(job =>
        {
            var machine = shop.MachinesOf[job].MinBy(each => Math.Max(ends[each], shop.Resources[each].AvailableFrom.Likely));
            ends[machine] += shop.Durations[job].Likely;
            return new Decision(remaining.Jobs[job].Id, shop.ResourceIds[machine]);
        });
        return remaining.CreateSchedule(kept.Concat(added));
    }
}
