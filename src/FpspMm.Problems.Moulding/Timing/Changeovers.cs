using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Which changeover applies on a machine between two families, by their numbers. Family 0 is none.</summary>
internal sealed class Changeovers
{
    private const int AnyOther = -1;
    private const int AnyMachine = -1;

    // Past so many cells in all, a machine's entries are looked up one by one.
    private const long MostCells = 8_000_000;

    private readonly Dictionary<string, int> _families = [];
    private readonly Dictionary<(int Machine, int From, int To), int> _entries = [];
    private readonly int _width;

    // The first is zero, for no changeover.
    private readonly FuzzyNumber[] _times;

    // For each machine, the index of the time from each family to each. Those without entries of their own share the plant's.
    private readonly int[]?[] _tables;

    public Changeovers(Plant plant, Dictionary<string, int> machineIndex)
    {
        NumberFamilies(plant);
        _width = _families.Count + 1;
        _times = [default, .. plant.Changeovers.Select(each => each.Time)];
        int Side(string family) => family.Length == 0 ? AnyOther : _families[family];
        foreach (var each in plant.Changeovers)
            _entries[(each.Machine is null ? AnyMachine : machineIndex[each.Machine], Side(each.From), Side(each.To))] = _entries.Count + 1;

        var withOwn = _entries.Keys.Select(key => key.Machine).Append(AnyMachine).ToHashSet();
        var tables = withOwn.Order().Take((int)(MostCells / _width / _width)).ToDictionary(machine => machine, Tabulate);
        int[]? TableOf(int machine) => tables.GetValueOrDefault(withOwn.Contains(machine) ? machine : AnyMachine);
        _tables = [.. Enumerable.Range(0, plant.Machines.Count).Select(TableOf)];
    }

    public bool Any => _entries.Count > 0;

    public int FamilyCount => _width;

    /// <summary>0 also for a family to which no changeover can apply.</summary>
    public int FamilyOf(string? name) => name is null ? 0 : _families.GetValueOrDefault(name);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FuzzyNumber Between(int machine, int from, int to) =>
        _times[_tables[machine] is { } table ? table[from * _width + to] : Find(machine, from, to)];

    private void NumberFamilies(Plant plant)
    {
        string[] sides = [.. plant.Changeovers.SelectMany(each => new[] { each.From, each.To })];
        var names = sides.Where(side => side.Length > 0);
        if (sides.Contains(Changeover.AnyOther))
            names = names.Concat(plant.Jobs.Select(job => job.Family).Concat(plant.Machines.Select(machine => machine.Family)).OfType<string>());
        foreach (var name in names)
            _families.TryAdd(name, _families.Count + 1);
    }

    /// <summary>The order of precedence.</summary>
    private int Find(int machine, int from, int to)
    {
        if (from == 0 || to == 0)
            return 0;
        foreach (var on in (ReadOnlySpan<int>)[machine, AnyMachine])
        {
            if (_entries.TryGetValue((on, from, to), out var entry))
                return entry;
            if (from == to)
                continue;
            if (_entries.TryGetValue((on, AnyOther, to), out entry)
                || _entries.TryGetValue((on, from, AnyOther), out entry)
                || _entries.TryGetValue((on, AnyOther, AnyOther), out entry))
            {
                return entry;
            }
        }
        return 0;
    }

    private int[] Tabulate(int machine)
    {
        var table = new int[_width * _width];
        for (var cell = 0; cell < table.Length; cell++)
            table[cell] = Find(machine, cell / _width, cell % _width);
        return table;
    }
}
