using System.Text;
using ClosedXML.Excel;

namespace FpspMm.Spreadsheets.Tests;

internal static class Tables
{
    public static SpreadsheetOptions Dated { get; } = new() { Start = new DateTime(2027, 3, 1), Unit = TimeUnit.Hours };

    public static SpreadsheetOptions Mapping(string header, string usual) => Dated with { Columns = new Dictionary<string, string> { [header] = usual } };

    /// <summary>Reads a folder of CSV files, each named as its sheet.</summary>
    public static SpreadsheetImport ReadSheets(params (string Name, string Text)[] sheets)
    {
        using var folder = new TemporaryFolder();
        foreach (var (name, text) in sheets)
            folder.Write($"{name}.csv", text);
        return Spreadsheet.Read(folder.Root, Dated);
    }

    public static SpreadsheetImport Read(byte[] bytes, SpreadsheetOptions options = null)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllBytes(folder["orders.csv"], bytes);
        return Spreadsheet.Read(folder["orders.csv"], options);
    }

    public static SpreadsheetImport Read(string text, SpreadsheetOptions options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static SpreadsheetImport Read(Action<IXLWorksheet> fill, SpreadsheetOptions options = null)
    {
        using var workbook = new XLWorkbook();
        using var bytes = new MemoryStream();
        fill(workbook.AddWorksheet("Orders"));
        workbook.SaveAs(bytes);
        return Read(bytes.ToArray(), options);
    }

    public static void Put(this IXLWorksheet sheet, params object[][] rows) => sheet.Cell(1, 1).InsertData(rows);

    public static void Merge(this IXLWorksheet sheet, string ranges) => Array.ForEach(ranges.Split(' '), range => sheet.Range(range).Merge());

    public static string FaultOf(Action read) => Assert.Throws<InvalidInputException>(read).Message;
}
