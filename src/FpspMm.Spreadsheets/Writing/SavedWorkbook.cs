using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ClosedXML.Excel;

namespace FpspMm.Spreadsheets;

/// <summary>Saves a workbook, with the changes to its parts that ClosedXML cannot make.</summary>
internal static partial class SavedWorkbook
{
    private const string UnsetSeal = "not sealed";

    public static void Write(XLWorkbook workbook, WorkbookContent content, string path)
    {
        workbook.CustomProperties.Add(WorkbookSeal.Property, UnsetSeal);
        // The library needs a stream that it can read back.
        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);
        // LibreOffice takes 1:1 for a relative range, and so repeats another row on each later page.
        Rewrite(bytes, "xl/workbook.xml", xml => RelativeTitles().Replace(xml, "!$$$1:$$$2"));
        var seal = SealOf(bytes, content);
        Rewrite(bytes, WorkbookSeal.Part, xml => xml.Replace(UnsetSeal, seal, StringComparison.Ordinal));
        WholeFile.Write(path, bytes.WriteTo);
    }

    private static string SealOf(Stream workbook, WorkbookContent content)
    {
        using var zip = new ZipArchive(workbook, ZipArchiveMode.Read, leaveOpen: true);
        return WorkbookSeal.Of(zip, content);
    }

    private static void Rewrite(Stream workbook, string name, Func<string, string> change)
    {
        using var zip = new ZipArchive(workbook, ZipArchiveMode.Update, leaveOpen: true);
        using var part = zip.GetEntry(name)?.Open() ?? throw new InvalidOperationException($"The workbook has no part {name}.");
        using var reader = new StreamReader(part);
        var changed = change(reader.ReadToEnd());
        part.SetLength(0);
        part.Write(Encoding.UTF8.GetBytes(changed));
    }

    [GeneratedRegex("!([A-Z]+|[0-9]+):([A-Z]+|[0-9]+)(?=,|</)")]
    private static partial Regex RelativeTitles();
}
