using System.Collections.Immutable;

namespace FpspMm.Spreadsheets;

/// <summary>A row with its number in the sheet. A cell is null, trimmed text, a double, a bool, a DateTime, a TimeSpan, or one of the kinds below.</summary>
internal sealed record GridRow(int Number, object?[] Cells)
{
    /// <summary>The sheet that it came from, in a table made of several.</summary>
    public string? Sheet { get; init; }

    public bool IsHidden { get; init; }

    /// <summary>Whether its workbook numbers the days from 1904, as Excel for Mac did.</summary>
    public bool CountsFrom1904 { get; init; }

    /// <summary>The columns whose cell is merged with the one above, and was filled in from it.</summary>
    public ImmutableList<int> MergedFromAbove { get; init; } = [];

    /// <summary>The runs of columns over which a cell is merged. Only the first of each holds the value.</summary>
    public ImmutableList<(int First, int Last)> MergedAcross { get; init; } = [];

    /// <summary>The columns whose formula is stored as 0 or empty, in a workbook that asks to be calculated again.</summary>
    public ImmutableList<int> Uncalculated { get; init; } = [];

    public IEnumerable<object> Filled => Cells.OfType<object>();

    public object? this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : null;

    /// <summary>The row with the cells of some columns, in their order.</summary>
    public GridRow Pick(int[] columns) => this with
    {
        Cells = Array.ConvertAll(columns, column => this[column]),
        MergedFromAbove = PlacesAmong(columns, MergedFromAbove),
        Uncalculated = PlacesAmong(columns, Uncalculated),
        MergedAcross = [],
    };

    private static ImmutableList<int> PlacesAmong(int[] picked, ImmutableList<int> columns) =>
        columns.ConvertAll(column => Array.IndexOf(picked, column)).RemoveAll(place => place < 0);
}

/// <summary>A number that a workbook shows with a percent sign.</summary>
internal sealed record Percentage(double Percent)
{
    /// <summary>Whether a share is a percentage with at most two decimals.</summary>
    public static bool CanShow(double share) => Math.Round(share, 4) == share;

    public override string ToString() => UserText.Number(Percent) + "%";
}

/// <summary>A value whose unit stands in its number format, or in a row of units.</summary>
internal sealed record Measure(object Value, string Unit)
{
    /// <summary>The number as its format shows it, such as K012, which is what it means as an id.</summary>
    public string? Shown { get; init; }

    public static object? ValueOf(object? cell) => cell is Measure measure ? measure.Value : cell;

    public override string ToString() => Shown ?? $"{IdText.Of(Value)} {Unit}";
}

/// <summary>A cell without a usable value. It is a fault only in a column that is read.</summary>
internal sealed record BrokenCell(string Shown, string Problem)
{
    public const string Recalculate = "Open the workbook and save it again; in LibreOffice, press Ctrl+Shift+F9 first.";

    // As Excel writes them in English, German, Spanish and French.
    private static readonly HashSet<string> s_errors =
    [
        "#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!", "#ERROR!",
        "#NV", "#BEZUG!", "#WERT!", "#ZAHL!", "#N/D", "#¡REF!", "#¡VALOR!", "#¡DIV/0!", "#¿NOMBRE?", "#¡NUM!", "#VALEUR!", "#NOM?", "#NOMBRE!",
    ];

    public static BrokenCell FormulaError { get; } = new("#ERROR", "is a formula's error. Mend the formula.");

    public static BrokenCell UnsavedFormula { get; } = new("=...", $"is a formula that was saved without its value. {Recalculate}");

    public static BrokenCell StoredTwice { get; } = new("?", "is stored twice, with two values. Open the workbook, check the cell, and save it again.");

    /// <summary>A CSV file has a formula's error as text.</summary>
    public static BrokenCell? In(object? cell) =>
        cell as BrokenCell ?? (cell is string text && text.StartsWith('#') && s_errors.Contains(text) ? FormulaError : null);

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
