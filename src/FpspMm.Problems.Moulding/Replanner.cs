namespace FpspMm.Problems.Moulding;

/// <summary>Derives the remaining problem from a schedule and news, and solves it from the old plan.</summary>
internal static class Replanner
{
    public static Replan Replan(Schedule schedule, News news, Budget? budget, ReplanOptions options, CancellationToken cancellation)
    {
        var faults = new Faults("The news");
        var begun = new BegunLots(schedule, news, faults);
        new NewsChecks(schedule, news, begun, faults).Run(options.Pinned);
        faults.ThrowIfAny();

        var cancelled = news.Cancelled.ToHashSet();
        (Decision Decision, Operation Operation)[] left =
        [
            .. begun.All.Zip(schedule.Decisions, schedule.Operations)
                .Where(lot => begun[lot.First] is not { IsFinished: true } && !cancelled.Contains(lot.Third.Job))
                .Select(lot => (lot.Second with { Pieces = schedule.Instance.Shop.Lots.PiecesOf(lot.First.Step) }, lot.Third)),
        ];
        if (left.Length + news.NewJobs.Count == 0)
            throw new InvalidInputException("The news", "every job is finished or cancelled, so there is nothing to plan.");

        var old = left.Select(lot => lot.Operation).ToLookup(operation => operation.Job);
        var pins = options.Pinned.Distinct().ToDictionary(job => job, job => old[job].Min(lot => lot.Start.Likely));
        var present = new Present(schedule, news, begun);
        var plant = RemainingPlant.Of(schedule.Instance, news, begun, present);
        plant.Jobs = [.. plant.Jobs.Select(job => pins.ContainsKey(job.Id) ? Pinned(job, [.. old[job.Id]]) : job), .. news.NewJobs];
        var remaining = plant.Build(faults);
        var anchor = new Anchor(CarryOn(remaining, left, old.Count, present), old.Count, pins, options.MostChanges);
        var solving = options.Solving with { WarmStarts = [anchor.OldPlan, .. options.Solving.WarmStarts] };
        return new Replan(Solver.Solve(remaining, budget, solving, anchor, cancellation), present, anchor, old);
    }

    /// <summary>A job in lots keeps to their machines and moulds, and one that is whole stays so.</summary>
    private static Job Pinned(Job job, Operation[] lots) => job with
    {
        Mould = lots[0].Mould,
        SpareMoulds = [.. lots.Select(lot => lot.Mould).Distinct().Skip(1)],
        Machines = [.. lots.Select(lot => lot.Machine).Distinct()],
        Release = lots.Select(lot => lot.SetupStart).Aggregate(FuzzyNumber.Min),
        MinLot = lots.Length > 1 ? job.MinLot : null,
    };

    private static Schedule CarryOn(MouldingInstance remaining, (Decision Decision, Operation Operation)[] left, int oldJobCount, Present present)
    {
        var shop = remaining.Shop;
        var kept = left.Select(lot => lot.Decision with
        {
            MaintainMachineFirst = present.AwaitingMaintenance.Contains(shop.MachineIndex[lot.Operation.Machine]),
            MaintainMouldFirst = present.AwaitingMaintenance.Contains(shop.MouldIndex[lot.Operation.Mould]),
        });

        // Each new job goes to whichever of its machines the old plan frees first.
        var ends = new double[shop.MachineCount];
        foreach (var (_, operation) in left)
            ends[shop.MachineIndex[operation.Machine]] = Math.Max(ends[shop.MachineIndex[operation.Machine]], operation.End.Likely);
        var added = Enumerable.Range(oldJobCount, shop.JobCount - oldJobCount).Select(job =>
        {
            var machine = shop.MachinesOf[job].MinBy(each => Math.Max(ends[each], shop.Resources[each].AvailableFrom.Likely));
            ends[machine] += shop.Durations[job].Likely;
            return new Decision(remaining.Jobs[job].Id, shop.ResourceIds[machine]);
        });
        return remaining.NearestSchedule([.. kept, .. added]);
    }
}
