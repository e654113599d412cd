using FpspMm.Problems.Moulding;
using Needs = System.Collections.Generic.IReadOnlyDictionary<string, double>;

namespace FpspMm.Spreadsheets;

/// <summary>The columns of a sheet of jobs or moulds that give lots, scrap, and what set-ups and production need.</summary>
internal sealed class WorkColumns
{
    // Each list of needs, and the column that gives the amount of its most usual pool.
    private static readonly Dictionary<Field, Field> s_amounts = new() { [Field.SetupNeeds] = Field.Setters, [Field.RunNeeds] = Field.Operators };

    private readonly SheetReader _sheet;
    private readonly PoolSheet _pools;
    private readonly Needs _plantSetupNeeds;
    private readonly Needs _plantRunNeeds;

    public WorkColumns(SheetReader sheet, PoolSheet pools, LaterColumns later, MouldingInstanceBuilder plant)
    {
        _sheet = sheet;
        _pools = pools;
        _plantSetupNeeds = plant.SetupNeeds.AsReadOnly();
        _plantRunNeeds = plant.RunNeeds.AsReadOnly();
        later.Admit(sheet, Field.MinLot, "the smallest lot into which a job may be split", row => MinLot(row));
        later.Admit(sheet, Field.Scrap, "the share of bad pieces, which more shots make up for", row => Scrap(row));
        foreach (var (list, amount) in s_amounts)
        {
            var work = list == Field.SetupNeeds ? "a set-up" : "production";
            var pool = ColumnMap.NameOf(amount);
            later.Admit(sheet, list, $"what {work} needs of the pools", row => pools.NeedsIn(sheet, row, list));
            if (Array.Exists(sheet.Rows, row => sheet.Cell(row, amount) is not null) && pools.Find(pool) is null)
                later.LeaveOut(sheet, amount, WhyUnread(amount, pool));
            later.Admit(sheet, amount, $"how many {pool} {work} needs", row => sheet.Number(row, amount));
        }
    }

    public Mould AddTo(Mould mould, GridRow row) => mould with
    {
        Scrap = Scrap(row) ?? 0,
        SetupNeeds = NeedsOf(row, Field.SetupNeeds, [null]),
        RunNeeds = NeedsOf(row, Field.RunNeeds, [null]),
    };

    private string WhyUnread(Field amount, string pool) =>
        $"{_sheet.Place}, column {UserText.Quote(_sheet.HeaderOf(amount))}: there is no pool {UserText.Quote(pool)}. "
        + $"Say how many there are (--pool {pool}=3, Pools), or list them on a sheet named Pools.";

    public double? Scrap(GridRow row) => _sheet.Read(row, Field.Scrap, cell => cell.Share());

    public long? MinLot(GridRow row) => _sheet.Read(row, Field.MinLot, cell => cell.Count(isWhole: true) is >= 1 and var pieces
        ? (long)pieces
        : throw new FormatException("is no lot. Give 1 or more pieces, or leave it empty to keep the job whole."));

    /// <summary>A list replaces all that would be inherited. An amount replaces only that of its own pool.</summary>
    /// <param name="row">The row.</param>
    /// <param name="list">The needs of the set-up, or those of the run.</param>
    /// <param name="moulds">Those that it inherits from; null for one that leaves that to the plant.</param>
    public Dictionary<string, double>? NeedsOf(GridRow row, Field list, IEnumerable<Mould?> moulds)
    {
        var listed = _pools.NeedsIn(_sheet, row, list);
        var field = s_amounts[list];
        if (_sheet.Number(row, field) is not { } amount || _pools.Find(ColumnMap.NameOf(field)) is not { } pool)
            return listed;
        var inherited = moulds.Select(mould => list == Field.SetupNeeds ? mould?.SetupNeeds ?? _plantSetupNeeds : mould?.RunNeeds ?? _plantRunNeeds);
        var needs = listed ?? OfOtherPools(row, list, pool, inherited);
        _pools.Add(needs, pool, amount, _sheet, row, field);
        return needs;
    }

    private Dictionary<string, double> OfOtherPools(GridRow row, Field list, string pool, IEnumerable<Needs> inherited)
    {
        Dictionary<string, double>[] others = [.. inherited.Select(needs => needs.Where(need => need.Key != pool).ToDictionary())];
        if (Array.Exists(others, needs => !needs.ToHashSet().SetEquals(others[0])))
        {
            _sheet.Warn(row, s_amounts[list], "was added to what the job's first mould needs, though a spare needs other pools.",
                $"List all that it needs under {Headers.Of(list)}.");
        }
        return others.FirstOrDefault() ?? [];
    }
}
