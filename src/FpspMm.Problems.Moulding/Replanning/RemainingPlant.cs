using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// Writes down the work that is left as an instance. Running lots come first in it. What one has done against the plan or the rules is
/// said by its job only if it is all that is left of that job; else the lot is exempt, and the job stays as it was ordered.
/// </summary>
internal sealed class RemainingPlant
{
    private readonly Shop _shop;
    private readonly PlantHistory _history;
    private readonly List<string> _warnings;
    private readonly Resource[] _resources;
    private readonly Job[] _jobs;
    private readonly RemainingLot[] _running;
    private readonly RemainingAges _ages;

    // For each job, the pieces that have not begun.
    private readonly long[] _waiting;

    private RemainingPlant(Present present, List<string> warnings)
    {
        _shop = present.Shop;
        _history = present.History;
        _warnings = warnings;
        _resources = [.. present.Resources.Select(each => each with { AvailableFrom = Decimals.Tidy(each.AvailableFrom), Age = Decimals.Tidy(each.Age) })];
        _jobs = [.. _shop.Plant.Jobs.Zip(present.PiecesLeft, (job, left) => job with { Batch = left })];
        var running = present.Running.OrderBy(each => (each.Run.SetupStart ?? -1, each.Period.Start.Likely, each.Step.Machine));
        _running = [.. running.Select(each => new RemainingLot(each, _shop, Now))];
        _ages = new RemainingAges(_shop, _resources, warnings);
        _waiting = [.. present.PiecesLeft];
        foreach (var lot in _running)
            _waiting[lot.Step.Job] -= lot.Pieces;
    }

    private double Now => _history.Now;

    /// <summary>It has the jobs that are neither finished nor cancelled, in their order.</summary>
    public static MouldingInstanceBuilder Of(Present present, List<string> warnings)
    {
        var plant = new RemainingPlant(present, warnings);
        foreach (var lot in plant._running)
            plant.KeepPlaces(lot);
        plant.SettleOrders(present.Eras);
        foreach (var lot in plant._running)
        {
            plant.FitEnd(lot);
            plant.FitStart(lot);
        }
        var remainingPools = new RemainingPools(present, plant._running, plant._jobs, warnings);
        Pool[] pools = [.. present.Site.Pools.Select(remainingPools.Fit)];
        Array.ForEach(plant._running, plant._ages.Fit);
        plant.StartOthersNow();
        plant.WarnOfSmallRests();

        var jobs = plant._jobs.Where(job => job.Batch > 0);
        var builder = present.Site.ToBuilder(plant._resources.OfType<Machine>(), plant._resources.Take(plant._shop.NamedResourceCount).OfType<Mould>(), jobs);
        builder.Running = [.. plant._running.Select(plant.Describe)];
        builder.Pools = [.. pools];
        return builder;
    }

    private void SettleOrders(Eras eras)
    {
        var finished = new FinishedSteps(_history, _jobs.Where(job => job.Batch > 0));
        var runs = _history.Runs.Where(run => !run.IsOfEarlierOrder).ToLookup(run => run.Job);
        foreach (ref var job in _jobs.AsSpan())
            job = RemainingOrders.Shrink(finished.Release(job), runs[job.Id], _shop, eras);
    }

    private RunningLot Describe(RemainingLot lot) => new(_jobs[lot.Step.Job].Id, _shop.ResourceIds[lot.Step.Machine])
    {
        Mould = _shop.IsStandIn(lot.Step.Mould) ? null : _shop.ResourceIds[lot.Step.Mould],
        Pieces = lot.Pieces < _jobs[lot.Step.Job].Batch ? lot.Pieces : null,
        IsExempt = lot.IsExempt,
    };

    /// <summary>Takes back what the <see cref="Site"/> allows a lot that strayed, wherever work that has not begun could use it.</summary>
    private void KeepPlaces(RemainingLot lot)
    {
        var step = lot.Step;
        var ordered = _history.Plant.Jobs[step.Job];
        if (_history.Plant.Shop.Allows(step with { Pieces = 0 }))
            return;
        var run = lot.Real.Run;
        _warnings.Add($"Job {Quote(run.Job)} is running on {Quote(run.Machine)}{(ordered.HasMould ? $" with {Quote(run.Mould)}" : "")}, "
            + "which the plant does not allow. That lot goes on; no other is planned so.");
        if (_waiting[step.Job] > 0)
            _jobs[step.Job] = _jobs[step.Job] with { Machines = ordered.Machines, SpareMoulds = ordered.SpareMoulds };
        var mould = (Mould)_resources[step.Mould];
        if (_jobs.Where((_, index) => _waiting[index] > 0).Any(job => job.AllMoulds.Contains(run.Mould)))
            _resources[step.Mould] = mould = mould with { Machines = ((Mould)_history.Plant.Shop.Resources[step.Mould]).Machines };
        var job = _jobs[step.Job];
        lot.IsExempt = !_shop.Plant.MachinesFor(job, mould).Contains(run.Machine) || (job.HasMould && !job.AllMoulds.Contains(run.Mould));
    }

    private void FitEnd(RemainingLot lot)
    {
        if (lot.IsAsPlanned)
            return;
        ref var job = ref _jobs[lot.Step.Job];
        var machine = lot.Real.Run.Machine;
        var isAloneInJob = _waiting[lot.Step.Job] == 0;
        var planned = lot.UnitTime;
        if (isAloneInJob && (!_ages.IsTooLong(lot, lot.Pace) || _ages.IsTooLong(lot, planned)))
        {
            lot.TakePace();
        }
        else
        {
            if (!lot.KeepRate())
            {
                _warnings.Add($"Job {Quote(job.Id)} is to end its lot on {Quote(machine)} at {Moments.Text(_shop, lot.Real.Period.End.Likely)}, "
                    + $"but the plan counts on {Moments.Text(_shop, lot.End.Likely)}, at the rate of its other lots. Give the pieces that it has made.");
            }

            // A job's time on a machine holds for all of its moulds.
            if (_shop.ToolingsOf[lot.Step.Job].All(each => !each.Fits(lot.Step.Machine) || each.UnitTimeOn(lot.Step.Machine) == planned))
                lot.EndNoSoonerThanNow();
        }
        if (lot.UnitTime == planned)
            return;
        job = lot.Pieces == job.Batch
            ? job with { UnitTime = lot.UnitTime, UnitTimeOn = ValueMap<FuzzyNumber>.None }
            : job with { UnitTimeOn = new Dictionary<string, FuzzyNumber>(job.UnitTimeOn) { [machine] = lot.UnitTime } };
    }

    private void FitStart(RemainingLot lot)
    {
        var (step, run) = (lot.Step, lot.Real.Run);
        var start = Decimals.Tidy(run.SetupStart ?? lot.Start);
        _resources[step.Machine] = _resources[step.Machine] with { AvailableFrom = start };
        _resources[step.Mould] = _resources[step.Mould] with { AvailableFrom = start };
        if (lot.Pause is { } pause)
        {
            var paused = _shop.IsStandIn(step.Mould) ? step.Machine : step.Mould;
            _resources[paused] = Outages.Close(_resources[paused], [pause]);
        }

        // A release that is likely to have come by now has come, since the job has begun.
        ref var job = ref _jobs[step.Job];
        var isEarly = job.Follows.Count > 0 || job.Release.Likely > Math.Max(start, Now);
        if (!isEarly || _waiting[step.Job] == 0)
        {
            job = job.FollowingOnly(_ => false) with { Release = FuzzyNumber.Min(job.Release, start) };
            return;
        }
        lot.IsExempt = true;
        var awaited = job.Follows is [var before, ..] ? $"{Quote(before)} is finished" : $"its release at {Moments.Text(_shop, job.Release.Likely)}";
        _warnings.Add($"Job {Quote(job.Id)} is running on {Quote(run.Machine)} before {awaited}. That lot goes on; its other lots wait.");
    }

    private void StartOthersNow()
    {
        var atWork = _running.SelectMany(each => new int[] { each.Step.Machine, each.Step.Mould }).ToHashSet();
        foreach (var resource in Enumerable.Range(0, _resources.Length).Except(atWork))
            _resources[resource] = _resources[resource] with { AvailableFrom = FuzzyNumber.Max(_resources[resource].AvailableFrom, Now) };

        // A given end in closed time counts as the start of that time, which may be past; nothing may follow it then.
        if (Array.TrueForAll(_running, lot => lot.End.Best >= Now * (1 - 1e-9)))
            return;
        foreach (var job in Enumerable.Range(0, _jobs.Length).Except(_running.Select(each => (int)each.Step.Job)))
            _jobs[job] = _jobs[job] with { Release = FuzzyNumber.Max(_jobs[job].Release, Now) };
    }

    private void WarnOfSmallRests()
    {
        foreach (var (ordered, left) in _history.Plant.Jobs.Zip(_waiting))
        {
            if (left > 0 && left < ordered.Batch && left < ordered.MinLot)
            {
                _warnings.Add($"Job {Quote(ordered.Id)} has only {Count(left, "piece")} left to begin, under its minLot of {Number(ordered.MinLot.Value)}. "
                    + "They are planned all the same.");
            }
        }
    }
}
