using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Gives the ids in reports the instance's spelling, and those that it lacks their first one.</summary>
internal sealed class ReportIds(MouldingInstance instance)
{
    private readonly Dictionary<Field, Names> _known = new()
    {
        [Field.Machine] = Declared("machine", instance.Machines.Select(machine => machine.Id)),
        [Field.Mould] = Declared("mould", instance.Moulds.Select(mould => mould.Id)),
        [Field.Job] = Declared("job", instance.Jobs.Select(job => job.Id)),
    };

    private readonly Names _others = new("id");

    public bool Knows(Field field, object? cell) => IdText.Of(cell) is { } id && _known[field].Find(id) is not null;

    public string Spell(Field field, string id) => _known[field].Find(id) ?? _others.Find(id) ?? _others.Declare(id);

    private static Names Declared(string kind, IEnumerable<string> ids)
    {
        var names = new Names(kind);
        foreach (var id in ids)
            names.Declare(id);
        return names;
    }
}
