namespace FpspMm.Spreadsheets;

/// <summary>A table with the name that says what it holds: its sheet's, or in a folder its file's path from there, without the extension.</summary>
internal sealed record NamedTable(string Name, Grid Grid)
{
    /// <summary>Its file's extension, if it is one of a folder.</summary>
    public string Extension { get; init; } = "";

    /// <summary>What a mapping says that it holds.</summary>
    public SheetKind? Kind { get; init; }
}
