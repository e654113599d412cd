using FpspMm.Problems.Moulding;
using static FpspMm.UserText;

namespace FpspMm.Spreadsheets;

/// <summary>A grid with its columns told apart. A cell that cannot be read adds a fault and gives null, and reading goes on.</summary>
internal sealed class SheetReader
{
    private readonly Dictionary<(Field, Case), (int Index, TimeUnit? Unit)> _columns = [];
    private readonly Grid _grid;
    private readonly Faults _faults;
    private readonly Notation _notation;
    private readonly HashSet<(int, string)> _reported = [];
    private readonly Dictionary<Field, bool> _holdsDates = [];

    /// <param name="grid">The sheet.</param>
    /// <param name="fields">What it may hold. A column headed Id holds the first, unless another does.</param>
    /// <param name="options">The mapping, and what settles numbers and dates.</param>
    /// <param name="faults">Where faults go.</param>
    public SheetReader(Grid grid, Field[] fields, SpreadsheetOptions options, Faults faults)
    {
        (_grid, _faults) = (grid, faults);
        // A mapped column comes first, then one with a usual header, then Id.
        var meanings = grid.Header.Select((header, index) => (Index: index, Meaning: Headers.MeaningOf(header, options), IsMapped: Headers.IsMapped(header, options)));
        foreach (var (index, meaning, isMapped) in meanings.OrderBy(each => each.IsMapped ? 0 : each.Meaning?.Field == Field.Id ? 2 : 1))
        {
            var key = (meaning?.Field == Field.Id ? fields[0] : meaning?.Field ?? Field.Id, meaning?.Case ?? default);
            if (!fields.Contains(key.Item1) || _columns.TryAdd(key, (index, meaning?.Unit)))
                continue;
            if (grid.Header[_columns[key].Index] is var other && meaning?.Field != Field.Id && (isMapped || !Headers.IsMapped(other, options)))
                Fault($"the columns {Quote(other)} and {Quote(grid.Header[index])} both give the {Headers.Of(key.Item1).ToLowerInvariant()}. Rename one, or map the right one (--column, Columns).");
        }
        var numeric = _columns.Where(each => each.Key.Item1 is not (Field.Job or Field.Mould or Field.Machine or Field.Family or Field.Mounted)).Select(each => each.Value.Index).ToHashSet();
        _notation = new Notation(grid, options, numeric.Contains, IndexOf(Field.Batch));
        var width = Array.FindLastIndex(grid.Header, header => header.Length > 0) + 1;
        foreach (var row in grid.Rows.TakeWhile(_ => !faults.IsFull))
        {
            if (grid.Delimiter is not null && row.Cells.Skip(width).Any(cell => cell is not null))
                faults.Add(grid.Place(row), "it has more cells than the header. Put quotes around a cell that holds the delimiter, or give the last column a header.");
            foreach (var (index, _) in _columns.Values)
            {
                if (BrokenCell.In(row[index]) is { } broken)
                    Fault(row, index, broken.Problem);
                else if (row[index] is DateTime or TimeSpan && !numeric.Contains(index))
                    Fault(row, index, "is a date or a time, where a name is expected. The spreadsheet may have converted it: format the column as text, and type it again.");
            }
        }
    }

    public Times Times { get; set; } = new(null, null, null);

    public GridRow[] Rows => _grid.Rows;

    public IEnumerable<TimeUnit> Units => _columns.OrderBy(each => each.Key.Item1 != Field.UnitTime).Select(each => each.Value.Unit).OfType<TimeUnit>();

    public string? IgnoredNote => _grid.Header.Where((header, index) => header.Length > 0 && !_columns.Values.Any(each => each.Index == index)).ToArray() is [_, ..] ignored
        ? $"Ignored in {Quote(_grid.Name)}: {string.Join(", ", ignored.Select(Quote))}."
        : null;

    public bool Has(Field field) => _columns.ContainsKey((field, Case.Likely));

    public void Require(params Field[] fields)
    {
        foreach (var field in fields.Where(field => !Has(field)))
            Fault($"it has no {Headers.Of(field).ToLowerInvariant()} column. Add one, rename one of {Shorten(string.Join(", ", _grid.Header.Select(Quote)), 300)}, or map it (--column, Columns).");
    }

    public void Fault(string problem) => _faults.Add($"sheet {Quote(_grid.Name)}", problem);

    public void Fault(GridRow row, Field field, string problem) => Fault(row, IndexOf(field), problem);

    public object? Cell(GridRow row, Field field) => row[IndexOf(field)];

    public string? Text(GridRow row, Field field) => IdText.Of(Cell(row, field));

    /// <summary>A cell that must be filled.</summary>
    public string Required(GridRow row, Field field)
    {
        if (Cell(row, field) is null)
            Fault(row, field, $"should give the {Headers.Of(field).ToLowerInvariant()}. Fill it in, or delete the row.");
        return Text(row, field) ?? "";
    }

    public double? Number(GridRow row, Field field, bool isWhole = false) => Read(row, field, Case.Likely, (cell, unit) => Count(cell, unit, isWhole));

    /// <summary>An age is a count if its policy counts shots, and else a time.</summary>
    public FuzzyNumber? Age(GridRow row, Field field, AgeUnit ageIn) => Fuzzy(row, field, default, ageIn == AgeUnit.Shots ? (cell, unit) => Count(cell, unit, isWhole: false) : Length);

    public TimeSpan? TimeOfDay(GridRow row, Field field) => Read(row, field, Case.Likely, (cell, _) => Notation.TimeOfDay(cell));

    public DateTime? Date(GridRow row, Field field) => Read(row, field, Case.Likely, (cell, _) => _notation.Date(cell));

    public double? Moment(GridRow row, Field field) => Read(row, field, Case.Likely, (cell, unit) => Times.Moment(cell, unit, _notation, HoldsDates(field)));

    /// <summary>A moment before the start means at once.</summary>
    public FuzzyNumber? FuzzyMoment(GridRow row, Field field) => Fuzzy(row, field, default, (cell, unit) => Math.Max(0, Times.Moment(cell, unit, _notation, HoldsDates(field))));

    public FuzzyNumber? Time(GridRow row, Field field) => Fuzzy(row, field, default, Length);

    /// <summary>A single time gets the row's own spread, or else the given one.</summary>
    public FuzzyNumber? UnitTime(GridRow row, (double Below, double Above) spreadPercent) =>
        Fuzzy(row, Field.UnitTime, Read(row, Field.Spread, Case.Likely, (cell, _) => _notation.Percent(cell)) is { } own ? (own, own) : spreadPercent, Length);

    private bool HoldsDates(Field field) => _holdsDates.TryGetValue(field, out var known) ? known : _holdsDates[field] = Array.Exists(Rows, row => Cell(row, field) is { } cell && Times.IsDate(cell));

    private double Count(object cell, TimeUnit? unit, bool isWhole) =>
        unit is { } named ? throw new FormatException($"is a count, but its header says {Words.Of(named)}. Take the unit out of the header.") : _notation.Number(cell, isWhole);

    /// <summary>The three cases of a time share a unit, unless each names its own.</summary>
    private TimeUnit? UnitOf(Field field, Case which) =>
        _columns[(field, which)].Unit ?? _columns.Where(each => each.Key.Item1 == field).Select(each => each.Value.Unit).FirstOrDefault(unit => unit is not null);

    private double Length(object cell, TimeUnit? unit) => Times.Length(cell, unit, _notation) is var time and >= 0 ? time : throw new FormatException("is negative. Give 0 or more.");

    private int IndexOf(Field field, Case which = Case.Likely) => _columns.TryGetValue((field, which), out var column) ? column.Index : -1;

    private FuzzyNumber? Fuzzy(GridRow row, Field field, (double Below, double Above) spread, Func<object, TimeUnit?, double> read)
    {
        var faultsBefore = _faults.Count;
        var (best, likely, worst) = (Read(row, field, Case.Best, read), Read(row, field, Case.Likely, read), Read(row, field, Case.Worst, read));
        if (likely is not { } middle)
        {
            if ((best ?? worst) is not null && _faults.Count == faultsBefore && row[IndexOf(field)] is null)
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

    private T? Read<T>(GridRow row, Field field, Case which, Func<object, TimeUnit?, T> read)
        where T : struct
    {
        try
        {
            return _columns.TryGetValue((field, which), out var column) && row[column.Index] is { } cell && BrokenCell.In(cell) is null ? read(cell, UnitOf(field, which)) : null;
        }
        catch (FormatException error)
        {
            Fault(row, IndexOf(field, which), error.Message);
            return null;
        }
    }

    private void Fault(GridRow row, int column, string problem)
    {
        // An option mends a whole column, so it is asked for once.
        if (!problem.Contains("(--", StringComparison.Ordinal) || _reported.Add((column, problem[problem.IndexOf("(--", StringComparison.Ordinal)..])))
            _faults.Add("", column < 0 ? $"{_grid.Place(row)}: it {problem}" : _grid.Fault(row, column, problem));
    }
}
