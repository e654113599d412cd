using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// Writes down the work that is left as an ordinary instance. Running lots come first in it and are timed from their real starts by
/// the usual rules, so whatever they have done against those rules is evened out here.
/// </summary>
internal sealed class RemainingPlant
{
    // A share of the time so far that is clearly more than rounding noise, and too little to see.
    private const double Margin = 1e-10;

    private readonly Shop _shop;
    private readonly double _now;
    private readonly Resource[] _resources;
    private readonly Job[] _jobs;
    private readonly LotUnderWay[] _running;

    private RemainingPlant(Present present)
    {
        _shop = present.Shop;
        _now = present.Now;
        _resources = [.. present.Resources.Select(each => each with { AvailableFrom = Decimals.Tidy(each.AvailableFrom), Age = Decimals.Tidy(each.Age) })];
        _jobs = [.. _shop.Plant.Jobs.Zip(present.PiecesLeft, (job, left) => job with { Batch = left })];
        _running = [.. present.Running.OrderBy(each => (each.Run.SetupStart ?? -1, each.Period.Start.Likely, each.Step.Machine))];
    }

    /// <summary>It has the jobs that are neither finished nor cancelled, in their order.</summary>
    public static MouldingInstanceBuilder Of(Present present, Faults faults)
    {
        var plant = new RemainingPlant(present);
        plant.SettleOrders(present.History);
        foreach (var lots in plant._running.GroupBy(each => (int)each.Step.Job))
            plant.ReleaseRunning(lots.Key, lots.Sum(each => plant._shop.Lots.PiecesOf(each.Step)), faults);
        faults.ThrowIfAny();
        foreach (var lots in plant._running.GroupBy(each => (int)each.Step.Job))
            plant.FitRunningLots(lots.Key, [.. lots]);
        plant.FitPools();
        plant.StartOthersNow();

        var jobs = plant._jobs.Where(job => job.Batch > 0);
        var builder = present.Site.ToBuilder(plant._resources.OfType<Machine>(), plant._resources.Take(plant._shop.NamedResourceCount).OfType<Mould>(), jobs);
        builder.Running = [.. plant._running.Select(plant.Describe)];
        builder.Pools = [.. present.Site.Pools.Select((pool, index) => plant.ClosedWhileTaken(pool, index, present))];
        return builder;
    }

    private void SettleOrders(PlantHistory history)
    {
        var finished = new FinishedSteps(history, _jobs.Where(job => job.Batch > 0));
        var runs = history.Runs.Where(run => !run.IsOfEarlierOrder).ToLookup(run => run.Job);
        foreach (ref var job in _jobs.AsSpan())
            job = RemainingOrders.Shrink(finished.Release(job), runs[job.Id], _shop);
    }

    /// <summary>A job that runs has evidently not waited for the steps before it. Its other lots must, which no instance can say.</summary>
    private void ReleaseRunning(int index, long pieces, Faults faults)
    {
        var job = _jobs[index];
        if (job.Follows is [var before, ..] && pieces < job.Batch)
        {
            faults.Add($"job {Quote(job.Id)}", $"a lot of it is running, but its other lots must wait for {Quote(before)}, which is not finished. "
                + $"List that lot as stopped, or say that {Quote(before)} is finished.");
        }
        _jobs[index] = job.FollowingOnly(_ => false);
    }

    private RunningLot Describe(LotUnderWay running)
    {
        var step = running.Step;
        var pieces = _shop.Lots.PiecesOf(step);
        return new RunningLot(_jobs[step.Job].Id, _shop.ResourceIds[step.Machine])
        {
            Mould = _shop.IsStandIn(step.Mould) ? null : _shop.ResourceIds[step.Mould],
            Pieces = pieces < _jobs[step.Job].Batch ? pieces : null,
        };
    }

    private void FitRunningLots(int index, LotUnderWay[] lots)
    {
        var job = _jobs[index] with { Release = FuzzyNumber.Min(_jobs[index].Release, Decimals.Tidy(lots.Min(each => each.Run.SetupStart ?? each.Period.Start.Likely))) };
        if (Array.Exists(lots, each => PlannedEnd(each) != each.Period.End))
            job = job with { UnitTime = lots.Select(PaceOf).Aggregate(FuzzyNumber.Max), UnitTimeOn = ValueMap<FuzzyNumber>.None };
        var fillsRoom = true;
        foreach (var each in lots)
            fillsRoom &= MakeRoom(each.Step, job.UnitTimeWith((Mould)_shop.Resources[each.Step.Mould], each.Run.Machine) ?? default);

        // Lots that finished, or ages that differ from the plan, may leave a running lot or the rest without an excuse for its size.
        long[] sizes = [.. lots.Select(each => _shop.Lots.PiecesOf(each.Step))];
        var smallest = sizes.Append(job.Batch - sizes.Sum()).Where(size => size > 0).Min();
        _jobs[index] = !fillsRoom && smallest < Math.Min(job.Batch, job.MinLot ?? job.Batch) ? job with { MinLot = smallest } : job;
    }

    private FuzzyNumber PlannedEnd(LotUnderWay running) =>
        running.Calendar.Work(running.Period.Start, _shop.ToolingOf(running.Step).DurationOf(running.Step)).End;

    /// <summary>The unit time with which a lot ends when it is expected to.</summary>
    private FuzzyNumber PaceOf(LotUnderWay running)
    {
        var shots = _shop.ToolingOf(running.Step).ShotsOf(running.Step);
        double InCase(double end)
        {
            var pace = Decimals.Tidy(running.Calendar.OpenTime(running.Period.Start.Likely, end) / shots);

            // An overdue lot that is paused now ends when work goes on. Rounding must not carry any other end over a closed window.
            var endsAtWindow = running.Calendar.End(end, 0) > end;
            if (running.Run.RestLength is null && end <= _now && running.Calendar.End(running.Period.Start.Likely, pace * shots) < end * (1 - Margin))
                return pace + Margin * end / shots;
            return endsAtWindow && !Decimals.IsBrief(pace) ? Math.Max(0, pace - Margin * end / shots) : pace;
        }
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
        foreach (var step in _running.Where(each => each.Run.Start <= _now).Select(each => each.Step))
        {
            Need[] needs = [.. _shop.ToolingOf(step).RunNeeds.Each];
            if (Array.Exists(needs, need => held[need.Pool] + need.Taken > need.Count))
                _jobs[step.Job] = _jobs[step.Job] with { RunNeeds = ValueMap<double>.None };
            else
                Array.ForEach(needs, need => held[need.Pool] += need.Taken);
        }
    }

    private void StartOthersNow()
    {
        var atWork = _running.SelectMany(each => new int[] { each.Step.Machine, each.Step.Mould }).ToHashSet();
        foreach (var resource in Enumerable.Range(0, _resources.Length).Except(atWork))
            _resources[resource] = _resources[resource] with { AvailableFrom = FuzzyNumber.Max(_resources[resource].AvailableFrom, _now) };

        // A given end in closed time counts as the start of that time, which may be past; nothing may follow it then.
        if (Array.TrueForAll(_running, each => TimedBestEnd(each) >= _now * (1 - 1e-9)))
            return;
        foreach (var job in Enumerable.Range(0, _jobs.Length).Except(_running.Select(each => (int)each.Step.Job)))
            _jobs[job] = _jobs[job] with { Release = FuzzyNumber.Max(_jobs[job].Release, _now) };
    }

    private static double TimedBestEnd(LotUnderWay running)
    {
        var start = running.Period.Start.Likely;
        return running.Calendar.End(start, running.Calendar.OpenTime(start, running.Period.End.Best));
    }

    /// <summary>An instance cannot say that part of a pool is taken, so all of it waits, unless that would stop a running lot.</summary>
    private Pool ClosedWhileTaken(Pool pool, int index, Present present)
    {
        var now = present.Now;
        bool Uses(Needs needs) => Array.Exists(needs.Each.ToArray(), need => need.Pool == index);
        var holders = present.MaintenanceUnderWay.Where(each => Uses(_shop.WearOf[each.Resource].Needs));
        var settingUp = _running.Where(each => each.Run.SetupStart is null && Uses(_shop.ToolingOf(each.Step).SetupNeeds));
        var until = holders.Select(each => each.End).Concat(settingUp.Select(each => each.Run.Start)).Append(now).Max();
        var isNeeded = Array.Exists(_running, each => Uses(_shop.ToolingOf(each.Step).RunNeeds));
        return until > now && !isNeeded ? Outages.Close(pool, new TimeWindow(now, Decimals.Tidy(until))) : pool;
    }
}
