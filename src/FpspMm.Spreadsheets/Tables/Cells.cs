namespace FpspMm.Spreadsheets;

/// <summary>A row with its number in the sheet. A cell is null, trimmed text, a double, a bool, a DateTime, a TimeSpan, or one of the kinds below.</summary>
internal sealed record GridRow(int Number, object?[] Cells)
{
    /// <summary>The sheet that it came from, in a table made of several.</summary>
    public string? Sheet { get; init; }

    public object? this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : null;
}

/// <summary>A number that a workbook shows with a percent sign.</summary>
internal sealed record Percentage(double Percent)
{
    public override string ToString() => UserText.Number(Percent) + "%";
}

/// <summary>A cell without a usable value. It is a fault only in a column that is read.</summary>
internal sealed record BrokenCell(string Shown, string Problem)
{
    public static BrokenCell FormulaError { get; } = new("#ERROR", "is a formula's error. Mend the formula.");

    public static BrokenCell UnsavedFormula { get; } = new("=...", "is a formula that was saved without its value. Open the workbook and save it again.");

    /// <summary>A CSV file has a formula's error as text.</summary>
    public static BrokenCell? In(object? cell) =>
        cell as BrokenCell ?? (cell is "#N/A" or "#REF!" or "#VALUE!" or "#DIV/0!" or "#NAME?" or "#NUM!" or "#NULL!" ? FormulaError : null);

    public override string ToString() => Shown;
}

/// <summary>Counts a file's cells, since an empty one takes a byte to store and many more to hold.</summary>
internal sealed class CellAllowance(string path)
{
    private const int MostCells = 10_000_000;
    private const int MostRows = 1_000_000;

    private long _cells;
    private int _rows;

    public GridRow Take(GridRow row) => (_cells += row.Cells.Length) <= MostCells && ++_rows <= MostRows
        ? row
        : throw new InvalidInputException(path, $"it has more than the limit of {MostRows} rows or {MostCells} cells. Leave out the rows and columns that are not needed.");
}
