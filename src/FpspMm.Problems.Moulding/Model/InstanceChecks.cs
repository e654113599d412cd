using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Finds every fault in an instance's parts, whether they came from code or from a file.</summary>
internal sealed class InstanceChecks(Plant parts, Faults faults)
{
    private readonly ValueChecks _values = new(faults);
    private readonly Dictionary<string, Machine> _machines = [];
    private readonly Dictionary<string, Mould> _moulds = [];
    private readonly Dictionary<string, Pool> _pools = [];

    private PoolChecks Staffing => field ??= new PoolChecks(parts, _pools, faults);

    public static void Run(Plant parts, Faults faults) => new InstanceChecks(parts, faults).Run();

    /// <summary>How messages name an item: by its id, or by its number if it has none.</summary>
    public static string Place(string kind, string? id, int index) => string.IsNullOrWhiteSpace(id) ? $"{kind} number {index + 1}" : $"{kind} {Quote(id)}";

    private void Run()
    {
        if (parts.Name is null)
            faults.Add("name", "it is null. Give the instance a name.");
        CheckObjectives();
        CheckPools();
        CheckPolicy("machineMaintenance", parts.MachineMaintenance);
        CheckPolicy("mouldMaintenance", parts.MouldMaintenance);
        _values.CheckWindows("", parts.Closed);
        _values.CheckOpenWindows("", parts.Open);
        if (parts.Clock is { } clock && !Enum.IsDefined(clock.Unit))
            faults.Add("clock", $"the unit {clock.Unit} is unknown. Use seconds, minutes, hours or days.");
        var machines = Index("machine", parts.Machines, machine => machine.Id, _machines, Limits.Machines);
        var needsNoMoulds = parts is { Moulds.Count: 0, Jobs.Count: > 0 } && parts.Jobs.All(job => job is { HasMould: false });
        var moulds = needsNoMoulds ? [] : Index("mould", parts.Moulds, mould => mould.Id, _moulds, Limits.Moulds);
        ChangeoverChecks.Run(parts, _machines, _values, faults);
        var withOwnWindows = machines.Count(each => each.Item.Closed.Count > 0) + moulds.Count(each => each.Item.Closed.Count > 0);
        if ((long)withOwnWindows * parts.Closed.Count > Limits.MergedWindows)
            faults.Add("closed", $"{parts.Closed.Count} windows times {withOwnWindows} resources with windows of their own is above the limit of {Limits.MergedWindows}. Shorten the calendar.");
        var mountedOn = new Dictionary<string, string>();
        foreach (var (machine, place) in machines)
        {
            CheckResource(machine, place);
            _values.CheckOpenWindows(place, machine.Open);
            if (machine.Mounted is { } id && Find(place, "mould", id, _moulds) is not null && !mountedOn.TryAdd(id, place))
                faults.Add(place, $"the mould {Quote(id)} is mounted here and on {mountedOn[id]}. Mount it on one.");
            if (machine is { TakesMoulds: false, Mounted: { } mounted })
                faults.Add(place, $"it takes no moulds, but {Quote(mounted)} is mounted on it. Take that off, or let it take moulds.");
        }
        foreach (var (mould, place) in moulds)
            CheckMould(mould, place);
        var jobs = Index("job", parts.Jobs, job => job.Id, [], Limits.Jobs);
        CheckOwnTimeCount(jobs.Select(each => each.Item));
        foreach (var (job, place) in jobs)
            CheckJob(job, place);
        FurtherOrderChecks.Run(jobs, _values, faults);
        StepChecks.Run(jobs, _values, faults);
        DetailChecks.Check(parts.Jobs, faults);
        if (parts.Running.Any(lot => lot?.Job is null || lot.Machine is null))
            faults.Add("running", "an entry, its job or its machine is null. Name a job and a machine in each.");
        if (faults.Count > 0)
            return;

        // These look at several parts together, and rely on each being sound.
        OpeningChecks.Run(parts, faults);
        OvertimeChecks.Run(parts, faults);
        StrictAgeChecks.Run(parts, faults);
        FurtherOrderChecks.CheckShots(parts.Jobs, _moulds, faults);
        Staffing.CheckShareCount();
    }

    private List<(T Item, string Place)> Index<T>(string kind, IReadOnlyList<T> items, Func<T, string> idOf, Dictionary<string, T> byId, int most)
    {
        if (items.Count == 0)
            faults.Add(kind + "s", "there are none. Add at least one.");
        if (items.Count > most)
        {
            faults.Add("", Limits.TooMany(kind, items.Count, most));
            throw faults.ToException();
        }
        var placed = new List<(T, string)>();
        for (var i = 0; i < items.Count; i++)
        {
            var id = items[i] is null ? null : idOf(items[i]);
            var place = Place(kind, id, i);
            if (string.IsNullOrWhiteSpace(id))
                faults.Add(place, "it has no id. Give it one.");
            else if (!byId.TryAdd(id, items[i]))
                faults.Add(place, $"the id is used again by {kind} number {i + 1}. Give each {kind} its own.");
            else if (id.Length > Limits.IdLength)
                faults.Add(place, $"the id has {id.Length} characters. Shorten it to {Limits.IdLength}.");
            if (items[i] is not null)
                placed.Add((items[i], place));
        }
        return placed;
    }

    private void CheckObjectives()
    {
        RuleChecks.Run(parts, faults);
        var objectives = parts.Objectives;
        if ((objectives.Count == 0 && !parts.Rules.Any(rule => rule is { IsLimit: false })) || !objectives.All(Enum.IsDefined))
            faults.Add("objectives", $"name one or more of {string.Join(", ", Words<MouldingObjective>.All.Keys)}.");
        else if (objectives.GroupBy(objective => objective).FirstOrDefault(group => group.Count() > 1) is { } repeated)
            faults.Add("objectives", $"{Words.Of(repeated.Key)} is named twice. Name it once.");
    }

    private void CheckPools()
    {
        foreach (var (pool, place) in parts.Pools.Count == 0 ? [] : Index("pool", parts.Pools, pool => pool.Id, _pools, Limits.Pools))
        {
            Staffing.CheckCapacity(pool, place);
            _values.CheckWindows(place, pool.Closed);
            _values.CheckOpenWindows(place, pool.Open);
        }
        CheckNeeds("", parts.SetupNeeds, parts.RunNeeds);
    }

    private void CheckNeeds(string place, IReadOnlyDictionary<string, double>? setup, IReadOnlyDictionary<string, double>? run)
    {
        Staffing.CheckNeeds(place, "setupNeeds", setup);
        Staffing.CheckNeeds(place, "runNeeds", run);
    }

    private void CheckPolicy(string place, MaintenancePolicy? policy)
    {
        _values.CheckPolicy(place, policy);
        Staffing.CheckNeeds(place, "needs", policy?.Needs);
    }

    private void CheckResource(Resource resource, string place)
    {
        _values.CheckTime(place, "availableFrom", resource.AvailableFrom);
        _values.CheckTime(place, "age", resource.Age);
        _values.CheckWindows(place, resource.Closed);
        if (resource.Maintenance is not null)
            CheckPolicy($"{place}, maintenance", resource.Maintenance);
    }

    private void CheckMould(Mould mould, string place)
    {
        CheckResource(mould, place);
        _values.CheckTime(place, "unitTime", mould.UnitTime);
        _values.CheckTime(place, "setupTime", mould.SetupTime);
        _values.CheckScrap(place, mould.Scrap);
        CheckNeeds(place, mould.SetupNeeds, mould.RunNeeds);
        if (mould.Cavities < 1)
            faults.Add(place, $"cavities is {Number(mould.Cavities)}. Give 1 or more.");
        foreach (var machine in (mould.Machines ?? []).Concat(mould.UnitTimeOn.Keys))
            Find(place, "machine", machine, _machines);
        foreach (var (machine, time) in mould.UnitTimeOn)
            _values.CheckTime(place, $"the unit time on {Quote(machine)}", time);
    }

    private void CheckJob(Job job, string place)
    {
        var faultsBefore = faults.Count;
        if (job.Batch is < 1 or > (long)Limits.Time)
            faults.Add(place, $"batch is {Number(job.Batch)}. Give a whole number from 1 to {Number(Limits.Time)}.");
        if (job.SpareMoulds.Count > Limits.SpareMoulds)
            faults.Add(place, Limits.TooMany("spare mould", job.SpareMoulds.Count, Limits.SpareMoulds));
        if (job.Machines is { Count: 0 })
            faults.Add(place, "it has no usable machine, as machines is empty. List one, or leave the field out to allow any.");
        if (job.MinLot < 1)
            faults.Add(place, $"minLot is {Number(job.MinLot.Value)}. Give 1 or more, or leave it out to keep the job whole.");
        _values.CheckScrap(place, job.Scrap ?? 0);
        CheckNeeds(place, job.SetupNeeds, job.RunNeeds);
        _values.CheckTime(place, "unitTime", job.UnitTime);
        _values.CheckTime(place, "release", job.Release);
        _values.CheckNumber(place, "weight", job.Weight);
        _values.CheckNumber(place, "due", Math.Abs(job.Due ?? 0));
        _values.CheckNumber(place, "deadline", Math.Abs(job.Deadline ?? 0));
        if (job.Cavities < 1)
            faults.Add(place, $"cavities is {Number(job.Cavities.Value)}. Give 1 or more, or leave it out for the mould's.");
        foreach (var machine in (job.Machines ?? []).Concat(job.UnitTimeOn.Keys))
            Find(place, "machine", machine, _machines);
        foreach (var (machine, time) in job.UnitTimeOn)
            _values.CheckTime(place, $"the unit time on {Quote(machine)}", time);
        if (!job.HasMould)
            CheckWithoutMould(job, place);
        Mould[] moulds = [.. job.AllMoulds.Select(id => Find(place, "mould", id, _moulds)).OfType<Mould>().Where(HasYield)];
        if (!job.HasMould)
            moulds = [Mould.None];
        if (faults.Count == faultsBefore && moulds.Length > 0 && _machines.Count > 0)
            CheckToolings(job, moulds, place);
    }

    /// <summary>Most such jobs have merely forgotten their mould, so that mend comes first.</summary>
    private void CheckWithoutMould(Job job, string place)
    {
        if (job.SpareMoulds.Count > 0)
            faults.Add(place, "it has spare moulds, but a mould is not named as its own. Give its id.");
        else if (job.Machines is null)
            faults.Add(place, "it names no mould and no machine. Give its mould; or, if it needs none, list its machines.");
        else if (job is { UnitTime: null, UnitTimeOn.Count: 0 })
            faults.Add(place, "it names no mould and no unit time. Give its mould; or, if it needs none, give its own time for a piece.");
    }

    private void CheckOwnTimeCount(IEnumerable<Job> jobs)
    {
        long CountOf(Job job) =>
            !job.HasMould ? job.Machines?.Count ?? 0
            : job.UnitTimeOn.Count > 0 ? (1L + job.SpareMoulds.Count) * parts.Machines.Count
            : 0;
        if (jobs.Sum(CountOf) is var count and > Limits.OwnTimes)
        {
            faults.Add("jobs", $"those without a mould or with unitTimeOn need {count} times by machine, above the limit of {Limits.OwnTimes}. "
                + "List fewer machines, give the times to the moulds, or split the instance.");
            throw faults.ToException();
        }
    }

    private static bool HasYield(Mould mould) => mould is { Cavities: >= 1, Scrap: >= 0 and < 1 };

    private void CheckToolings(Job job, Mould[] moulds, string place)
    {
        IEnumerable<string> Usable(Mould mould) => parts.MachinesFor(job, mould);
        if (!Array.Exists(moulds, mould => Usable(mould).Any()))
            faults.Add(place, NoUsableMachine(job, moulds[0]));
        foreach (var mould in moulds)
        {
            bool IsUntimed(string? machine) => machine is not null && job.UnitTimeWith(mould, machine) is null;
            if ((job.UnitTime ?? mould.UnitTime) is null && Usable(mould).FirstOrDefault(IsUntimed) is { } untimed)
            {
                faults.Add(place, job.HasMould
                    ? $"it has no unit time with the mould {Quote(mould.Id)} on {Quote(untimed)}. Give the mould a unitTime."
                    : $"it has no unit time on {Quote(untimed)}. Add that machine to its unitTimeOn, or give it a unitTime.");
            }
            var unitTime = job.UnitTime?.Worst ?? mould.UnitTimeOn.Values.Append(mould.UnitTime ?? default).Max(time => time.Worst);
            unitTime = job.UnitTimeOn.Values.Select(time => time.Worst).Append(unitTime).Max();
            if (unitTime <= Limits.Time && unitTime * Yield.Of(job, mould).ShotsFor(job.Batch) is var lasts and > Limits.Time)
                faults.Add(place, $"it lasts {Number(lasts)}, above the limit of {Number(Limits.Time)}. Check its batch, or use a larger unit of time.");
        }
    }

    private string NoUsableMachine(Job job, Mould mould) => parts.ListedFor(job, mould).FirstOrDefault() is { } listed
        ? $"it has no usable machine, as {Quote(listed)} takes no moulds and it needs {Quote(mould.Id)}. Add a machine that does, or leave the mould out."
        : $"it has no usable machine, as its mould {Quote(mould.Id)} fits none that it may use. Add one to either list of machines.";

    private T? Find<T>(string place, string kind, string? id, Dictionary<string, T> known)
        where T : class
    {
        if (string.IsNullOrWhiteSpace(id))
            faults.Add(place, $"a {kind} is not named. Give its id.");
        else if (known.TryGetValue(id, out var found))
            return found;
        else if (known.Count > 0)
            faults.AddUnknown(place, $"the {kind} {Quote(id)} is unknown. Add it to the {kind}s, or correct the id.", id, known.Keys);
        return null;
    }
}
