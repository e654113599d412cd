using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace FpspMm.Spreadsheets;

/// <summary>Looks into an .xlsx file for what the reader does not tell: its unpacked size, and formulas that failed or were saved without a value.</summary>
internal static class WorkbookPackage
{
    private const int MostUnpackedMegabytes = 256;
    private const int MostParts = 10_000;
    private const int MostDepth = 64;
    private const string Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>By sheet and row, the cells that would else pass for empty. Rows count from 1, columns from 0.</summary>
    public static Dictionary<string, ILookup<int, (int Column, BrokenCell Cell)>> BrokenCells(byte[] bytes, string path)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        if (zip.Entries.Count > MostParts || zip.Entries.Sum(entry => (double)entry.Length) > MostUnpackedMegabytes << 20)
            throw new InvalidInputException(path, $"it unpacks to more than the limit of {MostUnpackedMegabytes} MB or {MostParts} parts. Copy the sheets that are needed to a new workbook.");
        if (zip.GetEntry("content.xml") is not null)
            throw new InvalidInputException(path, "it is an OpenDocument file. Save it as .xlsx or CSV.");
        var parts = Elements(zip, "xl/_rels/workbook.xml.rels", "Relationship").Select(link => (Id: link["Id"], Target: link["Target"])).ToLookup(link => link.Id, link => link.Target);
        var sheets = Elements(zip, "xl/workbook.xml", "sheet").Select(sheet => (Name: sheet["name"] ?? "", Part: parts[sheet["id", Relationships]].FirstOrDefault() ?? "")).ToList();
        if (sheets.DistinctBy(sheet => sheet.Part).Count() < sheets.Count)
            throw new InvalidDataException("Two sheets share one part.");
        return sheets.ToDictionary(
            sheet => sheet.Name,
            sheet => Broken(zip, sheet.Part.StartsWith('/') ? sheet.Part[1..] : "xl/" + sheet.Part).ToLookup(each => each.Row, each => (each.Column, each.Cell)));
    }

    private static IEnumerable<XmlReader> Nodes(ZipArchive zip, string part)
    {
        if (zip.GetEntry(part) is not { } entry || Path.GetExtension(part) is not (".xml" or ".rels"))
            yield break;
        using var xml = XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true });
        while (xml.Read())
            yield return xml.Depth <= MostDepth ? xml : throw new InvalidDataException("Its XML is nested too deeply.");
    }

    private static IEnumerable<XmlReader> Elements(ZipArchive zip, string part, string name) => Nodes(zip, part).Where(xml => xml.NodeType == XmlNodeType.Element && xml.LocalName == name);

    private static IEnumerable<(int Row, int Column, BrokenCell Cell)> Broken(ZipArchive zip, string part)
    {
        var (element, address, type, lacksValue) = ("", "", "", false);
        foreach (var xml in Nodes(zip, part))
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                element = xml.LocalName;
                if (element == "c")
                    (address, type) = (xml["r"] ?? "", xml["t"] ?? "");
                // An empty value counts only as a formula's empty text.
                lacksValue = element == "f" || (lacksValue && element == "v" && type != "str");
            }
            else if (xml.NodeType == XmlNodeType.Text && element == "v")
            {
                lacksValue = false;
            }
            else if ((lacksValue || type == "e") && xml is { NodeType: XmlNodeType.EndElement, LocalName: "c" }
                && address.TakeWhile(char.IsAsciiLetterUpper).ToArray() is { Length: > 0 and <= 3 } letters)
            {
                yield return (
                    int.Parse(address.AsSpan(letters.Length), CultureInfo.InvariantCulture),
                    letters.Aggregate(0, (column, letter) => 26 * column + letter - 'A' + 1) - 1,
                    type == "e" ? BrokenCell.FormulaError : BrokenCell.UnsavedFormula);
            }
        }
    }
}
