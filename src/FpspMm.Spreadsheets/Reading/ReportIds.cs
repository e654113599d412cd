using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Gives the ids in reports the instance's spelling, and those that it lacks their first one.</summary>
internal sealed class ReportIds(MouldingInstance instance)
{
    private readonly Dictionary<Field, Names> _known = new()
    {
        [Field.Machine] = Names.Of("machine", instance.Machines.Select(machine => machine.Id)),
        [Field.Mould] = Names.Of("mould", instance.Moulds.Select(mould => mould.Id)),
        [Field.Job] = Names.Of("job", instance.Jobs.Select(job => job.Id)),
    };

    private readonly Names _others = new("id");
    private readonly Dictionary<string, int> _cavities = instance.Moulds.ToDictionary(mould => mould.Id, mould => mould.Cavities);

    public bool Knows(Field field, object? cell) => IdText.Of(cell) is { } id && _known[field].Find(id) is not null;

    public string Spell(Field field, string id) => _known[field].Find(id) ?? _others.Find(id) ?? _others.Declare(id);

    /// <summary>Null for a mould that the instance lacks.</summary>
    public int? CavitiesOf(string mould) => _cavities.TryGetValue(mould, out var cavities) ? cavities : null;
}
