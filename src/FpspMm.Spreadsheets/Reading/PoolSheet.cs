using FpspMm.Problems.Moulding;
using static FpspMm.UserText;

namespace FpspMm.Spreadsheets;

/// <summary>The pools, from their sheet and the options, and what cells say is needed of them.</summary>
internal sealed class PoolSheet
{
    private const int LongestNeeds = 32_000;

    private readonly Dictionary<string, double> _capacities = [];
    private readonly HashSet<string> _fromOptions = [];
    private readonly HashSet<string> _needed = [];

    public PoolSheet(SheetReader? sheet, IReadOnlyDictionary<string, double> stated)
    {
        var ids = Names.DeclareAll(sheet, Field.Pool);
        for (var i = 0; sheet is not null && i < ids.Length; i++)
            _capacities[ids[i]] = CapacityIn(sheet, sheet.Rows[i]);
        foreach (var (name, capacity) in stated)
        {
            var id = Find(name) ?? Names.Declare(name);
            _capacities[id] = capacity;
            _fromOptions.Add(id);
        }
        Names.IsClosed = true;
    }

    /// <summary>Those of an instance.</summary>
    public PoolSheet(IEnumerable<Pool> pools)
    {
        foreach (var pool in pools)
            _capacities[Names.Declare(pool.Id)] = pool.Capacity;
        Names.IsClosed = true;
    }

    public Names Names { get; } = new("pool");

    public IReadOnlyList<Pool> All => [.. Names.All.Select(id => new Pool(id, _capacities[id]))];

    /// <summary>The id of a pool, whose name may be in the singular or the plural.</summary>
    public string? Find(string name) =>
        Names.Find(name) ?? Names.Find(name + "s") ?? Names.Find(name + "es") ?? (name is [.. var one, 's'] ? Names.Find(one) : null);

    /// <summary>What a cell lists; null if it is empty, and nothing if it says "none".</summary>
    public Dictionary<string, double>? NeedsIn(SheetReader sheet, GridRow row, Field field)
    {
        if (sheet.Cell(row, field) is not { } cell || BrokenCell.In(cell) is not null)
            return null;
        var text = cell as string ?? IdText.Of(cell) ?? "";
        var isName = Names.Find(text) is not null;
        if (!isName && Vocabulary.MeansNobody(text))
            return [];
        if (!isName && Vocabulary.MeansNothing(text))
        {
            if (field is Field.SetupNeeds or Field.RunNeeds)
                sheet.Warn(row, field, "was read as an empty cell, so the usual needs apply.", "Clear it, or write none if nothing is needed.");
            return null;
        }
        var needs = new Dictionary<string, double>();
        var items = NeedsText.Items(Shorten(text, LongestNeeds)).SelectMany(item => NeedOf(item) is null ? NeedsText.BetweenAnds(item) : [item]);
        foreach (var item in items.DefaultIfEmpty(text))
        {
            if (NeedOf(item) is var (pool, amount))
                Add(needs, pool, amount, sheet, row, field);
            else
                sheet.Fault(row, field, WhyUnknown(item));
        }
        return needs;
    }

    /// <summary>Adds what a cell needs of one pool, or else a fault.</summary>
    public void Add(Dictionary<string, double> needs, string pool, double amount, SheetReader sheet, GridRow row, Field field)
    {
        _needed.Add(pool);
        var asks = $"asks for {Number(amount)} of the pool {Quote(pool)}";
        if (amount < 0 || !HasTwoDecimals(amount))
            sheet.Fault(row, field, $"{asks}. Give 0 or more, with at most two decimals.");
        else if (_capacities[pool] is > 0 and var capacity && amount > capacity)
            sheet.Fault(row, field, $"{asks}, whose capacity is {Number(capacity)}. Ask for less, or raise the capacity.");
        else if (!needs.TryAdd(pool, amount))
            sheet.Fault(row, field, $"{asks}, which its row already needs. Keep one amount.");
    }

    public void ReportUnused(Remarks remarks)
    {
        var isFromOptions = Names.All.Except(_needed).ToLookup(_fromOptions.Contains);
        static string? Text(IEnumerable<string> pools) => pools.Any()
            ? $"No work needs the pools {Remarks.List(pools)}. Check their names, or list them under Set-up needs or Run needs."
            : null;
        remarks.Warn(Text(isFromOptions[true]));
        remarks.Note(Text(isFromOptions[false]));
    }

    private static bool HasTwoDecimals(double amount) => Math.Abs(Math.Round(amount, 2) - amount) <= 1e-11 * amount;

    private static double CapacityIn(SheetReader sheet, GridRow row)
    {
        sheet.Required(row, Field.Capacity);
        var capacity = sheet.Number(row, Field.Capacity);
        if (capacity is { } given && (given <= 0 || !HasTwoDecimals(given)))
            sheet.Fault(row, Field.Capacity, "is no capacity. Give a number above 0, with at most two decimals.");
        return capacity ?? 0;
    }

    private (string Pool, double Amount)? NeedOf(string item)
    {
        foreach (var (name, amount) in NeedsText.Readings(item))
        {
            if (Find(name) is { } pool)
                return (pool, amount);
        }
        return null;
    }

    private string WhyUnknown(string item)
    {
        var readings = NeedsText.Readings(item).ToArray();
        var name = readings.MinBy(reading => reading.Name.Length).Name;
        return name.Any(char.IsLetter)
            ? $"names the unknown pool {Quote(name)}. Correct it, or add it to a sheet named Pools.{Spelling.Advice(name, Names.All)}"
            : $"has {Quote(item)}, which names no pool. Write each amount with its pool, as 0.5 operators.";
    }
}
