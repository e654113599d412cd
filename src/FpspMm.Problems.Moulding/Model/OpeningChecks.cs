using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Finds work that could never be done, since the repeating windows of what it needs leave no time in common.</summary>
internal sealed class OpeningChecks
{
    private readonly Plant _plant;
    private readonly Faults _faults;
    private readonly Hours? _ofPlant;
    private readonly Dictionary<string, Hours> _ofMachine;
    private readonly Dictionary<string, Hours> _ofMould;
    private readonly Dictionary<string, Hours> _ofPool;
    private readonly Dictionary<IReadOnlyList<TimeWindow>, int> _patterns = [];
    private readonly Dictionary<IReadOnlyList<int>, bool> _areOpen = [];
    private double _turns;

    private OpeningChecks(Plant plant, Faults faults)
    {
        _plant = plant;
        _faults = faults;
        _ofPlant = HoursOf("the plant", plant.Closed);
        _ofMachine = ById("machine", plant.Machines.Select(machine => (machine.Id, machine.Closed)));
        _ofMould = ById("mould", plant.Moulds.Select(mould => (mould.Id, mould.Closed)));
        _ofPool = ById("pool", plant.Pools.Select(pool => (pool.Id, pool.Closed)));
    }

    /// <summary>For a plant with no other fault.</summary>
    public static void Run(Plant plant, Faults faults)
    {
        var checks = new OpeningChecks(plant, faults);
        if (checks._patterns.Count > 0 && checks.CheckEachAlone())
            checks.CheckWork();
    }

    private Dictionary<string, Hours> ById(string kind, IEnumerable<(string Id, IReadOnlyList<TimeWindow> Closed)> owners)
    {
        var hours = new Dictionary<string, Hours>();
        foreach (var (id, closed) in owners.Where(owner => owner.Closed.Count > 0))
        {
            if (HoursOf($"{kind} {Quote(id)}", closed) is { } own)
                hours[id] = own;
        }
        return hours;
    }

    private Hours? HoursOf(string owner, IEnumerable<TimeWindow> closed)
    {
        var repeating = ValueList.Of(closed.Where(window => window.Every is not null));
        if (repeating.Count == 0)
            return null;
        _patterns.TryAdd(repeating, _patterns.Count);
        return new Hours(owner, _patterns[repeating], repeating);
    }

    private bool CheckEachAlone()
    {
        if (!Check("closed", "", []))
            return false;
        foreach (var hours in _ofMachine.Values.Concat(_ofMould.Values).Concat(_ofPool.Values))
            Check(hours.Owner, "", [hours]);
        return _faults.Count == 0;
    }

    private void CheckWork()
    {
        foreach (var resource in _plant.Machines.Concat<Resource>(_plant.Moulds))
        {
            var (kind, hours) = resource is Machine ? ("machine", _ofMachine) : ("mould", _ofMould);
            if (_plant.PolicyOf(resource) is { Bands.Count: > 0, Needs: { Count: > 0 } needs })
                Check($"{kind} {Quote(resource.Id)}", "its maintenance", [hours.GetValueOrDefault(resource.Id), .. PoolsOf(needs)]);
        }
        var moulds = _plant.Moulds.ToDictionary(mould => mould.Id);
        foreach (var job in _plant.Jobs)
        {
            foreach (var id in job.AllMoulds)
                CheckJob(job, moulds[id]);
            if (!job.HasMould)
                CheckJob(job, Mould.None);
        }
    }

    private void CheckJob(Job job, Mould mould)
    {
        var place = $"job {Quote(job.Id)}";
        var ofMould = _ofMould.GetValueOrDefault(mould.Id);
        var mayNeedSetup = mould.SetupTime.Worst > 0 || (job.Family is not null && _plant.Changeovers.Count > 0);
        var machines = _plant.MachinesFor(job, mould).Take(_ofMachine.Count == 0 ? 1 : int.MaxValue);
        foreach (var ofMachine in machines.Select(_ofMachine.GetValueOrDefault).DistinctBy(hours => hours?.Pattern))
        {
            Check(place, "its production", [ofMachine, ofMould, .. PoolsOf(_plant.RunNeedsOf(job, mould))]);
            if (mayNeedSetup)
                Check(place, "its set-up", [ofMachine, ofMould, .. PoolsOf(_plant.SetupNeedsOf(job, mould))]);
        }
    }

    private IEnumerable<Hours?> PoolsOf(IReadOnlyDictionary<string, double> needs) =>
        needs.Where(need => need.Value > 0).Select(need => _ofPool.GetValueOrDefault(need.Key));

    /// <summary>Each combination of patterns is judged, and reported, once.</summary>
    private bool Check(string place, string work, Hours?[] needed)
    {
        Hours[] all = [.. needed.Prepend(_ofPlant).OfType<Hours>()];
        var key = ValueList.Of(all.Select(hours => hours.Pattern).Distinct().Order());
        if (key.Count == 0)
            return true;
        if (_areOpen.TryGetValue(key, out var isOpen))
            return isOpen;

        var cycle = Cycle.TryCreate(all.SelectMany(hours => hours.Repeating).Distinct());
        var owners = string.Join(" and ", all.Select(hours => hours.Owner));
        var consequence = work.Length > 0 ? $", so {work} cannot be planned" : "";
        if (cycle is null)
        {
            _faults.Add(place, $"the repeating windows of {owners} line up only after more than {Limits.Windows} of them{consequence}. "
                + "Let them repeat at times that go into each other, such as a day and a week, and start near the plan's start.");
        }
        else if (!cycle.IsEverOpen)
        {
            var state = all.Length == 1 ? "is never open" : "are never open together";
            _faults.Add(place, $"{owners} {state}{consequence}. Shorten a repeating closed window.");
        }
        CountTurns(cycle?.Turns ?? Limits.Windows);
        return _areOpen[key] = cycle is { IsEverOpen: true };
    }

    private void CountTurns(double turns)
    {
        _turns += turns;
        if (_turns <= Limits.MergedWindows)
            return;
        _faults.Add("closed", $"the repeating windows combine into more than {Limits.MergedWindows}. Give more resources the same hours.");
        throw _faults.ToException();
    }

    /// <summary>Someone's repeating windows. Equal ones have the same pattern.</summary>
    private sealed record Hours(string Owner, int Pattern, IReadOnlyList<TimeWindow> Repeating);
}
