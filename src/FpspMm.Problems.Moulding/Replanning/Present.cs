namespace FpspMm.Problems.Moulding;

/// <summary>What is left of a run that is going on: its step, from when to when, and the open time and the shots that this takes.</summary>
internal sealed record LotUnderWay(ProductionRun Run, Step Step, Period Period, FuzzyNumber Length, double Shots);

/// <summary>
/// Plays a history with its real times, to learn how every resource stands: now, or if it is at work, when what is left of its run began.
/// </summary>
internal sealed class Present
{
    private readonly PlantHistory _history;
    private readonly Resource[] _resources;
    private readonly Dictionary<Shop, FuzzyNumber[]> _shares = [];

    // Each resource's age in both units, since a newer policy may count in the other.
    private readonly (FuzzyNumber Time, FuzzyNumber Shots)[] _work;
    private readonly int?[] _machineOfMould;
    private readonly double[] _lastStarts;
    private readonly Dictionary<int, Overhaul> _latestOverhaul = [];
    private readonly Dictionary<ProductionRun, ProductionRun> _settled = new(ReferenceEqualityComparer.Instance);

    public Present(PlantHistory history, Faults faults)
    {
        _history = history;
        Site = Moulding.Site.Of(history.Plant, history, faults);
        Eras = new Eras(history, Shop, faults);
        _resources = [.. Shop.Resources];
        _work = Array.ConvertAll(_resources, resource => (resource.Age, resource.Age));
        _machineOfMould = new int?[Shop.ResourceCount];
        _lastStarts = [.. _resources.Select(_ => double.NegativeInfinity)];
        PiecesLeft = [.. Shop.Lots.Batches];
        foreach (var machine in Site.Machines)
        {
            if (machine.Mounted is { } mould)
                _machineOfMould[Shop.MouldIndex[mould]] = Shop.MachineIndex[machine.Id];
        }
        foreach (var run in history.Runs)
            Count(run);
        Play();
    }

    public MouldingInstance Site { get; }

    public Shop Shop => Site.Shop;

    public Eras Eras { get; }

    public double Now => _history.Now;

    /// <summary>The history with only the maintenance that has begun, and with given ends turned into work.</summary>
    public PlantHistory History => _history with
    {
        Runs = [.. _history.Runs.Select(Settled)],
        Overhauls = [.. _history.Overhauls.Where(Periods.ContainsKey)],
    };

    public IReadOnlyList<Resource> Resources => _resources;

    /// <summary>For each job, the pieces that are not counted as made.</summary>
    public long[] PiecesLeft { get; }

    public List<LotUnderWay> Running { get; } = [];

    /// <summary>When each maintenance took place that counts as done or under way.</summary>
    public Dictionary<Overhaul, Period> Periods { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>The maintenance that may still be going on, with what it holds of the pools.</summary>
    public IEnumerable<(IReadOnlyDictionary<string, double> Needs, FuzzyNumber End)> MaintenanceUnderWay =>
        from overhaul in _latestOverhaul.Values
        where Periods[overhaul].End.Worst > Now
        let then = Eras.At(overhaul.Ready.Likely)
        select (then.Plant.PolicyOf(then.Resources[IndexOf(overhaul, then).GetValueOrDefault()]).Needs, Periods[overhaul].End);

    /// <summary>A run as the history is to keep it.</summary>
    public ProductionRun Settled(ProductionRun run) => _settled.GetValueOrDefault(run, run);

    /// <summary>Whether a maintenance has not begun, and nothing else has since on its resource.</summary>
    public bool IsAwaited(Overhaul overhaul) => !Periods.ContainsKey(overhaul) && IndexOf(overhaul) is { } resource && !IsBehindWork(overhaul, resource);

    private static int? IndexOf(Overhaul overhaul, Shop shop) => shop.IndexOf(overhaul.Kind).TryGetValue(overhaul.Resource, out var resource) ? resource : null;

    private int? IndexOf(Overhaul overhaul) => IndexOf(overhaul, Shop);

    private bool IsBehindWork(Overhaul overhaul, int resource) => _lastStarts[resource] >= overhaul.Ready.Likely;

    private IEnumerable<int> ResourcesOf(ProductionRun run)
    {
        var hasMachine = Shop.MachineIndex.TryGetValue(run.Machine, out var machine);
        if (hasMachine)
            yield return machine;
        if (Shop.MouldOn(machine, run.Mould) is { } mould && (hasMachine || !Shop.IsStandIn(mould)))
            yield return mould;
    }

    private void Count(ProductionRun run)
    {
        if (!run.IsOfEarlierOrder && Shop.JobIndex.TryGetValue(run.Job, out var job))
            PiecesLeft[job] = Math.Max(0, PiecesLeft[job] - run.Settled);
        foreach (var resource in ResourcesOf(run).Where(_ => run.End != run.Start))
            _lastStarts[resource] = Math.Max(_lastStarts[resource], run.Start);
    }

    private void Play()
    {
        long[] unclaimed = [.. PiecesLeft];
        var rests = new Dictionary<ProductionRun, long>(ReferenceEqualityComparer.Instance);
        foreach (var run in _history.Runs.Where(run => run.End is null).OrderBy(run => run.Pieces is null))
        {
            ref var left = ref unclaimed[Shop.JobIndex[run.Job]];
            rests[run] = Math.Clamp(run.Pieces - run.Made ?? left, 0, left);
            left -= rests[run];
        }
        var runs = _history.Runs.Select(run => (run.Start, End: run.End ?? double.PositiveInfinity, Fact: (object)run));
        var overhauls = _history.Overhauls.Select(each => (Start: each.Ready.Likely, End: each.Ready.Likely, Fact: (object)each));
        foreach (var (_, _, fact) in runs.Concat(overhauls).OrderBy(each => (each.Start, each.End)))
        {
            if (fact is ProductionRun run)
                Produce(run, rests.GetValueOrDefault(run));
            else
                MaintainIfBegun((Overhaul)fact);
        }
    }

    private void Produce(ProductionRun given, long rest)
    {
        var run = _settled[given] = Settle(given, rest);
        int[] resources = [.. ResourcesOf(run)];

        // A set-up under way is left to the remaining problem, where it holds its pools.
        var doneUntil = run.End ?? run.SetupStart ?? run.RestStart;
        var work = run.Made == 0 ? default : (Time: Eras.OpenTime(run, run.Start, doneUntil), run.Shots);
        foreach (var resource in resources)
        {
            _work[resource] = (_work[resource].Time + work.Time, _work[resource].Shots + work.Shots);
            var age = Shop.WearOf[resource].Exists ? AgeOf(resource, Shop.WearOf[resource]) : _resources[resource].Age;
            _resources[resource] = _resources[resource] with { AvailableFrom = doneUntil, Age = age };
            EndMaintenanceBy(resource, run.SetupStart ?? run.Start);
        }
        if (run.SetupStart is null)
            Mount(run, resources);
        if (run.End is null)
            _settled[given] = GoOn(run, new Step(Shop.JobIndex[run.Job], resources[0], resources[1]), rest);
    }

    private ProductionRun Settle(ProductionRun run, long rest)
    {
        // One that has nothing left to make has ended by now.
        if (run.End is null && rest == 0)
        {
            run = run with { End = Math.Max(run.Start, run.CountedAt ?? Now), Pieces = null, PlannedPieces = null, CountedAt = null };
            run = run with { RestLength = null, ExpectedEnd = null, SetupStart = null };
        }
        if (_history.Earlier is not [.., var latest])
            return run;

        // A set-up that began in other hours cannot be timed again from its start, so its end stands.
        if (run.SetupStart < latest.Until)
            run = run with { SetupStart = null };
        return run.Start < latest.Until ? run with { Shots = Eras.ShotsFor(run.Made, run, run.Start, run.End ?? run.RestStart) ?? run.Shots } : run;
    }

    private FuzzyNumber AgeOf(int resource, Wear wear) => wear.CountsShots ? _work[resource].Shots : _work[resource].Time;

    private void Mount(ProductionRun run, int[] resources)
    {
        var mould = Array.FindIndex(resources, resource => resource >= Shop.MachineCount && !Shop.IsStandIn(resource)) is var found and >= 0 ? resources[found] : (int?)null;
        if (mould is not null)
            Unmount(mould.Value);
        if (resources is not [var machine, ..] || machine >= Shop.MachineCount)
            return;

        // A running lot has its set-up behind it, so its machine has no family to change from.
        _resources[machine] = (Machine)_resources[machine] with { Mounted = mould is null ? null : run.Mould, Family = run.End is null ? null : run.Family };
        if (mould is not null)
            _machineOfMould[mould.Value] = machine;
    }

    private ProductionRun GoOn(ProductionRun run, Step step, long rest)
    {
        // A raised order lengthens a running lot only as far as strict ages have room.
        if (run.PlannedPieces is { } planned && Shop.ToolingOf(step) is var tooling)
        {
            var room = Room.For(Shop, step.Machine, tooling, _resources[step.Machine].Age.Worst, _resources[step.Mould].Age.Worst);
            var most = tooling.Yield.ShotsFor(rest) <= room.Shots ? rest : Math.Max(tooling.Yield.PiecesFrom(room.Shots), Math.Max(1, planned - run.Made));
            run = run with { PlannedPieces = null, Pieces = most < rest ? run.Made + most : null };
            rest = Math.Min(rest, most);
        }

        var start = run.RestStart;
        FuzzyNumber LengthUntil(FuzzyNumber time) =>
            Calendar.Ordered(Eras.OpenTime(run, start, time.Best), Eras.OpenTime(run, start, time.Likely), Eras.OpenTime(run, start, time.Worst));
        var end = FuzzyNumber.Max(Now, run.ExpectedEnd ?? Eras.EndOf(run, rest));
        if (run.ExpectedEnd is { } given)
            run = run with { ExpectedEnd = null, RestLength = LengthUntil(given) };
        step = Shop.Lots.Sized(step, rest);
        var shots = Eras.ShotsFor(rest, run, start, end.Likely) ?? Shop.ToolingOf(step).ShotsOf(step);
        Running.Add(new LotUnderWay(run, step, new Period(start, end), LengthUntil(end), shots));
        return run;
    }

    /// <summary>A job that started shows that the maintenance before it was over, however long it should have taken.</summary>
    private void EndMaintenanceBy(int resource, double time)
    {
        if (_latestOverhaul.Remove(resource, out var overhaul) && Periods[overhaul] is var (start, end))
            Periods[overhaul] = new Period(FuzzyNumber.Min(start, time), FuzzyNumber.Min(end, time));
    }

    /// <summary>It goes by the policy that held when it was due.</summary>
    private void MaintainIfBegun(Overhaul overhaul)
    {
        var then = Eras.At(overhaul.Ready.Likely);
        if (IndexOf(overhaul) is not { } resource || IndexOf(overhaul, then) is not { } index || then.WearOf[index] is not { Exists: true } wear)
            return;
        var duration = wear.Duration(AgeOf(resource, wear));
        var needs = wear.Needs.For(duration);
        Calendar CalendarIn(Shop shop) => IndexOf(overhaul, shop) is { } own
            ? shop.Calendars.Of(own, own, shop.WearOf[own].Needs.For(duration))
            : shop.Calendars.Plant;
        var shares = _shares.TryGetValue(then, out var known) ? known : _shares[then] = new FuzzyNumber[then.Pools.ShareCount];
        var period = Eras.Work(needs.WaitFor(shares, overhaul.Ready), CalendarIn, _ => duration);
        if (period.Start.Likely >= Now && !IsBehindWork(overhaul, resource))
            return;
        needs.HoldUntil(shares, period.End);
        _work[resource] = default;
        _latestOverhaul[resource] = overhaul;
        Periods[overhaul] = period;
        _resources[resource] = _resources[resource] with { AvailableFrom = period.End, Age = default };
        Unmount(resource);
    }

    private void Unmount(int mould)
    {
        if (_machineOfMould[mould] is { } index && _resources[index] is Machine machine && machine.Mounted == _resources[mould].Id)
            _resources[index] = machine with { Mounted = null };
    }
}
