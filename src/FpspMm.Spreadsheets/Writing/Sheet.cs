namespace FpspMm.Spreadsheets;

/// <summary>A sheet to write. A cell is null, text, a number, a percentage or a date.</summary>
internal sealed record Sheet(string Name, string[] Header, IReadOnlyList<object?[]> Rows)
{
    public static Sheet Of<T>(string name, IEnumerable<T> items, SheetColumn<T>[] columns)
    {
        var shown = Array.FindAll(columns, column => column.IsShown);
        object?[] RowOf(T item) => Array.ConvertAll(shown, column => column.CellOf(item));
        return new Sheet(name, Array.ConvertAll(shown, column => column.Header), [.. items.Select(RowOf)]);
    }
}

internal sealed record SheetColumn<T>(string Header, Func<T, object?> CellOf, bool IsShown = true);
