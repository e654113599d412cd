using FpspMm.Problems.Moulding;
using static FpspMm.Spreadsheets.Field;

namespace FpspMm.Spreadsheets;

/// <summary>Tells a file's sheets apart, and reads an instance from them.</summary>
internal sealed class InstanceTables
{
    private readonly Dictionary<SheetKind, Grid> _grids = [];
    private readonly SpreadsheetOptions _options;
    private readonly string _subject;
    private readonly Remarks _remarks;
    private readonly LaterSheets _later;
    private readonly Dictionary<SheetKind, Field[]> _newerFields = [];
    private readonly Dictionary<Grid, HashSet<string>> _namedBeside = new(ReferenceEqualityComparer.Instance);
    private bool _hasOpenQuantities;

    public InstanceTables(List<NamedTable> tables, SpreadsheetOptions options, string subject)
    {
        _options = options;
        _subject = subject;
        _remarks = new Remarks(subject);
        if (tables.Exists(table => table.Grid is { IsHidden: true, Name: StoredPlan.SheetName }))
            throw new InvalidInputException(subject, "it is an exported plan, where a plant is expected. Give the workbook with the orders; to replan, that comes first.");
        tables = SheetMapping.Apply(tables, options.Sheets, _remarks);
        _remarks.Warn(tables.Where(each => each.Grid.IsHidden).Select(each => $"The sheet {UserText.Quote(each.Name)} is hidden, and was not read. Unhide it if it counts, or delete it."));
        tables = tables.FindAll(each => !each.Grid.IsHidden && !TemplateHelp.Is(each.Grid));
        var others = new List<Grid>();
        foreach (var table in tables)
        {
            var grid = table.Grid;
            var kind = table.Kind ?? (tables.Count > 1 ? KindOf(table.Name, grid) : null);
            if (kind is null || LaterSheets.Has(kind.Value))
                others.Add(grid);
            else if (!_grids.TryAdd(kind.Value, grid))
                Faults.Add("", $"the sheets {UserText.Quote(_grids[kind.Value].Name)} and {UserText.Quote(grid.Name)} mean the same. Merge them, or rename one.");
        }
        others.RemoveAll(grid => tables.Exists(table => table.Kind is not null && ReferenceEquals(table.Grid, grid)));
        // Without a sheet of that name, the jobs are in the one that looks most like them.
        if (!_grids.ContainsKey(SheetKind.Jobs) && others.MaxBy(grid => grid.Header.Count(header => Headers.IsKnown(header, options))) is { } jobs && others.Remove(jobs))
            _grids[SheetKind.Jobs] = jobs;
        var unclaimed = tables.Where(table => table.Kind is not null || others.Contains(table.Grid));
        _later = new LaterSheets([.. unclaimed], options, _remarks);
        others.RemoveAll(_later.Grids.Contains);
        if (others.Count > 0)
            _remarks.Note($"Ignored sheets: {string.Join(", ", others.Select(grid => UserText.Quote(grid.Name)))}.");
        _remarks.Warn(others.Where(HoldsJobs).Select(grid =>
            $"The sheet {UserText.Quote(grid.Name)} looks like further jobs, and was not read. Put all jobs on one sheet. Or map each to jobs (--sheet, Sheets)."));
        _remarks.Warn(others.Where(CalendarSigns.HasWeekdaysWithHours).Select(grid =>
            $"The sheet {UserText.Quote(grid.Name)} looks like working times, and was not read. Map it to shifts, closed or {Headers.Ignore} (--sheet, Sheets)."));
        _options = options with { Columns = ColumnMapping.Resolve(options.Columns, [.. _grids.Values, .. _later.Grids], Faults) };
    }

    private Faults Faults => _remarks.Faults;

    public SpreadsheetImport Read(string name)
    {
        if (!_grids.ContainsKey(SheetKind.Jobs))
            Faults.Add("", "it has no sheet of jobs. Add one named Jobs.");
        Faults.ThrowIfAny();
        var settings = new SettingsSheet(_grids.ContainsKey(SheetKind.Settings) ? ReaderOf(SheetKind.Settings, isOwnLayout: false) : null);
        _hasOpenQuantities = _options.HasOpenQuantities ?? settings.HasOpenQuantities ?? false;
        _later.Settle(_grids, _options, settings.Version);
        var newer = SettleNewerColumns(settings.Version);
        var sheets = _grids.Keys.Except([SheetKind.Settings]).ToDictionary(kind => kind, kind => ReaderOf(kind, isOwnLayout: settings.Version is not null));
        if (_hasOpenQuantities && sheets[SheetKind.Jobs].Rows.Length == 0 && Faults.Count == 0)
            throw new InvalidInputException(_subject, "no order is open, so everything is finished and there is nothing to plan. If orders remain, list them as jobs.");
        var times = TimesOf(settings, sheets);
        foreach (var sheet in sheets.Values)
            sheet.Times = times;

        var parts = new MouldingInstanceBuilder { Name = name, Clock = times.Clock, Rules = _later.ReadRules(), HasOpenQuantities = _hasOpenQuantities };
        var pools = new PoolSheet(sheets.GetValueOrDefault(SheetKind.Pools), _options.Pools);
        var later = new LaterColumns(settings.Version >= 2, pools.All.Count > 0, _remarks);
        var policies = new PolicySheet(sheets.GetValueOrDefault(SheetKind.Maintenance), pools, later);
        settings.ApplyTo(parts, policies, pools);
        var jobOfRow = new PlantSheets(sheets, parts, policies, pools, later, _options, _remarks) { LaterSheets = _later, Newer = newer }.Read();
        _remarks.Note(times.DueTime.Note);
        pools.ReportUnused(_remarks);
        _remarks.Note(policies.UnusedNote);
        Faults.ThrowIfAny();

        var jobs = sheets[SheetKind.Jobs];
        var plant = Build(parts, jobs.Rows.Zip(jobOfRow, (row, job) => (job.Id, jobs.PlaceOf(row))).Where(_ => newer.IsVersion3));
        Doubts.OfJobs(jobs, jobOfRow, plant.Jobs, plant.Moulds);
        // In one table, a mould has only the cavities of its first order.
        if (sheets.ContainsKey(SheetKind.Moulds))
            Doubts.OfSharedCavities(jobs, jobOfRow, plant.Jobs, plant.Moulds);
        newer.WarnOfCavities(_grids[SheetKind.Jobs], jobs, jobOfRow, plant.Moulds);
        string[] warnings = [.. _remarks.Warnings];
        if (_options.Strict && warnings.Length > 0)
            throw new InvalidInputException(_subject, warnings);
        return new SpreadsheetImport(plant, [UnitNote(times), .. _remarks.Notes])
        {
            Warnings = warnings,
            NamesObjectives = settings.NamesObjectives,
            DueTime = _options.DueTime ?? settings.DueTime,
        };
    }

    private static string UnitNote(Times times) => times switch
    {
        { Unit: { } unit, Clock: null } =>
            $"The instance's own unit is {Words.Of(unit)}, where no other is named. To see dates and hours, set the start (--start, Start).",
        { Unit: { } unit } => $"Times are in {Words.Of(unit)}, where no other unit is named.",
        _ => "The times name no unit, and were all read as the same one.",
    };

    private NewerColumns SettleNewerColumns(double? version)
    {
        var newer = new NewerColumns(version, _options, _remarks) { MayNameUnlistedJobs = _hasOpenQuantities };
        _newerFields[SheetKind.Jobs] = newer.OfJobs(_grids[SheetKind.Jobs], earlier: []);
        if (_grids.TryGetValue(SheetKind.Machines, out var machines))
            _newerFields[SheetKind.Machines] = newer.OfMachines(machines);
        if (_grids.TryGetValue(SheetKind.UnitTimes, out var unitTimes))
            _newerFields[SheetKind.UnitTimes] = newer.OfUnitTimes(unitTimes);
        return newer;
    }

    private SheetKind? KindOf(string name, Grid grid)
    {
        var kind = SheetLayout.KindOf(name);
        if (kind != SheetKind.Pools)
            return kind;
        // An older file may have a sheet of that name in another sense.
        Field?[] fields = [.. grid.Header.Select(header => Headers.MeaningOf(header, _options)?.Field)];
        if (fields.Contains(Capacity) && (fields.Contains(Field.Pool) || fields.Contains(Id)))
            return kind;
        _remarks.Warn($"The sheet {UserText.Quote(name)} was not read. If it lists people or equipment, give it the columns Pool and Capacity.");
        return null;
    }

    private bool HoldsJobs(Grid grid) =>
        grid.Rows.Length > 0 && !new[] { Field.Job, Field.Mould, Batch }.Except(grid.Header.Select(header => Headers.MeaningOf(header, _options)?.Field ?? Id)).Any();

    private SheetReader ReaderOf(SheetKind kind, bool isOwnLayout)
    {
        var grid = _grids[kind];
        return new SheetReader(grid, LayoutOf(kind), _options, _remarks, (columns, notation) =>
            new RowSieve(grid, columns, notation, _remarks)
            {
                IsOwnLayout = isOwnLayout,
                HasOpenQuantities = _hasOpenQuantities,
                IsNamedElsewhere = text => NamedBeside(grid).Contains(Folding.Key(text)),
            }.Items(kind));
    }

    private HashSet<string> NamedBeside(Grid sheet)
    {
        if (_namedBeside.TryGetValue(sheet, out var keys))
            return keys;
        // A lone cell is a footnote there too.
        var rows = _grids.Values.Where(grid => !ReferenceEquals(grid, sheet)).SelectMany(grid => grid.Rows).Where(row => row.Filled.Count() > 1);
        var texts = rows.SelectMany(row => row.Cells.OfType<string>()).Distinct();
        return _namedBeside[sheet] = [.. texts.SelectMany(text => IdText.Split(text).Append(text)).Select(Folding.Key)];
    }

    private Times TimesOf(SettingsSheet settings, Dictionary<SheetKind, SheetReader> sheets)
    {
        var stated = _options.Unit ?? settings.Unit;
        SheetReader[] ordered = [.. sheets.OrderBy(each => each.Key != SheetKind.Moulds).Select(each => each.Value)];
        var shown = ordered.SelectMany(sheet => sheet.HeaderUnits).Concat(ordered.SelectMany(sheet => sheet.CellUnits)).FirstOrDefault(unit => unit is not null);
        return new Times(stated ?? shown, _options.Start ?? settings.Start, _options.NumbersAreDates ?? settings.NumbersAreDates)
        {
            IsUnitStated = stated is not null,
            DueTime = new DueTime(_options.DueTime ?? settings.DueTime),
            HasCavities = Array.Exists(ordered, sheet => sheet.Has(Cavities)),
        };
    }

    private MouldingInstance Build(MouldingInstanceBuilder parts, IEnumerable<(string Job, string Place)> rows)
    {
        try
        {
            return parts.Build();
        }
        catch (InvalidInputException error)
        {
            var places = new RowPlaces();
            foreach (var (job, place) in rows)
                places.Add(RowPlaces.OfJob(job), place);
            throw new InvalidInputException(_subject, [.. error.Faults.Select(places.Locate)]);
        }
    }

    // Without a sheet of moulds, the jobs describe them.
    private SheetLayout LayoutOf(SheetKind kind)
    {
        var layout = _later.Extend(kind, SheetLayout.All[kind]).With(_newerFields.GetValueOrDefault(kind, []));
        var describesMoulds = kind == SheetKind.Jobs && !_grids.ContainsKey(SheetKind.Moulds);
        return describesMoulds ? layout.With([Cavities, SetupTime]) : layout;
    }
}
