using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Reads one sheet of a shift report.</summary>
internal sealed class ReportSheet
{
    public static readonly Field[] Outputs = [Field.Shots, Field.Batch, Field.GoodPieces];
    public static readonly Field[] Periods = [Field.Shift, Field.Hours, Field.RunHours, Field.Date];

    private static readonly Field[] s_amounts = [.. Outputs, Field.Hours, Field.RunHours, Field.Downtime, Field.BadPieces, Field.Scrap];

    // A column headed No or Id numbers the rows, and so is taken for nothing else.
    private static readonly SheetLayout s_layout = new([], [Field.Id, Field.Machine, Field.Mould, Field.Job, Field.Cavities, .. Outputs, .. Periods])
    {
        Later = [Field.Downtime, Field.BadPieces, Field.Scrap],
    };

    private readonly Grid _grid;
    private readonly ReportIds _ids;
    private readonly SheetReader _sheet;
    private readonly ReportHours _hours;
    private readonly ReportScrap _scrap;

    public ReportSheet(Grid grid, ReportIds ids, SpreadsheetOptions options, Remarks remarks)
    {
        _grid = grid;
        _ids = ids;
        // Of the sieve's kinds, this one has rows that name a mould and a machine, and no rules of its own.
        GridRow[] Items(ColumnMap columns, Notation notation) =>
            new RowSieve(grid, columns, notation, remarks) { IsNamedElsewhere = _ => false }.Items(SheetKind.UnitTimes);
        _sheet = new SheetReader(grid, s_layout, WithoutTwins(options), remarks, Items)
        {
            Times = new Times(TimeUnit.Hours, start: null, numbersAreDates: null) { IsUnitStated = true },
        };
        _hours = new ReportHours(_sheet);
        _scrap = new ReportScrap(_sheet, ids, new LaterColumns(statesVersion2: false, hasPools: false, remarks));
    }

    public ShiftRecord[] Read()
    {
        if (!HasItsColumns())
            return [];
        var isTotal = _sheet.Rows.ToLookup(IsTotal);
        var isIdle = isTotal[false].ToLookup(row => _sheet.Cell(row, Field.Mould) is null or "-" && !HasOutput(row));
        _sheet.NoteIgnored("the total", isTotal[true]);
        if (isIdle[true].Any())
            _sheet.Note($"machines were idle in {UserText.Count(isIdle[true].Count(), "row")} without a mould.");
        return [.. isIdle[false].Select(RecordOf)];
    }

    /// <summary>Exports often have both a machine's number and its code. The one that the instance goes by is read.</summary>
    private SpreadsheetOptions WithoutTwins(SpreadsheetOptions options)
    {
        var columns = options.Columns.ToDictionary();
        foreach (var field in (Field[])[Field.Machine, Field.Mould])
        {
            int[] twins = [.. Enumerable.Range(0, _grid.Header.Length).Where(i => Headers.MeaningOf(_grid.Header[i], options)?.Field == field)];
            if (twins.Length < 2 || Array.Exists(twins, i => Headers.IsMapped(_grid.Header[i], options)))
                continue;
            if (Array.FindAll(twins, i => Array.Exists(_grid.Rows, row => _ids.Knows(field, row[i]))) is [var known])
                columns[_grid.Header[known]] = Headers.Of(field);
        }
        return options with { Columns = columns };
    }

    private bool HasItsColumns()
    {
        const string Advice = "Add one, rename one, or map it (--column, Columns).";
        _sheet.Require(Field.Machine, Field.Mould);
        var hasOutput = Array.Exists(Outputs, _sheet.Has);
        var hasPeriod = Array.Exists(Periods, _sheet.Has);
        if (!hasOutput)
            _sheet.Fault($"it has no column of shots or pieces among {Remarks.List(_grid.Header)}. {Advice}");
        if (!hasPeriod)
            _sheet.Fault($"it has no column of shifts or hours among {Remarks.List(_grid.Header)}. {Advice}");
        return hasOutput && hasPeriod && _sheet.Has(Field.Machine) && _sheet.Has(Field.Mould);
    }

    private bool IsTotal(GridRow row) => !_ids.Knows(Field.Mould, _sheet.Cell(row, Field.Mould))
        && (_sheet.Cell(row, Field.Mould) is null || _sheet.Cell(row, Field.Machine) is null)
        && row.Filled.Any(cell => cell is string text && !IdText.IsQuoted(text) && Vocabulary.MentionsTotal(text));

    private bool HasOutput(GridRow row) => Array.Exists(Outputs, field => _sheet.Text(row, field) is not (null or "0"));

    private ShiftRecord RecordOf(GridRow row)
    {
        foreach (var column in _sheet.Columns.All.Where(column => s_amounts.Contains(column.Field) && row.MergedFromAbove.Contains(column.Index)))
            _sheet.Warn(row, column.Field, "is merged with the row above, and was counted for each.", "If the rows share it, give each its own part.");
        var record = new ShiftRecord(RequiredId(row, Field.Machine), RequiredId(row, Field.Mould))
        {
            Date = DateOf(row),
            Shift = ShiftOf(row),
            Shots = CountOf(row, Field.Shots),
            Pieces = CountOf(row, Field.Batch),
            GoodPieces = CountOf(row, Field.GoodPieces),
            Cavities = CountOf(row, Field.Cavities) is { } cavities ? int.CreateSaturating(cavities) : null,
            Job = _sheet.Text(row, Field.Job) is { } job && !Vocabulary.IsDash(job) ? _ids.Spell(Field.Job, job) : null,
            Source = _grid.Place(row),
        };
        record = _scrap.AddTo(_hours.AddTo(record, row, HasOutput(row)), row);
        // People leave the counts of a press that stood empty.
        return record is { Shots: null, Pieces: null, GoodPieces: null } ? record with { Shots = 0 } : record;
    }

    private string RequiredId(GridRow row, Field field) => _ids.Spell(field, _sheet.Required(row, field));

    private DateTime? DateOf(GridRow row)
    {
        if (!_sheet.Has(Field.Date))
            return IsShiftItsStart(row) ? _sheet.Date(row, Field.Shift) : null;
        _sheet.Required(row, Field.Date);
        return _sheet.Date(row, Field.Date);
    }

    private bool IsShiftItsStart(GridRow row) =>
        _sheet.Cell(row, Field.Shift) is var cell && (cell is DateTime || (cell is string text && DateNotation.StartsWithDate(text)));

    private string? ShiftOf(GridRow row)
    {
        if (!_sheet.Has(Field.Shift) || (!_sheet.Has(Field.Date) && IsShiftItsStart(row)))
            return null;
        var name = _hours.IsIn(row) ? _sheet.Text(row, Field.Shift) : _sheet.Required(row, Field.Shift);
        return name is null ? null : Folding.Narrow(name);
    }

    private long? CountOf(GridRow row, Field field) => _sheet.Read(row, field, cell =>
        cell.Count(isWhole: true, field == Field.Shots ? UnitKind.Shots : UnitKind.Pieces) is >= 0 and var count
            ? (long)count
            : throw new FormatException("is negative. Give 0 or more."));
}
