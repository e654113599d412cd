namespace FpspMm.Problems.Moulding;

/// <summary>The calendar of each resource and of each pair, merged when first needed. Threads that race make equal ones.</summary>
internal sealed class Calendars(IReadOnlyList<Window> plant, Resource[] resources, int machineCount)
{
    private readonly Calendar _plant = new(plant);
    private readonly bool[] _hasOwn = [.. resources.Select(resource => resource.Closed.Count > 0)];
    private readonly Calendar?[] _ofResource = new Calendar?[resources.Length];
    private readonly Calendar?[]?[] _ofPair = new Calendar?[]?[resources.Length];

    public Calendar Of(int resource) => !_hasOwn[resource] ? _plant : _ofResource[resource] ??= new([.. plant, .. resources[resource].Closed]);

    public Calendar Of(int machine, int mould) =>
        !_hasOwn[mould] ? Of(machine)
        : !_hasOwn[machine] ? Of(mould)
        : (_ofPair[mould] ??= new Calendar?[machineCount])[machine] ??= new([.. Of(machine).Windows, .. resources[mould].Closed]);
}
