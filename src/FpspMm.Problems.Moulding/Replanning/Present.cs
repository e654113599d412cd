namespace FpspMm.Problems.Moulding;

/// <summary>Plays the begun part of a schedule with its real times, to learn how every resource stands now.</summary>
internal sealed class Present
{
    private readonly MouldingInstance _instance;
    private readonly News _news;
    private readonly Resource[] _resources;
    private readonly Calendars _calendars;
    private readonly int?[] _machineOfMould;
    private readonly Dictionary<int, int> _latestMaintenance = [];

    public Present(Schedule schedule, News news)
    {
        (_instance, _news) = (schedule.Instance, news);
        var shop = _instance.Shop;
        var outages = news.Down.ToLookup(each => shop.IndexOf(each.Kind)[each.Resource], each => new TimeWindow(each.From ?? news.Now, each.Until));
        _resources = [.. shop.Resources.Select((resource, i) => resource with { Closed = [.. resource.Closed, .. outages[i]] })];
        _calendars = new Calendars(_instance.Closed, [.. _resources], shop.MachineCount);
        _machineOfMould = new int?[shop.ResourceCount];
        foreach (var machine in _instance.Machines)
        {
            if (machine.Mounted is { } mould)
                _machineOfMould[shop.MouldIndex[mould]] = shop.MachineIndex[machine.Id];
        }

        var (finished, running) = (news.Finished.ToDictionary(job => shop.JobIndex[job.Job]), news.Running.ToDictionary(job => shop.JobIndex[job.Job]));
        var lastBegun = new int?[shop.ResourceCount];
        foreach (var step in schedule.Steps.Where(step => finished.ContainsKey(step.Job) || running.ContainsKey(step.Job)))
            lastBegun[step.Machine] = lastBegun[step.Mould] = step.Job;
        var skipped = news.Skipped.ToHashSet();
        foreach (var each in schedule.Timetable.Events)
        {
            if (each is JobEvent job && finished.TryGetValue(job.Step.Job, out var done))
                Produce(job, done.Start, done.End);
            else if (each is JobEvent begun && running.TryGetValue(begun.Step.Job, out var underWay))
                Produce(begun, underWay.Start, underWay.End ?? ExpectedEnd(begun.Step, underWay.Start));
            else if (each is MaintenanceEvent { Resource: var resource } maintenance && (int?)maintenance.After?.Step.Job is var after && (after is null || finished.ContainsKey(after.Value) || running.ContainsKey(after.Value)))
                MaintainIfBegun(maintenance, skipped, isBehindWork: lastBegun[resource] != after);
        }
    }

    public List<Operation> Operations { get; } = [];

    public List<Maintenance> Maintenance { get; } = [];

    /// <summary>The resources whose next planned maintenance has not begun, though the job before it has.</summary>
    public HashSet<int> AwaitingMaintenance { get; } = [];

    /// <summary>The instance from now on, with the given jobs.</summary>
    public MouldingInstanceBuilder Remaining(IEnumerable<Job> jobs)
    {
        var resources = Array.ConvertAll(_resources, resource => resource with { AvailableFrom = FuzzyNumber.Max(resource.AvailableFrom, _news.Now) });
        return _instance.ToBuilder(resources.OfType<Machine>(), resources.OfType<Mould>(), jobs);
    }

    private FuzzyNumber ExpectedEnd(Step step, double start) =>
        FuzzyNumber.Max(_news.Now, _calendars.Of(step.Machine, step.Mould).Work(start, _instance.Shop.ToolingOf(step).DurationOn(step.Machine)).End);

    private void Produce(JobEvent job, double start, FuzzyNumber end)
    {
        var (shop, step, calendar) = (_instance.Shop, job.Step, _calendars.Of(job.Step.Machine, job.Step.Mould));
        Operations.Add(Timetable.Describe(_instance.Shop, job with { Period = new Period(start, end), Setup = new Period(start, start) }));
        double[] open = [.. new[] { end.Best, end.Likely, end.Worst }.Select(time => calendar.OpenTime(start, time)).Order()];
        foreach (var resource in (int[])[step.Machine, step.Mould])
        {
            FuzzyNumber aged = !shop.WearOf[resource].Exists ? 0 : shop.WearOf[resource].CountsShots ? shop.ToolingOf(step).Shots : new FuzzyNumber(open[0], open[1], open[2]);
            _resources[resource] = _resources[resource] with { AvailableFrom = end, Age = _resources[resource].Age + aged };
            AwaitingMaintenance.Remove(resource);
            EndMaintenanceBy(resource, start);
        }
        Unmount(step.Mould);
        _resources[step.Machine] = (Machine)_resources[step.Machine] with { Mounted = shop.ResourceIds[step.Mould], Family = _instance.Jobs[step.Job].Family };
        _machineOfMould[step.Mould] = step.Machine;
    }

    /// <summary>A job that started shows that the maintenance before it was over, however long it should have taken.</summary>
    private void EndMaintenanceBy(int resource, double time)
    {
        if (!_latestMaintenance.Remove(resource, out var index))
            return;
        FuzzyNumber Capped(FuzzyNumber value) => (Math.Min(value.Best, time), Math.Min(value.Likely, time), Math.Min(value.Worst, time));
        Maintenance[index] = Maintenance[index] with { Start = Capped(Maintenance[index].Start), End = Capped(Maintenance[index].End) };
    }

    private void MaintainIfBegun(MaintenanceEvent planned, HashSet<SkippedMaintenance> skipped, bool isBehindWork)
    {
        var (resource, named) = (planned.Resource, Timetable.Describe(_instance.Shop, planned));
        var period = _calendars.Of(resource).Work(_resources[resource].AvailableFrom, _instance.Shop.WearOf[resource].Duration(_resources[resource].Age));
        if (skipped.Contains(new(named.Kind, named.Resource, named.After)) || !(isBehindWork || period.Start.Likely < _news.Now))
        {
            AwaitingMaintenance.Add(resource);
            return;
        }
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
