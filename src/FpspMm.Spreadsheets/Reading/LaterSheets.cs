using FpspMm.Problems.Moulding;
using static FpspMm.UserText;

namespace FpspMm.Spreadsheets;

/// <summary>
/// Decides whether shifts, items and tonnages are read. Version 1 passed over them, so as with <see cref="LaterColumns"/> an older file
/// may have them in another sense, or only for people. The same holds for overtime and own rules, which version 2 passed over.
/// </summary>
internal sealed class LaterSheets
{
    private readonly Dictionary<SheetKind, Grid> _grids = [];
    private readonly Remarks _remarks;
    private SpreadsheetOptions _options;
    private readonly HashSet<SheetKind> _mapped = [];
    private double? _version;
    private bool _isVersion2;
    private bool _joinsItems;
    private bool _readsTonnage;

    /// <param name="tables">Those that were mapped, and those that nothing else reads.</param>
    /// <param name="options">The mappings.</param>
    /// <param name="remarks">Where faults, warnings and notes go.</param>
    public LaterSheets(List<NamedTable> tables, SpreadsheetOptions options, Remarks remarks)
    {
        _options = options;
        _remarks = remarks;
        foreach (var table in tables.OrderBy(table => table.Kind is null))
        {
            if ((table.Kind ?? SheetLayout.KindOf(table.Name)) is { } kind && Has(kind))
                _grids.TryAdd(kind, table.Grid);
            if (table.Kind is { } mapped)
                _mapped.Add(mapped);
        }
    }

    public IReadOnlyCollection<Grid> Grids => _grids.Values;

    public static bool Has(SheetKind kind) => kind is SheetKind.Shifts or SheetKind.Items or SheetKind.Overtime or SheetKind.OwnRules;

    /// <summary>Decides, before the other sheets are read.</summary>
    public void Settle(Dictionary<SheetKind, Grid> others, SpreadsheetOptions options, double? version)
    {
        _version = version;
        _options = options;
        // No older call could map a sheet, or give pools.
        _isVersion2 = version >= 2 || options.Sheets.Count > 0 || options.Pools.Count > 0;
        _joinsItems = _grids.TryGetValue(SheetKind.Items, out var items) && JoinsItems(others[SheetKind.Jobs], items);
        _readsTonnage = others.TryGetValue(SheetKind.Moulds, out var moulds) && ReadsTonnage(moulds, others.GetValueOrDefault(SheetKind.Machines));
    }

    public SheetLayout Extend(SheetKind kind, SheetLayout layout) => kind switch
    {
        SheetKind.Jobs => layout with
        {
            Fields = _joinsItems ? [.. layout.Fields, Field.Item] : layout.Fields,
            IsForPeople = header => _isVersion2 && DetailHeaders.IsUsual(header),
        },
        SheetKind.Moulds or SheetKind.Machines when _readsTonnage => layout with { Fields = [.. layout.Fields, Field.Tonnage] },
        _ => layout,
    };

    public SheetReader ReaderOfItems() => ReaderOf(SheetKind.Items, _remarks);

    /// <summary>The shifts; null if there are none. A sheet that does not fit is left out only if it merely shares their name.</summary>
    public ShiftSheet? ReadShifts(Times times, Func<SheetReader, ShiftSheet> read)
    {
        if (!_grids.TryGetValue(SheetKind.Shifts, out var grid))
            return null;
        ShiftSheet Read(Remarks remarks)
        {
            var sheet = ReaderOf(SheetKind.Shifts, remarks);
            sheet.Times = times;
            return read(sheet);
        }

        if (_isVersion2)
            return Read(_remarks);
        var otherwise = $"If the sheet means something else, rename it, or map it to {Headers.Ignore} (--sheet, Sheets).";
        var trial = new Remarks("");
        Read(trial);
        if (trial.Faults.All is [var fault, ..] && !CalendarSigns.AreIn(grid, _options))
        {
            _remarks.Warn($"{fault} Until then, the whole sheet is not read. {otherwise}");
            return null;
        }
        _remarks.Note($"The sheet {Quote(grid.Name)} was read as the working times. {otherwise}");
        var shifts = Read(_remarks);
        if (trial.Faults.Count > 0)
            _remarks.Faults.Add($"sheet {Quote(grid.Name)}", $"no plan is made without its working times. {otherwise}");
        return shifts;
    }

    /// <summary>A list of the hours that people were paid for has the same name, and further columns.</summary>
    public OvertimeRow[] ReadOvertime(Times times, ClosedSheet closed)
    {
        if (!_grids.TryGetValue(SheetKind.Overtime, out var grid))
            return [];
        OvertimeRow[] Read(Remarks remarks)
        {
            var sheet = ReaderOf(SheetKind.Overtime, remarks);
            sheet.Times = times;
            return Overtime.RowsOf(sheet, closed);
        }

        if (IsAskedFor(SheetKind.Overtime))
            return Read(_remarks);
        var layout = SheetLayout.All[SheetKind.Overtime];
        Field? FieldOf(string header) => layout.MeaningOf(header, _options)?.Field;
        var hasOnlyOurs = grid.Header.All(header => header.Length == 0 || DetailHeaders.IsUsual(header) || layout.Fields.Contains(FieldOf(header) ?? Field.Id));
        var trial = new Remarks("");
        if (_version is null && hasOnlyOurs && Read(trial).Length > 0 && trial.Faults.Count == 0)
        {
            _remarks.Note($"The sheet {Quote(grid.Name)} was read as further working time. If it means something else, rename it.");
            return Read(_remarks);
        }
        var hasTimes = grid.Header.Any(header => FieldOf(header) is Field.From or Field.Date);
        var why = trial.Faults.All is [var fault, ..] ? $"{fault} " : "";
        var mend = $"If it gives further working time, {NewerColumns.SetVersion}, or map it (--sheet, Sheets). If not, rename it.";
        if (hasTimes && grid.Rows.Length > 0)
            _remarks.Warn($"{why}The sheet {Quote(grid.Name)} was not read. {mend}");
        else
            _remarks.Note($"Ignored sheets: {Quote(grid.Name)}.");
        return [];
    }

    public List<OwnRule> ReadRules()
    {
        if (!_grids.TryGetValue(SheetKind.OwnRules, out var grid))
            return [];
        // No older file has that header, and no row may be taken for a footnote.
        if (IsAskedFor(SheetKind.OwnRules) || IndexOf(grid, Field.OwnRule) >= 0)
            return RuleSheet.Read(new SheetReader(grid, SheetLayout.All[SheetKind.OwnRules], _options, _remarks, (_, _) => grid.Rows));
        _remarks.Note($"Ignored sheets: {Quote(grid.Name)}.");
        return [];
    }

    private bool IsAskedFor(SheetKind kind) => _version >= 3 || _mapped.Contains(kind);

    private SheetReader ReaderOf(SheetKind kind, Remarks remarks)
    {
        var grid = _grids[kind];
        return new SheetReader(grid, SheetLayout.All[kind], _options, remarks, (columns, notation) =>
            new RowSieve(grid, columns, notation, remarks) { IsNamedElsewhere = _ => false }.Items(kind));
    }

    private int IndexOf(Grid grid, Field field) => Array.FindIndex(grid.Header, header => Headers.MeaningOf(header, _options)?.Field == field);

    /// <summary>Only where an order lacks its mould, which no older file could.</summary>
    private bool JoinsItems(Grid jobs, Grid items)
    {
        var mould = IndexOf(jobs, Field.Mould);
        var ordered = IndexOf(jobs, Field.Item);
        var listed = IndexOf(items, Field.Item) is var own and >= 0 ? own : IndexOf(items, Field.Id);
        var hasColumns = ordered >= 0 && listed >= 0 && IndexOf(items, Field.Mould) >= 0;
        if (!hasColumns && mould < 0)
        {
            _remarks.Faults.Add($"sheet {Quote(items.Name)}", "to give the jobs their moulds, it needs the columns Item and Mould, and the jobs "
                + "need the column Item. Add them, or map yours (--column, Columns).");
        }
        static string? KeyOf(object? cell) => IdText.Of(cell) is { } text ? Folding.Key(text) : null;
        var known = items.Rows.Select(row => KeyOf(row[listed])).OfType<string>().ToHashSet();
        bool NeedsItem(GridRow job) => job[mould] is null && KeyOf(job[ordered]) is { } item && (_isVersion2 || known.Contains(item));
        if (hasColumns && (mould < 0 || Array.Exists(jobs.Rows, NeedsItem)))
            return true;
        _remarks.Note($"Ignored sheets: {Quote(items.Name)}. It gives moulds only to jobs that name an item and no mould.");
        return false;
    }

    /// <summary>Many an older file lists tonnages for people, and one that fits cannot be told from one that is meant.</summary>
    private bool ReadsTonnage(Grid moulds, Grid? machines)
    {
        var needed = IndexOf(moulds, Field.Tonnage);
        if (needed < 0)
            return false;
        var header = moulds.Header[needed];
        var offered = machines?.Header.ElementAtOrDefault(IndexOf(machines, Field.Tonnage));
        var isMapped = Headers.IsMapped(header, _options) || (offered is not null && Headers.IsMapped(offered, _options));
        var isAskedFor = _isVersion2 || _joinsItems || isMapped;
        var place = $"sheet {Quote(moulds.Name)}: the column {Quote(header)} is not read";
        var isFilled = Array.Exists(moulds.Rows, row => row[needed] is not null);
        if (isFilled && isAskedFor && offered is null)
            _remarks.Warn($"{place}, as the machines have no tonnage. Give it on a sheet named Machines, in a column Tonnage.");
        else if (isFilled && !isAskedFor && offered is not null)
            _remarks.Warn($"{place}. To keep moulds to the machines that they fit, map it to tonnage (--column, Columns), or set Format version to 2.");
        return isAskedFor && offered is not null;
    }
}
