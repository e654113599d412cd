using FpspMm.Problems.Moulding;
using static FpspMm.Spreadsheets.Field;

namespace FpspMm.Spreadsheets;

/// <summary>Tells a file's sheets apart, and reads an instance from them.</summary>
internal sealed class InstanceTables
{
    private static readonly Field[] s_ofResource = [AvailableFrom, Age, Field.Maintenance];

    private static readonly Dictionary<SheetKind, (string[] Names, Field[] Fields)> s_kinds = new()
    {
        [SheetKind.Jobs] = (["jobs", "job", "orders", "order"], [Field.Job, Field.Mould, Field.Machine, Batch, UnitTime, Spread, Release, Due, Weight, Family]),
        [SheetKind.Moulds] = (["moulds", "mould", "molds", "mold", "tools"], [Field.Mould, Field.Machine, UnitTime, Spread, Cavities, SetupTime, .. s_ofResource]),
        [SheetKind.Machines] = (["machines", "machine", "presses"], [Field.Machine, Mounted, Family, .. s_ofResource]),
        [SheetKind.UnitTimes] = (["unittimes", "cycletimes"], [Field.Mould, Field.Machine, UnitTime, Spread]),
        [SheetKind.Changeovers] = (["changeovers"], [From, To, Time]),
        [SheetKind.Closed] = (["closed", "holidays"], [From, To, Date, Field.Machine, Field.Mould]),
        [SheetKind.Maintenance] = (["maintenance"], [Policy, AgeIn, MaxAge, UpTo, Fixed, PerAge]),
        [SheetKind.Settings] = (["settings"], [Setting, Value]),
    };

    private readonly Dictionary<SheetKind, Grid> _grids = [];
    private readonly List<string> _notes = [];
    private readonly SpreadsheetOptions _options;
    private readonly string _subject;
    private readonly Faults _faults;

    public InstanceTables(List<(string Name, Grid Grid)> grids, SpreadsheetOptions options, string subject)
    {
        (_options, _subject, _faults) = (options, subject, new Faults(subject));
        var others = new List<Grid>();
        foreach (var (name, grid) in grids)
        {
            var kind = s_kinds.Where(each => grids.Count > 1 && each.Value.Names.Contains(Headers.Plain(name))).Select(each => (SheetKind?)each.Key).FirstOrDefault();
            if (kind is null)
                others.Add(grid);
            else if (!_grids.TryAdd(kind.Value, grid))
                _faults.Add("", $"the sheets {UserText.Quote(_grids[kind.Value].Name)} and {UserText.Quote(grid.Name)} mean the same. Merge them, or rename one.");
        }
        // Without a sheet of that name, the jobs are in the one that looks most like them.
        if (!_grids.ContainsKey(SheetKind.Jobs) && others.MaxBy(grid => grid.Header.Count(header => Headers.IsKnown(header, options))) is { } jobs && others.Remove(jobs))
            _grids[SheetKind.Jobs] = jobs;
        if (others.Count > 0)
            _notes.Add($"Ignored sheets: {string.Join(", ", others.Select(grid => UserText.Quote(grid.Name)))}.");
    }

    public SpreadsheetImport Read(string name)
    {
        foreach (var (header, usual) in _options.Columns)
        {
            if (Headers.MeaningOf(usual) is null)
                _faults.AddUnknown("the column mapping", $"{UserText.Quote(header)} is mapped to {UserText.Quote(usual)}, which is no usual header.", usual, Headers.Usual);
            else if (!_grids.Values.Any(grid => Array.Exists(grid.Header, each => Headers.Plain(each) == Headers.Plain(header))))
                _faults.AddUnknown("the column mapping", $"no table has the column {UserText.Quote(header)}.", header, _grids.Values.SelectMany(grid => grid.Header));
        }
        if (!_grids.ContainsKey(SheetKind.Jobs))
            _faults.Add("", "it has no sheet of jobs. Add one named Jobs.");
        _faults.ThrowIfAny();
        var sheets = _grids.ToDictionary(each => each.Key, each => new SheetReader(each.Value, FieldsOf(each.Key), _options, _faults));

        var parts = new MouldingInstanceBuilder { Name = name };
        var settings = new SettingsSheet(sheets.GetValueOrDefault(SheetKind.Settings));
        var stated = _options.Unit ?? settings.Unit;
        var unit = stated ?? sheets.OrderBy(each => each.Key != SheetKind.Moulds).SelectMany(each => each.Value.Units).Cast<TimeUnit?>().FirstOrDefault();
        var times = new Times(unit, _options.Start ?? settings.Start, _options.NumbersAreDates ?? settings.NumbersAreDates) { IsUnitStated = stated is not null };
        foreach (var sheet in sheets.Values)
            sheet.Times = times;
        parts.Clock = times.Clock;
        var policies = new PolicySheet(sheets.GetValueOrDefault(SheetKind.Maintenance));
        settings.ApplyTo(parts, policies);
        new PlantSheets(sheets, parts, policies, _options, _faults, _notes).Read();
        _faults.ThrowIfAny();

        try
        {
            string?[] notes =
            [
                unit is { } known ? $"Times are in {Words.Of(known)}, where a header names no other unit." : "The times name no unit, and were all read as the same one.",
                policies.UnusedNote,
                .. _grids.Values.SelectMany(grid => grid.Notes), .. sheets.Values.Select(sheet => sheet.IgnoredNote), .. _notes,
            ];
            return new SpreadsheetImport(parts.Build(), [.. notes.OfType<string>()]);
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException(_subject, error.Faults);
        }
    }

    // Without a sheet of moulds, the jobs describe them.
    private Field[] FieldsOf(SheetKind kind) => [.. s_kinds[kind].Fields, .. kind == SheetKind.Jobs && !_grids.ContainsKey(SheetKind.Moulds) ? [Cavities, SetupTime] : Array.Empty<Field>()];
}

internal enum SheetKind { Settings, Jobs, Moulds, Machines, UnitTimes, Changeovers, Closed, Maintenance }
