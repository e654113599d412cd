using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>The optional sheet of what holds for the whole instance, a setting to a row.</summary>
internal sealed class SettingsSheet
{
    private const int NewestVersion = 3;

    public const string VersionKey = "Format version", NameKey = "Name", StartKey = "Start", UnitKey = "Unit", ObjectivesKey = "Objectives",
        MachinesKey = "Machine maintenance", MouldsKey = "Mould maintenance", NumbersKey = "Numbers are dates",
        SetupNeedsKey = "Set-up needs", RunNeedsKey = "Run needs", DueTimeKey = "Due time", QuantitiesKey = "Quantities";

    public const string Ordered = "ordered", Open = "open";

    /// <summary>For a plant whose only objectives are its own rules.</summary>
    public const string NoObjectives = "none";

    private static readonly string[] s_keys =
        [VersionKey, NameKey, StartKey, UnitKey, ObjectivesKey, MachinesKey, MouldsKey, NumbersKey, SetupNeedsKey, RunNeedsKey, DueTimeKey, QuantitiesKey];

    private readonly SheetReader? _sheet;
    private readonly Dictionary<string, GridRow> _rows = [];

    public SettingsSheet(SheetReader? sheet)
    {
        if ((_sheet = sheet) is null)
            return;
        _sheet.Require(Field.Setting, Field.Value);
        var hasValue = _sheet.Rows.ToLookup(row => _sheet.Cell(row, Field.Value) is not null);
        _sheet.NoteIgnored("the text without a value", hasValue[false].Where(row => KeyOf(_sheet.Text(row, Field.Setting) ?? "") is null));
        foreach (var row in hasValue[true])
        {
            var name = _sheet.Required(row, Field.Setting);
            if (KeyOf(name) is not { } key)
                _sheet.Fault(row, Field.Setting, $"is no setting.{Spelling.Advice(name, s_keys)}");
            else if (!_rows.TryAdd(key, row))
                _sheet.Fault(row, Field.Setting, "is given twice. Keep one.");
        }
        Version = _rows.TryGetValue(VersionKey, out var version) ? _sheet.Number(version, Field.Value) : null;
        if (version is not null && Version > NewestVersion)
            _sheet.Fault(version, Field.Value, $"is a newer format than this release reads, which is {NewestVersion}. Upgrade FpspMm.");
        Start = _rows.TryGetValue(StartKey, out var start) ? _sheet.Date(start, Field.Value) : null;
        Unit = Choice(UnitKey, word => Units.Of(word) is { Seconds: >= 1 } unit ? unit.AsTimeUnit : null, "seconds, minutes, hours or days");
        NumbersAreDates = Choice(NumbersKey, Vocabulary.YesOrNo, "yes or no");
        HasOpenQuantities = Choice<bool>(QuantitiesKey, word => Folding.Plain(word) switch { Open => true, Ordered => false, _ => null }, $"{Ordered} or {Open}");
        DueTime = _rows.TryGetValue(DueTimeKey, out var due) ? _sheet.Read(due, Field.Value, cell => Spreadsheets.DueTime.In(cell.Value)) : null;
    }

    public double? Version { get; }

    public DateTime? Start { get; }

    public TimeUnit? Unit { get; }

    public bool? NumbersAreDates { get; }

    public bool? HasOpenQuantities { get; }

    public TimeSpan? DueTime { get; }

    public bool NamesObjectives => _rows.ContainsKey(ObjectivesKey);

    public void ApplyTo(MouldingInstanceBuilder parts, PolicySheet policies, PoolSheet pools)
    {
        if (_sheet is null)
            return;
        if (_rows.TryGetValue(NameKey, out var row))
            parts.Name = _sheet.Required(row, Field.Value);
        if (_rows.TryGetValue(MachinesKey, out row))
            parts.MachineMaintenance = policies.Named(_sheet, row, Field.Value, ResourceKind.Machine) ?? MaintenancePolicy.None;
        if (_rows.TryGetValue(MouldsKey, out row))
            parts.MouldMaintenance = policies.Named(_sheet, row, Field.Value, ResourceKind.Mould) ?? MaintenancePolicy.None;
        if (_rows.TryGetValue(SetupNeedsKey, out row))
            parts.SetupNeeds = pools.NeedsIn(_sheet, row, Field.Value) ?? [];
        if (_rows.TryGetValue(RunNeedsKey, out row))
            parts.RunNeeds = pools.NeedsIn(_sheet, row, Field.Value) ?? [];
        if (!_rows.TryGetValue(ObjectivesKey, out row))
            return;
        var known = Words<MouldingObjective>.All.ToDictionary(each => Folding.Plain(each.Key), each => each.Value);
        string[] names = [.. IdText.Split(_sheet.Cell(row, Field.Value)).Select(Folding.Plain)];
        if (names is [NoObjectives] && parts.Rules.Count > 0)
            parts.Objectives = [];
        else if (Array.TrueForAll(names, known.ContainsKey))
            parts.Objectives = [.. names.Select(name => known[name])];
        else
            _sheet.Fault(row, Field.Value, $"holds an unknown objective. Choose from {string.Join(", ", Words<MouldingObjective>.All.Keys)}.");
    }

    private static string? KeyOf(string name)
    {
        var plain = Folding.Plain(name).Replace("mold", "mould", StringComparison.Ordinal).Replace("production", "run", StringComparison.Ordinal);
        return Array.Find(s_keys, key => Folding.Plain(key) == plain);
    }

    private T? Choice<T>(string key, Func<string, T?> meaningOf, string choices)
        where T : struct
    {
        if (_sheet is null || !_rows.TryGetValue(key, out var row))
            return null;
        var meaning = meaningOf(_sheet.Required(row, Field.Value));
        if (meaning is null)
            _sheet.Fault(row, Field.Value, $"is unknown. Give {choices}.");
        return meaning;
    }
}
