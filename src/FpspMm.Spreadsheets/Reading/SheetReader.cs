using FpspMm.Problems.Moulding;
using static FpspMm.UserText;

namespace FpspMm.Spreadsheets;

/// <summary>A grid with its columns told apart. A cell that cannot be read adds a fault and gives null, and reading goes on.</summary>
internal sealed class SheetReader
{
    private const int NoColumn = int.MinValue;

    private readonly Grid _grid;
    private readonly Notation _notation;
    private readonly (double Below, double Above) _spreadPercent;
    private readonly HashSet<(int, string)> _reported = [];
    private readonly Dictionary<Column, Column> _withDates = [];
    private Remarks _remarks;
    private int? _columnOnTrial;

    /// <param name="grid">The sheet.</param>
    /// <param name="layout">What it may hold.</param>
    /// <param name="options">The mapping, and what settles numbers and dates.</param>
    /// <param name="remarks">Where faults, warnings and notes go.</param>
    /// <param name="items">Picks the rows that are items.</param>
    public SheetReader(Grid grid, SheetLayout layout, SpreadsheetOptions options, Remarks remarks, Func<ColumnMap, Notation, GridRow[]> items)
    {
        _grid = grid;
        _remarks = remarks;
        _spreadPercent = options.SpreadPercent;
        Columns = new ColumnMap(grid, layout, options, remarks);
        var numeric = Columns.Original.Where(column => !column.Field.HoldsIds()).Select(column => column.Index).ToHashSet();
        _notation = new Notation(grid, options, numeric.Contains, IndexOf(Field.Batch));
        remarks.Note(grid.Notes);
        remarks.Warn(grid.Warnings);
        remarks.Note(Columns.IgnoredNote);
        Rows = items(Columns, _notation);
        foreach (var row in Rows.TakeWhile(_ => !remarks.Faults.IsFull))
            Check(row);
    }

    public Times Times { get; set; } = new(null, null, null);

    public ColumnMap Columns { get; }

    public GridRow[] Rows { get; }

    public string Place => $"sheet {Quote(_grid.Name)}";

    /// <summary>The units of time that its headers name, the unit time's first.</summary>
    public IEnumerable<TimeUnit?> HeaderUnits => InOrderOfUnits.Select(column => column.Unit?.AsTimeUnit);

    public IEnumerable<TimeUnit?> CellUnits => InOrderOfUnits.Select(column => column.UnitInCells?.AsTimeUnit ?? (column.HoldsDurations ? TimeUnit.Hours : null));

    private IEnumerable<Column> InOrderOfUnits => Columns.Original.OrderBy(column => column.Field != Field.UnitTime);

    public bool Has(Field field) => Columns[field] is not null;

    public string PlaceOf(GridRow row) => _grid.Place(row);

    public string HeaderAt(int column) => _grid.Header[column];

    public string HeaderOf(Field field) => _grid.Header[IndexOf(field)];

    public void Require(params Field[] fields)
    {
        foreach (var field in fields.Where(field => !Has(field)))
        {
            var advice = Columns.LookalikeOf(field) is { } header
                ? $"If {Quote(header)} is that, rename it {Headers.Of(field)}"
                : $"Add one, rename one of {Remarks.List(_grid.Header)}";
            Fault($"it has no {ColumnMap.NameOf(field)} column. {advice}, or map it (--column, Columns).");
        }
    }

    public void Fault(string problem) => _remarks.Faults.Add(Place, problem);

    public void Fault(GridRow row, Field field, string problem) => Fault(row, IndexOf(field), problem);

    public void Warn(GridRow row, Field field, string problem, string advice) => _remarks.Warn(_grid, row, IndexOf(field), problem, advice);

    public void Warn(string problem) => _remarks.Warn($"{Place}: {problem}");

    public void Note(string what) => _remarks.Note($"In {Quote(_grid.Name)}, {what}");

    public void NoteIgnored(string what, IEnumerable<GridRow> rows) => _remarks.Note(_grid.Ignored(what, rows));

    /// <summary>The first fault that a column's cells would give. Nothing is reported.</summary>
    public string? FirstFault(Column column, Action<GridRow> read)
    {
        var kept = _remarks;
        var trial = new Remarks("");
        _remarks = trial;
        _columnOnTrial = column.Index;
        CheckCells(column.Field);
        foreach (var row in Rows.TakeWhile(_ => trial.Faults.Count == 0))
            read(row);
        _remarks = kept;
        _columnOnTrial = null;
        return trial.Faults.All is [var first, ..] ? first : null;
    }

    /// <summary>Reads something of every row, and reports nothing.</summary>
    public T[] Quietly<T>(Converter<GridRow, T> read)
    {
        var kept = _remarks;
        _remarks = new Remarks("");
        _columnOnTrial = NoColumn;
        var values = Array.ConvertAll(Rows, read);
        _remarks = kept;
        _columnOnTrial = null;
        return values;
    }

    public void CheckCells(Field field)
    {
        if (Columns[field] is not { } column)
            return;
        foreach (var row in Rows)
            Check(row, column);
    }

    /// <summary>The cell; null if it is empty, or has a dash or the like for a number.</summary>
    public object? Cell(GridRow row, Field field) => Columns[field] is { } column ? ValueOf(row, column) : null;

    public string? Text(GridRow row, Field field) => IdText.Of(Cell(row, field));

    /// <summary>A cell that must be filled.</summary>
    public string Required(GridRow row, Field field)
    {
        if (Cell(row, field) is null)
            Fault(row, field, $"should give the {ColumnMap.NameOf(field)}. Fill it in, or delete the row.");
        return Text(row, field) ?? "";
    }

    public double? Number(GridRow row, Field field, bool isWhole = false) => Read(row, field, Case.Likely, cell => cell.Count(isWhole));

    public T? Read<T>(GridRow row, Field field, Func<Cell, T> read)
        where T : struct => Read(row, field, Case.Likely, read);

    public bool? YesOrNo(GridRow row, Field field) => Read(row, field, cell =>
        Vocabulary.YesOrNo(IdText.Of(cell.Value) ?? "") ?? throw new FormatException("is unknown. Give yes or no."));

    public double? Percent(GridRow row, Field field) => Read(row, field, Case.Likely, cell => cell.Percent());

    /// <summary>An age is a count if its policy counts shots, and else a time.</summary>
    public FuzzyNumber? Age(GridRow row, Field field, AgeUnit ageIn) =>
        Fuzzy(row, field, default, ageIn == AgeUnit.Shots ? cell => cell.Count(isWhole: false, UnitKind.Shots) : Length);

    public TimeSpan? TimeOfDay(GridRow row, Field field) => Read(row, field, Case.Likely, cell => TimesOfDay.Required(cell.Value));

    /// <summary>A cell that can only be a date, so that a number such as 46450 is one too.</summary>
    public DateTime? Date(GridRow row, Field field) => Read(row, field, Case.Likely, cell => _notation.Date(cell.Value, row.CountsFrom1904));

    public double? Moment(GridRow row, Field field) => Read(row, field, Case.Likely, cell => Moment(cell, row));

    /// <summary>A moment before the start means at once.</summary>
    public FuzzyNumber? FuzzyMoment(GridRow row, Field field) => Fuzzy(row, field, default, cell => Math.Max(0, Moment(cell, row)));

    public FuzzyNumber? Time(GridRow row, Field field) => Fuzzy(row, field, default, Length);

    /// <summary>A single time gets the row's own spread, or else that of the options.</summary>
    public FuzzyNumber? UnitTime(GridRow row)
    {
        var time = Fuzzy(row, Field.UnitTime, Percent(row, Field.Spread) is { } own ? (own, own) : _spreadPercent, Length);
        Doubts.OfUnitTime(this, row, time);
        return time;
    }

    // From and To hold families in the changeovers, and a dash can be one.
    private static bool StandsForEmpty(object? cell, Column column) =>
        cell is string text && column.Field.HoldsNumbers() && column.Field is not (Field.From or Field.To) && Vocabulary.MeansNothing(text);

    private static object? ValueOf(GridRow row, Column column) => StandsForEmpty(row[column.Index], column) ? null : row[column.Index];

    private void Check(GridRow row)
    {
        if (_grid.OverflowIn(row) is { } overflow)
            _remarks.Faults.Add(_grid.Place(row), overflow);
        if (row.IsHidden)
            _remarks.Warn(_grid, row, -1, "is hidden or filtered out, and was read all the same.", "Delete it if it should not count.");
        foreach (var column in Columns.Original)
            Check(row, column);
    }

    private void Check(GridRow row, Column column)
    {
        var cell = row[column.Index];
        if (BrokenCell.In(cell) is { } broken)
            Fault(row, column.Index, broken.Problem);
        else if (cell is DateTime or TimeSpan && column.Field.HoldsIds())
            Fault(row, column.Index, "is a date or a time, where a name is expected. The spreadsheet may have converted it: format the column as text, and type it again.");
        else if (row.Uncalculated.Contains(column.Index))
            _remarks.Warn(_grid, row, column.Index, "is a formula that may not have been calculated.", BrokenCell.Recalculate);
        else if (StandsForEmpty(cell, column) && !Vocabulary.IsDash($"{cell}"))
            _remarks.Warn(_grid, row, column.Index, "was read as an empty cell.", "Give the value, or clear the cell.");
        else if (column.Field.HoldsIds() || column.Field is Field.From or Field.To)
            Doubts.OfName(this, row, column.Field);
    }

    private double Moment(Cell cell, GridRow row)
    {
        if (!_withDates.TryGetValue(cell.Column, out var column))
        {
            var holdsDates = Array.Exists(Rows, each => ValueOf(each, cell.Column) is { } value && Moments.IsDate(value));
            column = _withDates[cell.Column] = cell.Column with { HoldsDates = holdsDates };
        }
        return Times.Moments.Of(cell with { Column = column }, row.CountsFrom1904);
    }

    private double Length(Cell cell) => Times.Length(cell) is var time and >= 0 ? time : throw new FormatException("is negative. Give 0 or more.");

    private int IndexOf(Field field, Case which = Case.Likely) => Columns[field, which]?.Index ?? -1;

    private FuzzyNumber? Fuzzy(GridRow row, Field field, (double Below, double Above) spread, Func<Cell, double> read)
    {
        var faultsBefore = _remarks.Faults.Count;
        var (best, likely, worst) = (Read(row, field, Case.Best, read), Read(row, field, Case.Likely, read), Read(row, field, Case.Worst, read));
        if (likely is not { } middle)
        {
            if ((best ?? worst) is not null && _remarks.Faults.Count == faultsBefore && Cell(row, field) is null)
                Fault(row, IndexOf(field, best is null ? Case.Worst : Case.Best), "has no likely value beside it. Give one.");
            return null;
        }
        if (best > middle || worst < middle)
        {
            Fault(row, IndexOf(field, best > middle ? Case.Best : Case.Worst), $"is on the wrong side of the likely {UserText.Number(middle)}. Give best <= likely <= worst.");
            return middle;
        }
        return new FuzzyNumber(best ?? middle - middle * spread.Below / 100, middle, worst ?? middle + middle * spread.Above / 100);
    }

    private T? Read<T>(GridRow row, Field field, Case which, Func<Cell, T> read)
        where T : struct
    {
        if (Columns[field, which] is not { } column || ValueOf(row, column) is not { } value || BrokenCell.In(value) is not null)
            return null;
        try
        {
            return read(new Cell(value, column, _notation, (problem, advice) => _remarks.Warn(_grid, row, column.Index, problem, advice)));
        }
        catch (FormatException error)
        {
            Fault(row, column.Index, error.Message);
            return null;
        }
    }

    private void Fault(GridRow row, int column, string problem)
    {
        if (_columnOnTrial is { } tried && tried != column)
            return;
        // An option mends a whole column, so it is asked for once.
        var option = problem.IndexOf("(--", StringComparison.Ordinal);
        var asksForOption = option >= 0 && !problem.Contains(DateNotation.Mend, StringComparison.Ordinal);
        if (asksForOption && !_reported.Add((column, problem[option..])))
            return;
        _remarks.Faults.Add("", column < 0 ? $"{_grid.Place(row)}: it {problem}" : _grid.Fault(row, column, problem));
    }
}
