using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>The calendar of each resource, pair and crew, merged when first needed. Threads that race make equal ones.</summary>
internal sealed class Calendars
{
    // Past so many windows, a combination's calendar is merged anew each time: slow, but within memory.
    private const long MostKeptWindows = 10_000_000;

    private readonly Resource[] _resources;
    private readonly int _machineCount;
    private readonly bool[] _hasOwn;
    private readonly Machine[] _withOvertime;

    // The plant's closed time in which some machine works overtime, and the calendar of a resource that has no windows of its own.
    private readonly TimeWindow[] _openedBySome;
    private readonly Calendar _regular;
    private readonly Calendar?[] _ofResource;
    private readonly Calendar?[] _ofMouldAtBest;
    private readonly Calendar?[]?[] _ofPair;
    private readonly ConcurrentDictionary<(int Machine, int Mould, PoolHours Hours), Calendar> _withPools = new();
    private readonly ConcurrentDictionary<IReadOnlyList<TimeWindow>, Rota> _rotas = new();
    private long _keptWindows;

    public Calendars(Plant plant, Resource[] resources, int machineCount)
    {
        _resources = resources;
        _machineCount = machineCount;
        _hasOwn = [.. resources.Select(resource => resource.Closed.Count > 0 || resource is Machine { Open.Count: > 0 })];
        _ofResource = new Calendar?[resources.Length];
        _ofMouldAtBest = new Calendar?[resources.Length];
        _ofPair = new Calendar?[]?[resources.Length];
        _withOvertime = [.. resources.OfType<Machine>().Where(machine => machine.Open.Count > 0)];
        var closed = Overtime.Subtract(plant.Closed, plant.Open);
        (var closedToAll, _openedBySome) = Overtime.Split(closed, _withOvertime.SelectMany(machine => machine.Open));
        Plant = Merge(closedToAll);
        _regular = _openedBySome.Length == 0 ? Plant : Merge([.. closedToAll, .. _openedBySome]);
    }

    /// <summary>The time in which no machine works, not even in overtime. Every other calendar has these windows, and perhaps more.</summary>
    public Calendar Plant { get; }

    /// <summary>Whether any machine or mould has other hours than <see cref="Plant"/>.</summary>
    public bool Differ => _hasOwn.Contains(true);

    /// <summary>A machine's hours, or those in which a mould can be maintained.</summary>
    public Calendar Of(int resource) => !_hasOwn[resource] ? _regular : _ofResource[resource] ??= Merge([.. Plant.Closed, .. FurtherWindowsOf(resource)]);

    /// <summary>The most time in which a resource can be at work. A mould works overtime with its machine.</summary>
    public Calendar AtBest(int resource) =>
        resource < _machineCount || _regular == Plant ? Of(resource) : _ofMouldAtBest[resource] ??= MergeAtBest(resource);

    public Calendar Of(int machine, int mould) =>
        !_hasOwn[mould] ? Of(machine)
        : !_hasOwn[machine] ? Of(mould)
        : _ofPair[mould]?[machine] ?? MergePair(machine, mould);

    /// <summary>When a pool and the plant are both open; merged anew each time.</summary>
    public Calendar Of(Pool pool) => pool.Closed.Count == 0 ? Plant : Merge([.. Plant.Closed, .. Overtime.Subtract(pool.Closed, pool.Open)]);

    /// <summary>For work on a machine and a mould that needs pools. For maintenance, both are the one resource.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Calendar Of(int machine, int mould, Needs needs) =>
        needs.Hours is not { } hours ? machine == mould ? Of(machine) : Of(machine, mould)
        : _hasOwn[machine] || _hasOwn[mould] ? WithPools(machine, mould, hours)
        : hours.InPlant ??= Merge([.. _regular.Closed, .. hours.Closed]);

    private Calendar MergeAtBest(int resource)
    {
        var mould = (Mould)_resources[resource];

        // What stands in for the mould of a job that has none goes to any machine.
        if (mould.Id != Job.NoMould && !Overtime.FitsAny(mould, _withOvertime))
            return Of(resource);
        return _hasOwn[resource] ? Merge([.. Plant.Closed, .. mould.Closed]) : Plant;
    }

    private TimeWindow[] FurtherWindowsOf(int resource)
    {
        TimeWindow[] closed = [.. _openedBySome, .. _resources[resource].Closed];
        return _resources[resource] is Machine machine ? Overtime.Subtract(closed, machine.Open) : closed;
    }

    private Calendar MergePair(int machine, int mould)
    {
        var merged = Merge([.. Of(machine).Closed, .. _resources[mould].Closed]);
        if (MayKeep(merged))
            (_ofPair[mould] ??= new Calendar?[_machineCount])[machine] = merged;
        return merged;
    }

    private Calendar WithPools(int machine, int mould, PoolHours hours)
    {
        var key = (_hasOwn[machine] ? machine : -1, _hasOwn[mould] ? mould : -1, hours);
        if (_withPools.TryGetValue(key, out var known))
            return known;
        var ofMould = mould == machine ? [] : _resources[mould].Closed;
        var merged = Merge([.. Of(machine).Closed, .. ofMould, .. hours.Closed]);
        if (MayKeep(merged))
            _withPools[key] = merged;
        return merged;
    }

    private bool MayKeep(Calendar calendar) => Interlocked.Add(ref _keptWindows, calendar.Closed.Length + _machineCount) <= MostKeptWindows;

    private Calendar Merge(TimeWindow[] closed)
    {
        var repeating = ValueList.Of(closed.Where(window => window.Every is not null).Distinct());
        return new Calendar(closed, repeating.Count == 0 ? null : _rotas.GetOrAdd(repeating, NewRota));
    }

    // Overtime puts off the start of repeating windows, which adds turns to those that were checked. It has its own limit.
    private static Rota NewRota(IReadOnlyList<TimeWindow> repeating) => Cycle.TryCreate(repeating, mostTurns: double.MaxValue) is { IsEverOpen: true } cycle
        ? new Rota(cycle)
        : throw new InvalidOperationException("The instance's checks let through hours that leave no time to work.");
}
