using MathNet.Numerics.Distributions;

namespace FpspMm.Problems.Moulding;

/// <summary>Plays a schedule's events with crisp times drawn from the triangles.</summary>
internal sealed class Simulation(Schedule schedule, SimulationOptions options)
{
    private readonly Shop _shop = schedule.Instance.Shop;
    private readonly Event[] _events = [.. schedule.Timetable.Events];
    private readonly RandomSource _random = new(options.Seed);
    private readonly ResourcePlay[] _resources = new ResourcePlay[schedule.Instance.Shop.ResourceCount];
    private readonly JobPlay[] _jobs = new JobPlay[schedule.Instance.Shop.JobCount];
    private readonly FuzzyNumber[] _shares = new FuzzyNumber[schedule.Instance.Shop.Pools.ShareCount];

    public static bool IsAfter(double time, double limit) => time > limit + 1e-12 * Math.Abs(limit);

    /// <summary>When one job ends in each play, ascending.</summary>
    public double[] EndsOf(int job)
    {
        var ends = new double[options.Runs];
        foreach (ref var end in ends.AsSpan())
        {
            PlayAll();
            end = _jobs[job].End;
        }
        Array.Sort(ends);
        return ends;
    }

    public Risk Run()
    {
        var makespans = new double[options.Runs];
        var late = new Misses(_shop, order => order.Due);
        var missed = new Misses(_shop, order => order.Deadline);
        Func<int, double> endOf = job => _jobs[job].End;
        foreach (ref var makespan in makespans.AsSpan())
        {
            makespan = PlayAll();
            late.Count(endOf);
            missed.Count(endOf);
        }
        Array.Sort(makespans);
        return new Risk(makespans, late.SharesOf(options.Runs)) { ChanceOfMissingDeadline = missed.SharesOf(options.Runs).AsReadOnly() };
    }

    private static double Quantile(FuzzyNumber time, double share) =>
        time.Spread == 0 ? time.Likely : Math.Clamp(Triangular.InvCDF(time.Best, time.Worst, time.Likely, share), time.Best, time.Worst);

    private double Draw(FuzzyNumber time) => time.Spread == 0 ? time.Likely : Quantile(time, _random.NextDouble());

    /// <summary>Returns the makespan.</summary>
    private double PlayAll()
    {
        Reset();
        var makespan = 0.0;
        foreach (var each in _events)
        {
            if (each is JobEvent lot)
                makespan = Math.Max(makespan, Play(lot));
            else
                Play((MaintenanceEvent)each);
        }
        return makespan;
    }

    private void Reset()
    {
        _shop.Pools.AtStart.CopyTo(_shares, 0);
        for (var resource = 0; resource < _resources.Length; resource++)
        {
            var own = _shop.Resources[resource];
            _resources[resource] = new ResourcePlay { Free = Draw(own.AvailableFrom), Age = Draw(own.Age), Luck = _random.NextDouble() };
        }
    }

    private double Play(JobEvent lot)
    {
        var step = lot.Step;
        var tooling = _shop.ToolingOf(step);
        var isPerMould = options.Draws == DrawMode.PerMould;
        ref var terms = ref _shop.Rules.Terms[step.Job];
        ref var job = ref _jobs[step.Job];
        // Lots share their job's draws, or cutting a job would seem to steady it.
        if (lot.Lot == 1)
            job = new JobPlay { Luck = isPerMould ? 0 : _random.NextDouble() };
        var release = IsExempt(lot) ? 0 : job.Release ??= Math.Max(Draw(terms.Release), HandoverTo(step.Job));

        var duration = Quantile(tooling.DurationOf(step), isPerMould ? _resources[step.Mould].Luck : job.Luck);
        var setup = Draw(lot.Mounting) + Draw(lot.Changeover);
        var ready = Math.Max(Math.Max(_resources[step.Machine].Free, _resources[step.Mould].Free), release);
        var end = EndOf(lot, tooling, ready, setup, duration);
        foreach (var resource in (ReadOnlySpan<int>)[step.Machine, step.Mould])
        {
            _resources[resource].Free = end;
            _resources[resource].Age += _shop.WearOf[resource].CountsShots ? tooling.ShotsOf(step) : duration;
        }
        job.End = Math.Max(job.End, end);
        return end;
    }

    private bool IsExempt(JobEvent lot) => _shop.Exempt?.Include(lot) == true;

    private double HandoverTo(int job)
    {
        if (_shop.LaterSteps is not { } steps)
            return 0;
        var latest = 0.0;
        foreach (var before in steps.Before[job])
            latest = Math.Max(latest, _jobs[before].End);
        return latest + Draw(steps.Lags[job]);
    }

    private double EndOf(JobEvent lot, Tooling tooling, double ready, double setup, double duration)
    {
        var step = lot.Step;
        if (!_shop.Pools.AreUsed)
        {
            var calendar = _shop.Calendars.Of(step.Machine, step.Mould);
            return calendar.End(calendar.End(ready, setup), duration);
        }
        var setupEnd = Work(step.Machine, step.Mould, tooling.SetupNeeds.For(lot.Mounting + lot.Changeover), ready, setup);
        var runNeeds = IsExempt(lot) ? tooling.RunNeeds.Held : tooling.RunNeeds;
        return Work(step.Machine, step.Mould, runNeeds.For(tooling.DurationOf(step)), setupEnd, duration);
    }

    private void Play(MaintenanceEvent maintenance)
    {
        var resource = maintenance.Resource;
        var wear = _shop.WearOf[resource];
        var band = wear.BandOf(maintenance.Age.Worst);
        ref var own = ref _resources[resource];
        var duration = Draw(band.Fixed) + band.PerAge * own.Age;
        own.Free = Work(resource, resource, wear.Needs.For(wear.Duration(maintenance.Age)), own.Free, duration);
        own.Age = 0;
    }

    /// <summary><see cref="Needs.Work"/> for one case.</summary>
    private double Work(int machine, int mould, Needs needs, double ready, double duration)
    {
        var calendar = _shop.Calendars.Of(machine, mould, needs);
        if (!needs.Any)
            return calendar.End(ready, duration);
        var end = calendar.End(needs.WaitFor(_shares, ready).Likely, duration);
        needs.HoldUntil(_shares, end);
        return end;
    }

    private record struct ResourcePlay(double Free, double Age, double Luck);

    private record struct JobPlay(double Luck, double? Release, double End);
}
