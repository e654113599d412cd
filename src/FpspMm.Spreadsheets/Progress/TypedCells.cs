using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>A sheet of an exported workbook, read by our own headers. A cell that cannot be read adds a fault and gives null.</summary>
internal sealed class TypedCells(Grid grid, Clock? clock, SpreadsheetOptions options, Remarks remarks)
{
    private readonly Notation _notation = new(grid, options);

    public GridRow[] Rows => grid.Rows;

    public Grid Grid => grid;

    public bool Has(string header) => grid.IndexOf(header) >= 0;

    public string Place(GridRow row) => grid.Place(row);

    public object? Cell(GridRow row, string header) => row[grid.IndexOf(header)] is var cell && cell is string text && Vocabulary.IsDash(text) ? null : cell;

    public string? Text(GridRow row, string header) => IdText.Of(row[grid.IndexOf(header)]);

    /// <summary>The id that a cell names, however it is typed.</summary>
    public string? Id(GridRow row, string header, Names names) =>
        Text(row, header) is { } text ? names.Find($"{row[grid.IndexOf(header)]}") ?? names.Find(text) : null;

    public long? Count(GridRow row, string header) => Read(row, header, cell =>
    {
        var count = new Cell(cell, new Column(Field.Batch, grid.IndexOf(header), null), _notation, (problem, advice) => Warn(row, header, problem, advice)).Count(isWhole: true);
        return count >= 0 ? (long)count : throw new FormatException("is negative. Give 0 or more.");
    });

    /// <summary>A date if the plan has a clock, and else a number.</summary>
    public double? Moment(GridRow row, string header) =>
        Read(row, header, cell => clock?.TimeOf(_notation.Dates.Date(cell)) ?? _notation.Number(cell, isWhole: false));

    /// <summary>A length of time. With a clock, a bare number is hours.</summary>
    public double? Duration(GridRow row, string header) => Read(row, header, cell =>
    {
        var column = new Column(Field.Time, grid.IndexOf(header), clock is null ? null : Units.Of("h"));
        if (clock is null && Notation.Split(cell).Unit is not null)
            throw new FormatException("has a unit, but the plan's times have none. Give a plain number.");
        var times = new Times(clock?.Unit, clock?.Origin, numbersAreDates: false);
        var length = times.Length(new Cell(cell, column, _notation, (problem, advice) => Warn(row, header, problem, advice)));
        return length >= 0 && double.IsFinite(length) ? length : throw new FormatException("is negative. Give 0 or more.");
    });

    /// <summary>One of some words, whatever its case and spaces.</summary>
    public string? Word(GridRow row, string header, IReadOnlyDictionary<string, string> meanings)
    {
        if (Cell(row, header) is not { } cell)
            return null;
        if (meanings.TryGetValue(Folding.Plain($"{cell}"), out var meaning))
            return meaning;
        Fault(row, header, $"is unknown. Give {string.Join(", ", meanings.Values.Distinct().Where(word => word.Length > 0).Select(UserText.Quote))}, or nothing.");
        return null;
    }

    public T? Read<T>(GridRow row, string header, Func<object, T> read)
        where T : struct
    {
        try
        {
            return Cell(row, header) is not { } cell ? null : BrokenCell.In(cell) is { } broken ? throw new FormatException(broken.Problem) : read(cell);
        }
        catch (FormatException error)
        {
            Fault(row, header, error.Message);
            return null;
        }
    }

    public void Fault(string problem) => remarks.Faults.Add($"sheet {UserText.Quote(grid.Name)}", problem);

    public void Fault(GridRow row, string header, string problem) =>
        remarks.Faults.Add("", Has(header) ? grid.Fault(row, grid.IndexOf(header), problem) : $"{Place(row)}: its {header} {problem}");

    public void Warn(GridRow row, string header, string problem, string advice) => remarks.Warn(grid, row, grid.IndexOf(header), problem, advice);

    public void Warn(GridRow row, int column, string problem, string advice) => remarks.Warn(grid, row, column, problem, advice);

    /// <summary>Words by their plain form, for <see cref="Word"/>. Each meaning stands for itself too.</summary>
    public static Dictionary<string, string> Meanings(params (string Meaning, string Others)[] words) => words
        .SelectMany(each => each.Others.Split('|').Append(each.Meaning), (each, word) => (Folding.Plain(word), each.Meaning)).Distinct().ToDictionary();
}
