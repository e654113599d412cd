using System.Text.Json.Serialization;

namespace FpspMm.Spreadsheets;

/// <summary>A row of a <see cref="SheetTable"/>. Headers match in any letter case.</summary>
/// <remarks>Each method throws <see cref="InvalidInputException"/> for an unknown header, or a value that it cannot read for sure.</remarks>
[JsonConverter(typeof(ValueJsonConverter<SheetRow>))]
[JsonRefusal("Store the Text of each of its cells.", RefusesWriting = true)]
public sealed class SheetRow
{
    private readonly Grid _grid;
    private readonly Notation _notation;

    internal SheetRow(Grid grid, GridRow row, Notation notation) => (_grid, Row, _notation) = (grid, row, notation);

    internal GridRow Row { get; }

    /// <summary>A cell as text; empty if it is.</summary>
    public string Text(string column) => IdText.Of(Cell(column)) ?? "";

    /// <summary>A cell's items, split at slashes, commas, semicolons and bars, of any width.</summary>
    public IReadOnlyList<string> List(string column) => IdText.Split(Cell(column));

    /// <summary>A cell as a number; null if it is empty.</summary>
    public double? Number(string column) => Read(column, cell => _notation.Number(cell, isWhole: false));

    /// <summary>A cell as a date; null if it is empty.</summary>
    public DateTime? Date(string column) => Read(column, cell => _notation.Date(cell, Row.CountsFrom1904));

    private int IndexOf(string column) => _grid.IndexOf(column) is var index and >= 0
        ? index
        : throw new InvalidInputException(_grid.Name, $"it has no column {UserText.Quote(column)}.{Spelling.Advice(column, _grid.Header)}");

    private object? Cell(string column) => BrokenCell.In(Row[IndexOf(column)]) is { } broken
        ? throw new InvalidInputException(_grid.Name, _grid.Fault(Row, IndexOf(column), broken.Problem))
        : Row[IndexOf(column)];

    private T? Read<T>(string column, Func<object, T> read)
        where T : struct
    {
        try
        {
            return Cell(column) is { } cell ? read(cell) : null;
        }
        catch (FormatException error)
        {
            throw new InvalidInputException(_grid.Name, _grid.Fault(Row, IndexOf(column), error.Message));
        }
    }
}
