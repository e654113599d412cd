namespace FpspMm.Problems.Moulding;

/// <summary>A lot that is running, and when it is expected to end.</summary>
internal sealed record RunningLot(JobEvent Lot, Period Period, Calendar Calendar);

/// <summary>
/// Plays the begun part of a schedule with its real times, to learn how every resource stands: now, or if it is at work, when its
/// running lot started.
/// </summary>
internal sealed class Present
{
    private readonly Shop _shop;
    private readonly News _news;
    private readonly Resource[] _resources;
    private readonly Calendars _calendars;
    private readonly FuzzyNumber[] _shares;
    private readonly int?[] _machineOfMould;
    private readonly Dictionary<int, int> _latestMaintenance = [];

    public Present(Schedule schedule, News news, BegunLots begun)
    {
        _shop = schedule.Instance.Shop;
        _news = news;
        var outages = news.Down.ToLookup(each => _shop.IndexOf(each.Kind)[each.Resource], each => new TimeWindow(each.From ?? news.Now, each.Until));
        _resources = [.. _shop.Resources.Select((resource, i) => resource with { Closed = [.. resource.Closed, .. outages[i]] })];
        _calendars = new Calendars(_shop.Plant.Closed, [.. _resources], _shop.MachineCount);
        _shares = new FuzzyNumber[_shop.Pools.ShareCount];
        _machineOfMould = new int?[_shop.ResourceCount];
        foreach (var machine in _shop.Plant.Machines)
        {
            if (machine.Mounted is { } mould)
                _machineOfMould[_shop.MouldIndex[mould]] = _shop.MachineIndex[machine.Id];
        }
        Play(schedule.Timetable.Events, begun);
    }

    public IReadOnlyList<Resource> Resources => _resources;

    public List<RunningLot> Running { get; } = [];

    public List<Operation> Operations { get; } = [];

    public List<Maintenance> Maintenance { get; } = [];

    /// <summary>The resources whose next planned maintenance has not begun, though the job before it has ended.</summary>
    public HashSet<int> AwaitingMaintenance { get; } = [];

    /// <summary>The maintenance that may still be going on, by its resource.</summary>
    public IEnumerable<(int Resource, double End)> MaintenanceUnderWay =>
        _latestMaintenance.Select(each => (each.Key, End: Maintenance[each.Value].End.Worst)).Where(each => each.End > _news.Now);

    private void Play(IReadOnlyList<Event> events, BegunLots begun)
    {
        var lastBegun = new JobEvent?[_shop.ResourceCount];
        foreach (var lot in begun.All.Where(lot => begun[lot] is not null))
            lastBegun[lot.Step.Machine] = lastBegun[lot.Step.Mould] = lot;
        var skipped = _news.Skipped.ToHashSet();
        foreach (var each in events)
        {
            if (each is JobEvent lot && begun[lot] is { } facts)
                Produce(lot, facts);
            else if (each is MaintenanceEvent maintenance && (maintenance.After is null || begun[maintenance.After] is { IsFinished: true }))
                MaintainIfBegun(maintenance, skipped, isBehindWork: !ReferenceEquals(lastBegun[maintenance.Resource], maintenance.After));
        }
    }

    private void Produce(JobEvent lot, Begun facts)
    {
        var step = lot.Step;
        var tooling = _shop.ToolingOf(step);
        var duration = tooling.DurationOf(step);
        var calendar = _calendars.Of(step.Machine, step.Mould, tooling.RunNeeds.For(duration));
        var period = new Period(facts.Start, facts.End ?? FuzzyNumber.Max(_news.Now, calendar.Work(facts.Start, duration).End));
        Operations.Add(Timetable.Describe(_shop, lot with { Period = period, Setup = new Period(facts.Start, facts.Start) }));
        foreach (var resource in (ReadOnlySpan<int>)[step.Machine, step.Mould])
        {
            var wear = _shop.WearOf[resource];
            var aged = !facts.IsFinished || !wear.Exists ? 0 : wear.CountsShots ? tooling.ShotsOf(step) : calendar.OpenTime(facts.Start, period.End.Likely);
            var free = facts.IsFinished ? period.End : period.Start;
            _resources[resource] = _resources[resource] with { AvailableFrom = free, Age = _resources[resource].Age + aged };
            AwaitingMaintenance.Remove(resource);
            EndMaintenanceBy(resource, facts.Start);
        }

        // A running lot has its set-up behind it, so its machine has no family to change from.
        var family = facts.IsFinished ? _shop.Plant.Jobs[step.Job].Family : null;
        Unmount(step.Mould);
        _resources[step.Machine] = (Machine)_resources[step.Machine] with { Mounted = _shop.ResourceIds[step.Mould], Family = family };
        _machineOfMould[step.Mould] = step.Machine;
        if (!facts.IsFinished)
            Running.Add(new RunningLot(lot, period, calendar));
    }

    /// <summary>A job that started shows that the maintenance before it was over, however long it should have taken.</summary>
    private void EndMaintenanceBy(int resource, double time)
    {
        if (_latestMaintenance.Remove(resource, out var index) && Maintenance[index] is var done)
            Maintenance[index] = done with { Start = FuzzyNumber.Min(done.Start, time), End = FuzzyNumber.Min(done.End, time) };
    }

    private void MaintainIfBegun(MaintenanceEvent planned, HashSet<SkippedMaintenance> skipped, bool isBehindWork)
    {
        var resource = planned.Resource;
        var named = Timetable.Describe(_shop, planned);
        var duration = _shop.WearOf[resource].Duration(_resources[resource].Age);
        var needs = _shop.WearOf[resource].Needs.For(duration);
        var period = _calendars.Of(resource, resource, needs).Work(needs.WaitFor(_shares, _resources[resource].AvailableFrom), duration);
        if (skipped.Contains(SkippedMaintenance.Naming(named)) || !(isBehindWork || period.Start.Likely < _news.Now))
        {
            AwaitingMaintenance.Add(resource);
            return;
        }
        needs.HoldUntil(_shares, period.End);
        _latestMaintenance[resource] = Maintenance.Count;
        Maintenance.Add(named with { Start = period.Start, End = period.End });
        _resources[resource] = _resources[resource] with { AvailableFrom = period.End, Age = default };
        Unmount(resource);
    }

    private void Unmount(int mould)
    {
        if (_machineOfMould[mould] is { } index && _resources[index] is Machine machine && machine.Mounted == _resources[mould].Id)
            _resources[index] = machine with { Mounted = null };
    }
}
