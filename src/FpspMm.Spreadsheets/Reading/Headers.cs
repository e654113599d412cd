namespace FpspMm.Spreadsheets;

internal sealed record Meaning(Field Field, Case Case, Unit? Unit)
{
    /// <summary>Whether the header says more than a usual one does. Such a column gives way to one with a usual header.</summary>
    public bool IsLoose { get; init; }
}

/// <summary>The usual headers. The first of each field is the one that is written.</summary>
internal static class Headers
{
    /// <summary>What a column is mapped to so that it is not read.</summary>
    public const string Ignore = "ignore";

    public const int LongestHeader = 200;

    private static readonly Dictionary<Field, string[]> s_names = new()
    {
        [Field.Id] = ["Id", "no", "code"],
        [Field.Job] = ["Job", "order", "work order", "po"],
        [Field.Mould] = ["Mould", "mold", "tool"],
        [Field.Machine] = ["Machine", "press", "presses", "eligible machine", "allowed machine"],
        [Field.Batch] = ["Batch", "quantity", "qty", "batch size", "order quantity", "order qty", "pieces"],
        [Field.UnitTime] = ["Unit time", "cycle time", "cycle"],
        [Field.Spread] = ["Spread %", "spread percent", "cycle spread", "cycle time spread"],
        [Field.Cavities] = ["Cavities", "cavity"],
        [Field.SetupTime] = ["Set-up time", "set-up"],
        [Field.Release] = ["Release", "release date", "earliest start"],
        [Field.Due] = ["Due", "due date", "deadline", "delivery date"],
        [Field.Weight] = ["Lateness weight", "weight"],
        [Field.Family] = ["Family", "colour", "color"],
        [Field.Mounted] = ["Mounted"],
        [Field.AvailableFrom] = ["Available from"],
        [Field.Age] = ["Age"],
        [Field.Maintenance] = ["Maintenance"],
        [Field.From] = ["From"],
        [Field.To] = ["To", "until"],
        [Field.Date] = ["Date", "day"],
        [Field.Time] = ["Time", "duration"],
        [Field.Policy] = ["Policy"],
        [Field.AgeIn] = ["Age in"],
        [Field.MaxAge] = ["Max age"],
        [Field.UpTo] = ["Up to"],
        [Field.Fixed] = ["Fixed time", "fixed"],
        [Field.PerAge] = ["Per age"],
        [Field.Setting] = ["Setting"],
        [Field.Value] = ["Value"],
        [Field.Pool] = ["Pool"],
        [Field.Capacity] = ["Capacity", "headcount"],
        [Field.MinLot] = ["Minimum lot", "min lot", "minimum lot size", "min lot size"],
        [Field.Scrap] = ["Scrap", "scrap rate", "scrap percent", "scrap pct", "reject rate"],
        [Field.SetupNeeds] = ["Set-up needs"],
        [Field.RunNeeds] = ["Run needs", "production needs"],
        [Field.Setters] = ["Setters"],
        [Field.Operators] = ["Operators"],
        [Field.Needs] = ["Needs"],
        [Field.Strict] = ["Strict"],
        [Field.Exempt] = ["Exempt"],
        [Field.Every] = ["Every", "repeat", "repeats", "repeat every", "repeats every"],
        [Field.Item] = ["Item", "part", "article", "product", "sku"],
        [Field.Tonnage] = ["Tonnage", "machine tonnage", "press tonnage", "clamping force", "clamp force"],
        [Field.Follows] = ["Follows"],
        [Field.Lag] = ["Lag"],
        [Field.MadeWith] = ["Made with"],
        [Field.HardDeadline] = ["Hard deadline"],
        [Field.TakesMoulds] = ["Takes moulds", "takes molds"],
        [Field.OwnRule] = ["Own rule"],
        [Field.IsLimit] = ["Is limit"],
        [Field.Shift] = ["Shift", "shift no", "shift number", "working shift"],
        [Field.Hours] = ["Hours", "press time", "machine hours", "press hours"],
        [Field.RunHours] = ["Run hours", "run time", "running hours", "running time", "net hours", "net run time", "operating hours", "operating time", "uptime"],
        [Field.Downtime] = ["Downtime", "down hours", "stop time", "stop hours", "stoppage", "stoppage time", "lost time", "lost hours"],
        [Field.Shots] = ["Shots", "shot count", "cycles"],
        [Field.GoodPieces] = ["Good pieces", "good quantity", "good qty", "good parts", "good"],
        [Field.BadPieces] =
        [
            "Scrap pieces", "scrap quantity", "scrap qty", "scrap parts", "scrap count", "scrapped", "bad pieces", "bad parts", "rejects", "rejected",
            "reject pieces", "reject quantity", "reject qty", "rejected pieces", "defects", "defect quantity", "defect qty",
        ],
    };

    private static readonly Dictionary<string, Field> s_fields = s_names
        .SelectMany(pair => pair.Value.SelectMany(name => Endings(pair.Key).Select(ending => (Name: Folding.Plain(name + ending), pair.Key)))).DistinctBy(each => each.Name).ToDictionary();

    private static readonly (string Word, Case Case)[] s_cases =
    [
        ("best", Case.Best), ("min", Case.Best), ("optimistic", Case.Best), ("likely", Case.Likely), ("mostlikely", Case.Likely),
        ("worst", Case.Worst), ("max", Case.Worst), ("pessimistic", Case.Worst),
    ];

    public static IEnumerable<string> Usual => s_names.Values.Select(names => names[0].ToLowerInvariant());

    public static string Of(Field field, Case? which = null) => which is null ? s_names[field][0] : $"{which} {s_names[field][0].ToLowerInvariant()}";

    /// <summary>Case, spaces and punctuation do not count, unless a header such as # has nothing else.</summary>
    public static bool AreAlike(string first, string second) => first == second || (Folding.Plain(first) is [_, ..] plain && plain == Folding.Plain(second));

    public static bool IsAlikeButForUnit(string header, string name) => HeaderText.NamesWithoutUnit(header).Any(each => AreAlike(each, name));

    public static bool IsKnown(string header, SpreadsheetOptions options) =>
        (MeaningOf(header, options) is { Unit.Kind: not UnitKind.Unknown } or { Unit: null } && !IsCommonElsewhere(header) && !IsNewToJobs(header))
        || IsMapped(header, options)
        || options.Columns.Keys.Any(name => IsAlikeButForUnit(header, name));

    /// <summary>Any plant's tables have such a header, so it says nothing of which row is the header, or which sheet has the jobs.</summary>
    public static bool IsCommonElsewhere(string header) => MeaningOf(header)?.Field is Field.Item or Field.Tonnage or Field.Downtime or Field.BadPieces;

    /// <summary>An older file may have it as a detail, so it has no say in how that file's table is found.</summary>
    public static bool IsNewToJobs(string header) => MeaningOf(header)?.Field is Field.Follows or Field.Lag or Field.MadeWith or Field.HardDeadline;

    public static bool IsCase(string word) => s_cases.Any(each => each.Word == Folding.Plain(word));

    public static bool IsMapped(string header, SpreadsheetOptions options) => MappingOf(header, options) is not null;

    public static Meaning? MeaningOf(string header, SpreadsheetOptions options)
    {
        if (MappingOf(header, options) is not { } usual)
            return MeaningOf(header) is var own && own?.Field == Field.Scrap ? OfScrap(own, header) : own;
        if (MeaningOf(usual) is not { } meaning)
            return null;
        var unit = meaning.Unit ?? (meaning.Field.HoldsNumbers() ? HeaderText.UnitOfMapped(header, meaning.Field, meaning.Case) : null);
        if (meaning.Field == Field.Scrap)
            unit ??= PercentIn(usual) ?? PercentIn(header);
        return meaning with { Unit = unit, IsLoose = false };
    }

    public static Meaning? MeaningOf(string header)
    {
        if (header.Length > LongestHeader)
            return null;
        if (HeaderText.KnownBracket(header) is var (name, unit) && Named(name) is { } bracketed)
            return bracketed with { Unit = bracketed.Field.HoldsNumbers() ? unit : null, IsLoose = !IsUsual(unit) };
        if (Named(header) is { } plain)
            return plain;
        if (HeaderText.LastBracket(header) is var (before, unknown) && Named(before) is { } doubtful && doubtful.Field.HoldsNumbers())
            return doubtful with { Unit = unknown, IsLoose = true };
        return HeaderText.Endings(header)
            .Select(ending => Named(ending.Name) is { } meaning && Suits(ending.Unit, meaning.Field) ? meaning with { Unit = ending.Unit, IsLoose = true } : null)
            .FirstOrDefault(meaning => meaning is not null);
    }

    private static string? MappingOf(string header, SpreadsheetOptions options) => header.Length > LongestHeader ? null
        : options.Columns.GetValueOrDefault(header) ?? options.Columns.FirstOrDefault(pair => AreAlike(pair.Key, header)).Value;

    /// <summary>Scrap in pieces or kilograms is no share, and a column that only says "Scrap" may be either.</summary>
    private static Meaning? OfScrap(Meaning meaning, string header) => (meaning.Unit ?? PercentIn(header)) switch
    {
        null => meaning with { IsLoose = Folding.Plain(header) == "scrap" },
        { Kind: UnitKind.Percent } percent => meaning with { Unit = percent },
        { Kind: UnitKind.Pieces } => meaning with { Field = Field.BadPieces },
        _ => null,
    };

    private static Unit? PercentIn(string header) =>
        Folding.Key(header).Contains('%', StringComparison.Ordinal) || HeaderText.Endings(header).Any(ending => ending.Unit.Kind == UnitKind.Percent)
            ? Units.Of("%")
            : null;

    private static bool IsUsual(Unit unit) => unit.Kind is UnitKind.Time or UnitKind.Percent || Folding.Plain(unit.Text) is "pcs" or "pieces";

    /// <summary>Without brackets only a unit that the field can have counts, so that "Quantity unit" and "Due day" stay other columns.</summary>
    private static bool Suits(Unit unit, Field field) => unit.Kind switch
    {
        UnitKind.Time => field.HoldsLengths() || field is Field.Age or Field.MaxAge or Field.UpTo || (field.HoldsMoments() && unit.Seconds < Units.Day),
        UnitKind.Pieces => field is Field.Batch or Field.MinLot or Field.Scrap or Field.BadPieces && !Vocabulary.IsUnitsLabel(unit.Text),
        UnitKind.Shots => field is Field.Age or Field.MaxAge or Field.UpTo,
        _ => false,
    };

    private static Meaning? Named(string text)
    {
        var name = Folding.Plain(text);
        if (s_fields.TryGetValue(name, out var field))
            return new Meaning(field, Case.Likely, null);
        foreach (var (word, which) in s_cases)
        {
            var rest = name.StartsWith(word, StringComparison.Ordinal) ? name[word.Length..] : name.EndsWith(word, StringComparison.Ordinal) ? name[..^word.Length] : null;
            if (rest is "" && word.Length > 3)
                return new Meaning(Field.UnitTime, which, null);
            if (rest is not null && s_fields.TryGetValue(rest, out field) && field.IsFuzzy())
                return new Meaning(field, which, null);
        }
        return null;
    }

    private static string[] Endings(Field field) => field switch
    {
        Field.Job or Field.Mould or Field.Machine or Field.Pool or Field.Item => ["", "s", "id", "no", "nr", "number", "code"],
        Field.Tonnage => ["", "t", "ton", "tons", "tonnes", "kn"],
        _ => [""],
    };
}
