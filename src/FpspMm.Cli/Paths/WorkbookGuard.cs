using System.IO.Compression;
using FpspMm.Spreadsheets;

namespace FpspMm.Cli;

/// <summary>People type into workbooks, so one is replaced only if we wrote it, with the same kind of content, and nobody has saved it since.</summary>
internal static class WorkbookGuard
{
    private static readonly TimeSpan s_longestSave = TimeSpan.FromMinutes(1);

    /// <summary>Refuses the call, before any work is done.</summary>
    public static void Claim(string output, WorkbookContent content)
    {
        if (ObstacleAt(output, content) is { } obstacle)
            throw new WrongCallException($"--output is {UserText.Quote(output)}, which is {obstacle}. Choose another name, or delete it first.");
    }

    /// <summary>Fails the save, as the workbook may have been typed into during a search.</summary>
    public static void CheckAgain(string output, WorkbookContent content)
    {
        if (ObstacleAt(output, content) is { } obstacle)
            throw new IOException($"Cannot write {UserText.Printable(output)}: it is now {obstacle}. Choose another name, or delete it first.");
    }

    /// <summary>What is there; null if it may be replaced, or is no workbook.</summary>
    private static string? ObstacleAt(string path, WorkbookContent content)
    {
        var holdsSomething = path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase) && new FileInfo(RealPath.Of(path)) is { Exists: true, Length: > 0 };
        if (!holdsSomething || IsUntouched(path, content))
            return null;
        if (SheetOf(path, "Work list") is not null)
            return content == WorkbookContent.Plan ? "a plan that was filled in or saved since it was written" : "a plan";
        var hasOrders = (SheetOf(path, "Jobs") ?? SheetOf(path, "Orders")) is not null;
        return hasOrders ? "a plant's workbook" : "a file that this tool did not write, or that has changed since";
    }

    private static bool IsUntouched(string path, WorkbookContent content)
    {
        // One that is open elsewhere cannot be read, and that is what to say.
        WholeFile.EnsureWritable(path);
        try
        {
            using var zip = ZipFile.OpenRead(path);
            return WorkbookSeal.In(zip) is { } seal
                ? seal == WorkbookSeal.Of(zip, content)
                : WasSavedOnceByClosedXml(zip) && HasUnsealedLayout(path, content);
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    /// <summary>Spreadsheet programs drop this part of ClosedXML's, and a second save by ClosedXML leaves parts of two dates.</summary>
    private static bool WasSavedOnceByClosedXml(ZipArchive zip) =>
        zip.Entries.Any(entry => entry.FullName.EndsWith(".psmdcp", StringComparison.Ordinal))
        && zip.Entries.Max(entry => entry.LastWriteTime) - zip.Entries.Min(entry => entry.LastWriteTime) <= s_longestSave;

    /// <summary>Releases up to 1.1.0 set no seal. A nightly call must still be able to replace what they wrote.</summary>
    private static bool HasUnsealedLayout(string path, WorkbookContent content)
    {
        if (content == WorkbookContent.Plant)
            return SettingIn(path, "Settings", "Numbers are dates") == "no" && SettingIn(path, "Settings", "Format version") is not null;
        var hasLists = SheetOf(path, "Work list") is not null && SheetOf(path, "Front")?.Columns.Contains("In the lists") == true;
        return hasLists && string.IsNullOrEmpty(SettingIn(path, "Replan", "Now"));
    }

    private static string? SettingIn(string path, string sheet, string name) => SheetOf(path, sheet) is { Columns: [var key, var value, ..] } settings
        ? settings.Rows.FirstOrDefault(row => row.Text(key) == name)?.Text(value)
        : null;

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
