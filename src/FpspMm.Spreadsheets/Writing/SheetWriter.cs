using System.Text;
using ClosedXML.Excel;

namespace FpspMm.Spreadsheets;

internal static class SheetWriter
{
    private const int WidestColumn = 50;
    private const int MostRows = 1_000_000;
    private const int LongestText = 32_000;

    // Of the 31 characters that a sheet's name may have, this leaves room for a number.
    private const int LongestName = 25;

    // With a byte-order mark, without which Excel guesses a code page.
    public static void Csv(string path, Sheet sheet) => WholeFile.Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, Encoding.UTF8, leaveOpen: true);
        foreach (var row in sheet.Rows.Prepend([.. sheet.Header]))
            writer.Write(CsvText.Line(row));
    });

    public static void Workbook(string path, IEnumerable<Sheet> sheets)
    {
        FileKind.Require(path, ".xlsx");
        using var workbook = new XLWorkbook();
        // Excel keeps this name for itself.
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "History" };
        foreach (var sheet in sheets)
        {
            if (sheet.Rows.Count >= MostRows || sheet.Rows.Any(row => row.Any(cell => cell is string { Length: > LongestText })))
            {
                throw new IOException($"Cannot write {UserText.Printable(path)}: the sheet {UserText.Printable(sheet.Name)} is above " +
                    $"a workbook's limit of {MostRows} rows, or {LongestText} characters in a cell. Use JSON.");
            }
            Fill(workbook.AddWorksheet(FreeName(sheet.Name, taken)), sheet);
        }
        // The library needs a stream that it can read back.
        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);
        WholeFile.Write(path, bytes.WriteTo);
    }

    /// <summary>A name that a sheet may have, and that no other has.</summary>
    private static string FreeName(string wanted, HashSet<string> taken)
    {
        var allowed = wanted.Take(LongestName).Select(character => char.IsLetterOrDigit(character) || character is '-' or '(' or ')' ? character : ' ');
        var stem = Grid.Tidy(string.Concat(allowed)) ?? "Sheet";
        var name = stem;
        for (var number = 2; taken.Contains(name); number++)
            name = $"{stem} ({number})";
        taken.Add(name);
        return name;
    }

    private static void Fill(IXLWorksheet target, Sheet sheet)
    {
        for (var column = 0; column < sheet.Header.Length; column++)
        {
            target.Cell(1, column + 1).SetValue(sheet.Header[column]).Style.Font.Bold = true;
            var width = sheet.Header[column].Length;
            for (var row = 0; row < sheet.Rows.Count; row++)
            {
                Set(target.Cell(row + 2, column + 1), sheet.Rows[row][column]);
                width = Math.Max(width, IdText.Of(sheet.Rows[row][column])?.Length ?? 0);
            }
            target.Column(column + 1).Width = Math.Min(WidestColumn, width + 3);
        }
        target.SheetView.FreezeRows(1);
    }

    private static void Set(IXLCell cell, object? value)
    {
        switch (value)
        {
            case string text:
                // A value is never a formula, and the text format keeps it so when edited. The library swallows one leading apostrophe.
                cell.SetValue(text.StartsWith('\'') ? $"'{text}" : text).Style.NumberFormat.Format = "@";
                break;
            case DateTime { Year: >= 1901 } date:
                cell.SetValue(date).Style.NumberFormat.Format = date.Second == 0 ? "yyyy-mm-dd hh:mm" : "yyyy-mm-dd hh:mm:ss";
                break;
            case Percentage share:
                cell.SetValue((double)((decimal)share.Percent / 100)).Style.NumberFormat.Format = "0.0#%";
                break;
            case DateTime early:
                cell.SetValue(IdText.Of(early));
                break;
            case not null:
                cell.SetValue(Convert.ToDouble(value, null));
                break;
        }
    }
}
