namespace FpspMm.Problems.Moulding;

/// <summary>The calendar of each resource and of each pair, merged when first needed. Threads that race make equal ones.</summary>
internal sealed class Calendars(IReadOnlyList<TimeWindow> plant, Resource[] resources, int machineCount)
{
    // Past so many windows, a pair's calendar is merged anew each time: slow, but within memory.
    private const long MostKeptWindows = 20_000_000;

    private readonly bool[] _hasOwn = [.. resources.Select(resource => resource.Closed.Count > 0)];
    private readonly Calendar?[] _ofResource = new Calendar?[resources.Length];
    private readonly Calendar?[]?[] _ofPair = new Calendar?[]?[resources.Length];
    private long _keptWindows;

    public Calendar Plant { get; } = new(plant);

    public Calendar Of(int resource) => !_hasOwn[resource] ? Plant : _ofResource[resource] ??= new([.. plant, .. resources[resource].Closed]);

    public Calendar Of(int machine, int mould) =>
        !_hasOwn[mould] ? Of(machine)
        : !_hasOwn[machine] ? Of(mould)
        : _ofPair[mould]?[machine] ?? Merge(machine, mould);

    private Calendar Merge(int machine, int mould)
    {
        var merged = new Calendar([.. Of(machine).Windows, .. resources[mould].Closed]);
        if (Interlocked.Add(ref _keptWindows, merged.Windows.Count + machineCount) <= MostKeptWindows)
            (_ofPair[mould] ??= new Calendar?[machineCount])[machine] = merged;
        return merged;
    }
}
