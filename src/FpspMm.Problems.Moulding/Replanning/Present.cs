namespace FpspMm.Problems.Moulding;

/// <summary>What is left of a run that is going on: its step, from when, and when it is expected to end.</summary>
internal sealed record LotUnderWay(ProductionRun Run, Step Step, Period Period, Calendar Calendar);

/// <summary>
/// Plays a history with its real times, to learn how every resource stands: now, or if it is at work, when what is left of its run began.
/// </summary>
internal sealed class Present
{
    private readonly PlantHistory _history;
    private readonly Resource[] _resources;
    private readonly FuzzyNumber[] _shares;
    private readonly int?[] _machineOfMould;
    private readonly double[] _lastStarts;
    private readonly Dictionary<int, Overhaul> _latestOverhaul = [];
    private readonly Dictionary<ProductionRun, ProductionRun> _settled = new(ReferenceEqualityComparer.Instance);

    public Present(PlantHistory history, Faults faults)
    {
        _history = history;
        Site = Moulding.Site.Of(history, faults);
        _resources = [.. Shop.Resources];
        _shares = new FuzzyNumber[Shop.Pools.ShareCount];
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

    /// <summary>The maintenance that may still be going on, by its resource.</summary>
    public IEnumerable<(int Resource, double End)> MaintenanceUnderWay =>
        _latestOverhaul.Select(each => (each.Key, End: Periods[each.Value].End.Worst)).Where(each => each.End > Now);

    /// <summary>A run as the history is to keep it.</summary>
    public ProductionRun Settled(ProductionRun run) => _settled.GetValueOrDefault(run, run);

    /// <summary>Whether a maintenance has not begun, and nothing else has since on its resource.</summary>
    public bool IsAwaited(Overhaul overhaul) => !Periods.ContainsKey(overhaul) && IndexOf(overhaul) is { } resource && !IsBehindWork(overhaul, resource);

    private int? IndexOf(Overhaul overhaul) => Shop.IndexOf(overhaul.Kind).TryGetValue(overhaul.Resource, out var resource) ? resource : null;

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

    private void Produce(ProductionRun run, long rest)
    {
        // One that has nothing left to make has ended by now.
        if (run.End is null && rest == 0)
            run = _settled[run] = run with { End = Math.Max(run.Start, run.CountedAt ?? Now), Pieces = null, CountedAt = null, RestLength = null, ExpectedEnd = null, SetupStart = null };
        int[] resources = [.. ResourcesOf(run)];
        var calendar = CalendarOf(run, resources);

        // A set-up under way is left to the remaining problem, where it holds its pools.
        var doneUntil = run.End ?? run.SetupStart ?? run.RestStart;
        foreach (var resource in resources)
        {
            var wear = Shop.WearOf[resource];
            var aged = !wear.Exists || run.Made == 0 ? 0 : wear.CountsShots ? run.Shots : calendar.OpenTime(run.Start, doneUntil);
            _resources[resource] = _resources[resource] with { AvailableFrom = doneUntil, Age = _resources[resource].Age + aged };
            EndMaintenanceBy(resource, run.SetupStart ?? run.Start);
        }
        if (run.SetupStart is null)
            Mount(run, resources);
        if (run.End is null)
            GoOn(run, Shop.Lots.Sized(new Step(Shop.JobIndex[run.Job], resources[0], resources[1]), rest), calendar);
    }

    private Calendar CalendarOf(ProductionRun run, int[] resources)
    {
        if (resources is not [var machine, var mould])
            return resources is [var only] ? Shop.Calendars.Of(only) : Shop.Calendars.Plant;
        var step = new Step(Shop.JobIndex.GetValueOrDefault(run.Job), machine, mould);
        if (!Shop.JobIndex.ContainsKey(run.Job) || !Shop.Allows(step))
            return Shop.Calendars.Of(machine);
        var tooling = Shop.ToolingOf(step);
        return Shop.Calendars.Of(machine, mould, tooling.RunNeeds.For(tooling.DurationOf(step)));
    }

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

    private void GoOn(ProductionRun run, Step step, Calendar calendar)
    {
        var start = run.RestStart;
        var end = run.ExpectedEnd ?? calendar.Work(start, run.RestLength ?? Shop.ToolingOf(step).DurationOf(step)).End;
        if (run.ExpectedEnd is { } given)
        {
            var length = Calendar.Ordered(calendar.OpenTime(start, given.Best), calendar.OpenTime(start, given.Likely), calendar.OpenTime(start, given.Worst));
            _settled[run] = run with { ExpectedEnd = null, RestLength = length };
        }
        Running.Add(new LotUnderWay(Settled(run), step, new Period(start, FuzzyNumber.Max(Now, end)), calendar));
    }

    /// <summary>A job that started shows that the maintenance before it was over, however long it should have taken.</summary>
    private void EndMaintenanceBy(int resource, double time)
    {
        if (_latestOverhaul.Remove(resource, out var overhaul) && Periods[overhaul] is var (start, end))
            Periods[overhaul] = new Period(FuzzyNumber.Min(start, time), FuzzyNumber.Min(end, time));
    }

    private void MaintainIfBegun(Overhaul overhaul)
    {
        if (IndexOf(overhaul) is not { } resource || !Shop.WearOf[resource].Exists)
            return;
        var duration = Shop.WearOf[resource].Duration(_resources[resource].Age);
        var needs = Shop.WearOf[resource].Needs.For(duration);
        var period = Shop.Calendars.Of(resource, resource, needs).Work(needs.WaitFor(_shares, overhaul.Ready), duration);
        if (period.Start.Likely >= Now && !IsBehindWork(overhaul, resource))
            return;
        needs.HoldUntil(_shares, period.End);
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
