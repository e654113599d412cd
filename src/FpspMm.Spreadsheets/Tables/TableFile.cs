using System.Text;
using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>Reads the tables of a file or a folder. A file's content tells its format, since exports often have a wrong extension.</summary>
internal static partial class TableFile
{
    private const int MostMegabytes = 64;
    private const int SniffedBytes = 2048;

    private static readonly string[] s_textExtensions = [".csv", ".tsv", ".txt"];

    /// <summary>Every table that has a cell, hidden or not.</summary>
    public static List<Grid> LoadAll(string path, SpreadsheetOptions options)
    {
        string[] files = FilesOf(path);
        List<Grid> grids = [.. files.SelectMany(file => Load(file, options)).Where(grid => grid.Header.Length > 0)];
        if (grids.TrueForAll(grid => grid.IsHidden))
            throw new InvalidInputException(path, $"it holds no {(grids.Count > 0 ? "visible " : "")}table. Check that it is the right file or folder.{NamingAdvice(path)}");
        if (Directory.Exists(path))
            grids[0] = grids[0].With(WorkbooksNote(path));
        return grids;
    }

    public static string[] FilesOf(string path) =>
        Directory.Exists(path) ? [.. Directory.GetFiles(path).Where(IsTextTable).Order(StringComparer.Ordinal)] : [path];

    public static bool IsTable(string file) => IsTextTable(file) || IsWorkbook(file);

    private static bool IsWorkbook(string file) => IsOwnFile(file) && Path.GetExtension(file).StartsWith(".xls", StringComparison.OrdinalIgnoreCase);

    private static bool IsOwnFile(string file) => Path.GetFileName(file)[0] is not ('.' or '~');

    private static bool IsTextTable(string file) => IsOwnFile(file) && s_textExtensions.Contains(Path.GetExtension(file).ToLowerInvariant());

    private static string NamingAdvice(string path) =>
        Directory.Exists(path) ? " Its workbooks and folders are read if you say what they hold (--sheet, Sheets)." : "";

    private static string? WorkbooksNote(string folder)
    {
        string[] names = [.. Directory.GetFiles(folder).Where(IsWorkbook).Select(file => Path.GetFileName(file)).Order(StringComparer.Ordinal)];
        return names.Length == 0 ? null : $"Ignored, as only a folder's CSV files are read: {Remarks.List(names)}. To read one, say what it holds (--sheet, Sheets).";
    }

    public static List<Grid> Load(string path, SpreadsheetOptions options)
    {
        var bytes = InputFile.Read(path, MostMegabytes);
        if (bytes.Span is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            return WorkbookGrids.Read(bytes.ToArray(), path, options);
        if (OtherFormat(bytes.Span) is { } advice)
            throw new InvalidInputException(path, advice);
        return [CsvGrid.Read(bytes.Span, path, options)];
    }

    private static string? OtherFormat(ReadOnlySpan<byte> bytes)
    {
        const string Mend = "Open it in Excel or LibreOffice, and save it as .xlsx.";
        var (_, markLength) = UnicodeText.Detect(bytes);
        // The marks are ASCII, so dropping zero bytes serves for every encoding.
        var start = Encoding.Latin1.GetString(bytes[markLength..Math.Min(bytes.Length, SniffedBytes)]).Replace("\0", "", StringComparison.Ordinal).TrimStart();
        return start.StartsWith("%PDF-", StringComparison.Ordinal) ? "it is a PDF document. Export the table as .xlsx or CSV."
            : WebPage().IsMatch(start) ? $"it is a web page (HTML), whatever its name says. {Mend}"
            : !Xml().IsMatch(start) ? null
            : start.Contains("office:spreadsheet", StringComparison.Ordinal) ? $"it is an XML Spreadsheet 2003, whatever its name says. {Mend}"
            : $"it is XML, not a table. {Mend}";
    }

    [GeneratedRegex(@"^(?:MIME-Version:|(?=<)[\s\S]*<(?:!DOCTYPE html|html[\s>]|table[^>]*>\s*<(?:tr|thead|tbody|caption|colgroup)\b))", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WebPage();

    [GeneratedRegex(@"^<(?:\?xml|\?mso-|Workbook\b)")]
    private static partial Regex Xml();
}
