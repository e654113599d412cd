namespace FpspMm.Spreadsheets;

/// <summary>A sheet to write. A cell is null, text, a number, a percentage, a time of day or a date. CSV keeps only the cells.</summary>
internal sealed record Sheet(string Name, string[] Header, IReadOnlyList<object?[]> Rows)
{
    /// <summary>What helps to fill in each column, from the first on.</summary>
    public IReadOnlyList<Guide> Guides { get; init; } = [];

    /// <summary>For a list of settings, whose values differ in kind: what helps to fill in each row's last cell.</summary>
    public IReadOnlyList<Guide> RowGuides { get; init; } = [];

    /// <summary>How many empty rows below the last are made ready for typing.</summary>
    public int SpareRows { get; init; } = 300;

    /// <summary>Paragraphs that stand under the rows, across all columns.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The rows, from 0, that begin a group, and have a line above them.</summary>
    public IReadOnlyList<int> GroupStarts { get; init; } = [];

    public bool IsHidden { get; init; }

    /// <summary>Whether cells stand in the middle of their columns, which on paper keeps numbers apart from the text beside them.</summary>
    public bool IsCentred { get; init; }

    /// <summary>Whether a text that is wider than its column takes more lines.</summary>
    public bool WrapsText { get; init; }

    /// <summary>With a title for each page's head, it is set up for printing: landscape, fitted to the width, and its header repeated.</summary>
    public string? PrintTitle { get; init; }

    public static Sheet Of<T>(string name, IEnumerable<T> items, SheetColumn<T>[] columns)
    {
        var shown = Array.FindAll(columns, column => column.IsShown);
        object?[] RowOf(T item) => Array.ConvertAll(shown, column => column.CellOf(item));
        return new Sheet(name, Array.ConvertAll(shown, column => column.Header), [.. items.Select(RowOf)])
        {
            Guides = Array.ConvertAll(shown, column => column.Guide),
        };
    }
}

internal sealed record SheetColumn<T>(string Header, Func<T, object?> CellOf, bool IsShown = true)
{
    public Guide Guide { get; init; } = Guide.None;
}
