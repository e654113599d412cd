using FpspMm.Spreadsheets;

namespace FpspMm.Cli;

/// <summary>Tells a workbook that holds a person's typing from one that only holds our lists.</summary>
internal static class TypedWorkbook
{
    /// <summary>Null if it may be replaced, or there is none.</summary>
    public static string? Describe(string path)
    {
        if (new FileInfo(path) is not { Exists: true, Length: > 0 })
            return null;
        if (SheetOf(path, "Replan") is { Columns: [var key, var value, ..] } settings)
            return settings.Rows.Any(row => row.Text(key) == "Now" && row.Text(value).Length > 0) ? "a plan that was filled in" : null;
        return SheetOf(path, "Work list") is null && (SheetOf(path, "Jobs") ?? SheetOf(path, "Orders")) is not null ? "a plant's workbook" : null;
    }

    private static SheetTable? SheetOf(string path, string name)
    {
        try
        {
            return SheetTable.Load(path, name);
        }
        catch (Exception error) when (error is InvalidInputException or IOException)
        {
            return null;
        }
    }
}
