namespace FpspMm.Problems.Moulding;

/// <summary>
/// Writes down the work that is left as an ordinary instance. Running lots come first in it and are timed from their real starts by
/// the usual rules, so whatever they have done against those rules is evened out here.
/// </summary>
internal sealed class RemainingPlant
{
    private readonly Shop _shop;
    private readonly Resource[] _resources;
    private readonly Job[] _jobs;
    private readonly RunningLot[] _running;

    private RemainingPlant(Shop shop, Present present)
    {
        _shop = shop;
        _resources = [.. present.Resources];
        _jobs = [.. shop.Plant.Jobs];
        _running = [.. present.Running.OrderBy(each => each.Period.Start.Likely)];
    }

    /// <summary>It has the old jobs that are neither finished nor cancelled, in their order, and no new ones.</summary>
    public static MouldingInstanceBuilder Of(MouldingInstance instance, News news, BegunLots begun, Present present)
    {
        var plant = new RemainingPlant(instance.Shop, present);
        plant.TakeOffFinishedLots(begun);
        foreach (var lots in plant._running.GroupBy(each => (int)each.Lot.Step.Job))
            plant.FitRunningLots(lots.Key, [.. lots]);
        plant.FitPools();
        plant.StartOthersAt(news.Now);

        var cancelled = news.Cancelled.ToHashSet();
        var jobs = plant._jobs.Where(job => job.Batch > 0 && !cancelled.Contains(job.Id));
        var builder = instance.ToBuilder(plant._resources.OfType<Machine>(), plant._resources.OfType<Mould>(), jobs);
        builder.Running = [.. plant._running.Select(plant.Describe)];
        builder.Pools = [.. instance.Pools.Select((pool, index) => plant.ClosedForMaintenance(pool, index, news.Now, present))];
        return builder;
    }

    private Decision Describe(RunningLot running)
    {
        var step = running.Lot.Step;
        var pieces = _shop.Lots.PiecesOf(step);
        return new Decision(_jobs[step.Job].Id, _shop.ResourceIds[step.Machine])
        {
            Mould = _shop.ResourceIds[step.Mould],
            Pieces = pieces < _jobs[step.Job].Batch ? pieces : null,
        };
    }

    private void TakeOffFinishedLots(BegunLots begun)
    {
        foreach (var step in begun.All.Where(lot => begun[lot] is { IsFinished: true }).Select(lot => lot.Step))
            _jobs[step.Job] = _jobs[step.Job] with { Batch = _jobs[step.Job].Batch - _shop.Lots.PiecesOf(step) };
    }

    private void FitRunningLots(int index, RunningLot[] lots)
    {
        var job = _jobs[index] with { Release = FuzzyNumber.Min(_jobs[index].Release, lots.Min(each => each.Period.Start.Likely)) };
        if (Array.Exists(lots, each => PlannedEnd(each) != each.Period.End))
            job = job with { UnitTime = lots.Select(PaceOf).Aggregate(FuzzyNumber.Max) };
        var fillsRoom = true;
        foreach (var each in lots)
            fillsRoom &= MakeRoom(each.Lot.Step, job.UnitTime ?? _shop.ToolingOf(each.Lot.Step).UnitTimeOn(each.Lot.Step.Machine));

        // Lots that finished, or ages that differ from the plan, may leave a running lot or the rest without an excuse for its size.
        long[] sizes = [.. lots.Select(each => _shop.Lots.PiecesOf(each.Lot.Step))];
        var smallest = sizes.Append(job.Batch - sizes.Sum()).Where(size => size > 0).Min();
        _jobs[index] = !fillsRoom && smallest < Math.Min(job.Batch, job.MinLot ?? job.Batch) ? job with { MinLot = smallest } : job;
    }

    private FuzzyNumber PlannedEnd(RunningLot running) =>
        running.Calendar.Work(running.Period.Start, _shop.ToolingOf(running.Lot.Step).DurationOf(running.Lot.Step)).End;

    /// <summary>The unit time with which a lot ends when it is expected to.</summary>
    private FuzzyNumber PaceOf(RunningLot running)
    {
        var shots = _shop.ToolingOf(running.Lot.Step).ShotsOf(running.Lot.Step);
        double InCase(double end) => running.Calendar.OpenTime(running.Period.Start.Likely, end) / shots;
        return Calendar.Ordered(InCase(running.Period.End.Best), InCase(running.Period.End.Likely), InCase(running.Period.End.Worst));
    }

    /// <summary>Lowers ages that would have kept a lot from starting, and says whether it ends at a strict maximum age.</summary>
    private bool MakeRoom(Step step, FuzzyNumber unitTime)
    {
        var shots = _shop.ToolingOf(step).ShotsOf(step);
        var endsAtLimit = false;
        foreach (var resource in (ReadOnlySpan<int>)[step.Machine, step.Mould])
        {
            var wear = _shop.WearOf[resource];
            var own = _resources[resource];
            var policy = _shop.Plant.PolicyOf(own);
            var oldest = wear.OldestUnforced;
            if (wear.IsStrict && wear.ShotsLeft(0, unitTime.Worst) < shots)
                own = own with { Maintenance = policy with { IsStrict = false } };
            else if (wear.IsStrict && wear.ShotsLeft(own.Age.Worst, unitTime.Worst) < shots)
                oldest = Math.Clamp(policy.MaxAge.GetValueOrDefault() - shots * (wear.CountsShots ? 1 : unitTime.Worst), 0, oldest);
            _resources[resource] = own = own.Age.Worst > oldest ? own with { Age = FuzzyNumber.Min(own.Age, oldest * (1 - 1e-12)) } : own;
            endsAtLimit |= wear.ShotsLeft(own.Age.Worst, unitTime.Worst) == shots;
        }
        return endsAtLimit;
    }

    /// <summary>A lot that runs although the others leave too little of a pool for it evidently does without.</summary>
    private void FitPools()
    {
        var held = new int[_shop.Plant.Pools.Count];
        foreach (var step in _running.Select(each => each.Lot.Step))
        {
            Need[] needs = [.. _shop.ToolingOf(step).RunNeeds.Each];
            if (Array.Exists(needs, need => held[need.Pool] + need.Taken > need.Count))
                _jobs[step.Job] = _jobs[step.Job] with { RunNeeds = ValueMap<double>.None };
            else
                Array.ForEach(needs, need => held[need.Pool] += need.Taken);
        }
    }

    private void StartOthersAt(double now)
    {
        var atWork = _running.SelectMany(each => new int[] { each.Lot.Step.Machine, each.Lot.Step.Mould }).ToHashSet();
        foreach (var resource in Enumerable.Range(0, _resources.Length).Except(atWork))
            _resources[resource] = _resources[resource] with { AvailableFrom = FuzzyNumber.Max(_resources[resource].AvailableFrom, now) };

        // An overdue lot that is paused now is timed as ending when the pause began, and nothing may follow it then.
        if (Array.TrueForAll(_running, each => TimedBestEnd(each) >= now * (1 - 1e-9)))
            return;
        foreach (var job in Enumerable.Range(0, _jobs.Length).Except(_running.Select(each => (int)each.Lot.Step.Job)))
            _jobs[job] = _jobs[job] with { Release = FuzzyNumber.Max(_jobs[job].Release, now) };
    }

    private static double TimedBestEnd(RunningLot running)
    {
        var start = running.Period.Start.Likely;
        return running.Calendar.End(start, running.Calendar.OpenTime(start, running.Period.End.Best));
    }

    /// <summary>An instance cannot say that part of a pool is taken, so all of it waits, unless that would stop a running lot.</summary>
    private Pool ClosedForMaintenance(Pool pool, int index, double now, Present present)
    {
        bool Uses(Needs needs) => Array.Exists(needs.Each.ToArray(), need => need.Pool == index);
        var holders = present.MaintenanceUnderWay.Where(each => Uses(_shop.WearOf[each.Resource].Needs));
        var until = holders.Select(each => each.End).DefaultIfEmpty(now).Max();
        var isNeeded = Array.Exists(_running, each => Uses(_shop.ToolingOf(each.Lot.Step).RunNeeds));
        return until > now && !isNeeded ? pool with { Closed = [.. pool.Closed, new TimeWindow(now, until)] } : pool;
    }
}
