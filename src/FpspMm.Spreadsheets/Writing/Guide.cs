namespace FpspMm.Spreadsheets;

/// <summary>What is typed into a cell, which decides its format.</summary>
internal enum Entry { Text, Number, Count, Percent, Date, DateAndTime, TimeOfDay }

/// <summary>What helps a person to read a column, or to fill it in.</summary>
internal sealed record Guide
{
    public static Guide None { get; } = new();

    /// <summary>Shown while one of its cells is selected. Excel takes up to 255 characters.</summary>
    public string? Help { get; init; }

    public DropDown? DropDown { get; init; }

    /// <summary>Marks it as one for typing in: it is tinted, and it reaches into the sheet's spare rows.</summary>
    public Entry? Entry { get; init; }
}

/// <summary>The values that a cell offers.</summary>
internal abstract record DropDown
{
    /// <summary>Whether other values may be typed too, such as a list of several.</summary>
    public bool IsOpen { get; init; }

    /// <summary>Words of our own, without commas or quotes, and 255 characters in all. Users' text goes on a sheet.</summary>
    public sealed record OfWords(params string[] Words) : DropDown;

    /// <summary>The cells under a header of another sheet, hidden or not, and those that will be typed into its spare rows.</summary>
    public sealed record OfColumn(string Sheet, string Header) : DropDown;
}
