using static FpspMm.Spreadsheets.Field;

namespace FpspMm.Spreadsheets;

internal enum SheetKind { Settings, Jobs, Moulds, Machines, UnitTimes, Changeovers, Closed, Maintenance, Pools, RunningLots, Shifts, Items, Overtime, OwnRules }

/// <summary>What a kind of sheet is called, and what it may hold.</summary>
/// <param name="Names">Its names, without case and punctuation.</param>
/// <param name="Fields">Its columns. One headed Id holds the first, unless another does.</param>
internal sealed record SheetLayout(string[] Names, Field[] Fields)
{
    private static readonly Field[] s_ofResource = [AvailableFrom, Age, Maintenance];
    private static readonly Field[] s_ofWork = [Scrap, SetupNeeds, RunNeeds, Setters, Operators];

    public static IReadOnlyDictionary<SheetKind, SheetLayout> All { get; } = new Dictionary<SheetKind, SheetLayout>
    {
        [SheetKind.Jobs] = new(["jobs", "job", "orders", "order"], JobColumns.Fields(version: 1))
        {
            Later = JobColumns.Fields(version: 2),
        },
        [SheetKind.Moulds] = new(["moulds", "mould", "molds", "mold", "tools"], [Mould, Machine, UnitTime, Spread, Cavities, SetupTime, .. s_ofResource])
        {
            Later = s_ofWork,
        },
        [SheetKind.Machines] = new(["machines", "machine", "presses"], [Machine, Mounted, Family, .. s_ofResource]),
        [SheetKind.Pools] = new(["pools"], [Pool, Capacity]),
        [SheetKind.UnitTimes] = new(["unittimes", "cycletimes"], [Mould, Machine, UnitTime, Spread]),
        [SheetKind.Changeovers] = new(["changeovers"], [From, To, Time]) { Later = [Machine], Families = [From, To] },
        [SheetKind.Closed] = new(["closed", "holidays"], [From, To, Date, Machine, Mould]) { Later = [Pool, Every] },
        [SheetKind.Maintenance] = new(["maintenance"], [Policy, AgeIn, MaxAge, UpTo, Fixed, PerAge]) { Later = [Strict, Needs] },
        [SheetKind.RunningLots] = new(["runninglots"], [Job, Machine, Mould, Batch, Exempt]),
        [SheetKind.Shifts] = new(["shifts", "workinghours", "workingtimes"], [Date, From, To, Machine, Pool])
        {
            OwnHeaders = new() { ["days"] = Date, ["weekday"] = Date, ["weekdays"] = Date, ["start"] = From, ["end"] = To },
        },
        [SheetKind.Overtime] = new(["overtime"], [From, To, Date, Machine, Pool]) { OwnHeaders = new() { ["start"] = From, ["end"] = To } },
        [SheetKind.OwnRules] = new(["ownrules"], [OwnRule, IsLimit, Weight]),
        [SheetKind.Items] = new(["items", "parts", "articles", "products"], [Item, Mould]),
        [SheetKind.Settings] = new(["settings"], [Setting, Value]),
    };

    /// <summary>Headers, without case and punctuation, that have this meaning on no other sheet.</summary>
    public Dictionary<string, Field> OwnHeaders { get; init; } = [];

    /// <summary>Whether a column that is not read needs no note, since it is surely meant for the work list.</summary>
    public Func<string, bool> IsForPeople { get; init; } = _ => false;

    /// <summary>Its <see cref="LaterColumns"/>.</summary>
    public Field[] Later { get; init; } = [];

    /// <summary>Its columns that hold families, though their headers stand for times on another sheet.</summary>
    public Field[] Families { get; init; } = [];

    public static SheetKind? KindOf(string name) =>
        All.Where(each => each.Value.Names.Contains(Folding.Plain(name))).Select(each => (SheetKind?)each.Key).FirstOrDefault();

    public SheetLayout With(Field[] further) => this with { Fields = [.. Fields, .. further] };

    public Meaning? MeaningOf(string header, SpreadsheetOptions options) =>
        !Headers.IsMapped(header, options) && OwnHeaders.TryGetValue(Folding.Plain(header), out var own)
            ? new Meaning(own, Case.Likely, null)
            : Headers.MeaningOf(header, options);
}
