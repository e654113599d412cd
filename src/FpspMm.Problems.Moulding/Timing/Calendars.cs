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
    private readonly Calendar?[] _ofResource;
    private readonly Calendar?[]?[] _ofPair;
    private readonly ConcurrentDictionary<(int Machine, int Mould, PoolHours Hours), Calendar> _withPools = new();
    private readonly ConcurrentDictionary<IReadOnlyList<TimeWindow>, Rota> _rotas = new();
    private long _keptWindows;

    public Calendars(IReadOnlyList<TimeWindow> plant, Resource[] resources, int machineCount)
    {
        _resources = resources;
        _machineCount = machineCount;
        _hasOwn = [.. resources.Select(resource => resource.Closed.Count > 0)];
        _ofResource = new Calendar?[resources.Length];
        _ofPair = new Calendar?[]?[resources.Length];
        Plant = Merge([.. plant]);
    }

    public Calendar Plant { get; }

    public Calendar Of(int resource) =>
        !_hasOwn[resource] ? Plant : _ofResource[resource] ??= Merge([.. Plant.Closed, .. _resources[resource].Closed]);

    public Calendar Of(int machine, int mould) =>
        !_hasOwn[mould] ? Of(machine)
        : !_hasOwn[machine] ? Of(mould)
        : _ofPair[mould]?[machine] ?? MergePair(machine, mould);

    /// <summary>When a pool and the plant are both open; merged anew each time.</summary>
    public Calendar Of(Pool pool) => pool.Closed.Count == 0 ? Plant : Merge([.. Plant.Closed, .. pool.Closed]);

    /// <summary>For work on a machine and a mould that needs pools. For maintenance, both are the one resource.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Calendar Of(int machine, int mould, Needs needs) =>
        needs.Hours is not { } hours ? machine == mould ? Of(machine) : Of(machine, mould)
        : _hasOwn[machine] || _hasOwn[mould] ? WithPools(machine, mould, hours)
        : hours.InPlant ??= Merge([.. Plant.Closed, .. hours.Closed]);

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
        var merged = Merge([.. Of(machine).Closed, .. _resources[mould].Closed, .. hours.Closed]);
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

    private static Rota NewRota(IReadOnlyList<TimeWindow> repeating) => Cycle.TryCreate(repeating) is { IsEverOpen: true } cycle
        ? new Rota(cycle)
        : throw new InvalidOperationException("The instance's checks let through hours that leave no time to work.");
}
