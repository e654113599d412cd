using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace FpspMm.Spreadsheets;

/// <summary>Reads the cells of an .xlsx workbook, transitional or strict (ECMA-376).</summary>
internal sealed partial class XlsxSheets(WorkbookPackage package, CellAllowance allowance)
{
    private readonly List<string?> _strings = [];
    private readonly List<NumberFormat> _styles = [];
    private readonly StringBuilder _text = new();

    public IEnumerable<SheetCells> Read()
    {
        var countsFrom1904 = false;
        var sheets = new List<(string Name, bool IsHidden, string Link)>();
        foreach (var xml in package.Elements(package.Workbook))
        {
            if (xml.LocalName == "workbookPr")
                countsFrom1904 |= IsTrue(xml["date1904"]);
            else if (xml.LocalName == "sheet")
                sheets.Add((Unescaped(xml["name"] ?? ""), xml["state"] is "hidden" or "veryHidden", LinkOf(xml)));
        }
        foreach (var xml in package.Elements(package.SharedStrings).Where(xml => xml.LocalName == "si"))
            _strings.Add(Grid.Tidy(Unescaped(ContentOf(xml).Text ?? "")));
        ReadStyles();
        foreach (var (name, isHidden, link) in sheets)
        {
            if (package.Sheet(link) is { } part)
                yield return ReadSheet(part, new SheetCells(name, isHidden, countsFrom1904, allowance));
        }
    }

    private static bool IsTrue(string? flag) => flag?.Trim().ToLowerInvariant() is "1" or "true" or "on";

    private static int Whole(ReadOnlySpan<char> text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static string LinkOf(XmlReader sheet)
    {
        while (sheet.MoveToNextAttribute())
        {
            if (sheet.LocalName == "id")
                return sheet.Value;
        }
        return "";
    }

    /// <summary>An address such as B7.</summary>
    private static (int Row, int Column) PlaceOf(string address)
    {
        const int MostLetters = 3;
        var letters = address.AsSpan().IndexOfAnyExceptInRange('A', 'Z');
        if (letters is < 1 or > MostLetters)
            throw new InvalidDataException("A cell has no address.");
        var column = address[..letters].Aggregate(0, (sum, letter) => 26 * sum + letter - 'A' + 1);
        return (Whole(address.AsSpan(letters)), column - 1);
    }

    /// <summary>A strict file may spell out a date, a time of day or a duration.</summary>
    private static object IsoValue(string text)
    {
        if (text.TrimStart('-').StartsWith('P'))
            return XmlConvert.ToTimeSpan(text);
        var date = DateTime.Parse(text.Trim('T', 'Z'), CultureInfo.InvariantCulture, DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.AdjustToUniversal);
        var milliseconds = date.Year < 1900 ? date.TimeOfDay.TotalMilliseconds : (date - new DateTime(1899, 12, 31)).TotalMilliseconds;
        return date < new DateTime(1900, 3, 1) ? TimeSpan.FromMilliseconds(Math.Round(milliseconds)) : Grid.ToSecond(date);
    }

    private static string Unescaped(string text) =>
        Escape().Replace(text, escape => $"{(char)int.Parse(escape.ValueSpan[2..^1], NumberStyles.HexNumber, CultureInfo.InvariantCulture)}");

    [GeneratedRegex("_x[0-9A-Fa-f]{4}_")]
    private static partial Regex Escape();

    private void ReadStyles()
    {
        var formats = new Dictionary<int, NumberFormat>();
        var section = "";
        foreach (var xml in package.Elements(package.Styles))
        {
            section = xml.Depth == 1 ? xml.LocalName : section;
            if ((section, xml.LocalName) is not (("numFmts", "numFmt") or ("cellXfs", "xf")))
                continue;
            var id = Whole(xml["numFmtId"] ?? "0");
            if (section == "numFmts")
                formats[id] = NumberFormat.Of(id, xml["formatCode"]);
            else
                _styles.Add(formats.GetValueOrDefault(id) ?? NumberFormat.Of(id, null));
        }
    }

    private SheetCells ReadSheet(string part, SheetCells sheet)
    {
        var column = -1;
        foreach (var xml in package.Elements(part))
        {
            // Rows and cells may leave out their places, and then follow the one before.
            if (xml.LocalName == "row" && xml.Depth == 2)
            {
                sheet.StartRow(xml["r"] is { } number ? Whole(number) : sheet.RowNumber + 1, IsTrue(xml["hidden"]) || xml["ht"] == "0");
                column = -1;
            }
            else if (xml.LocalName == "c" && xml.Depth == 3)
            {
                column = xml["r"] is { } address ? PlaceOf(address).Column : column + 1;
                sheet.Set(column, ReadCell(xml, sheet));
            }
            else if (xml.LocalName == "mergeCell" && xml["ref"]?.Split(':') is [var from, var to])
            {
                var (first, last) = (PlaceOf(from), PlaceOf(to));
                sheet.Merge(first.Row, last.Row, first.Column, last.Column);
            }
        }
        return sheet;
    }

    private object? ReadCell(XmlReader xml, SheetCells sheet)
    {
        var type = xml["t"];
        var format = _styles.ElementAtOrDefault(Whole(xml["s"] ?? "0")) ?? NumberFormat.General;
        var (text, isFormula) = ContentOf(xml);
        if (type == "e")
            return BrokenCell.FormulaError;
        // An empty value counts only as a formula's empty text.
        if (string.IsNullOrEmpty(text))
            return isFormula && (text is null || type != "str") ? BrokenCell.UnsavedFormula : null;
        return type switch
        {
            "s" => _strings[Whole(text)],
            "b" => IsTrue(text),
            "d" => IsoValue(text),
            null or "n" when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => sheet.CellOf(number, format),
            _ => Grid.Tidy(Unescaped(text)),
        };
    }

    /// <summary>Reads to the end of a cell or a shared string. Its text is null if it has no element for one.</summary>
    private (string? Text, bool IsFormula) ContentOf(XmlReader xml)
    {
        var depth = xml.Depth;
        var hasText = false;
        var isFormula = false;
        var isInText = false;
        // Japanese files keep a text's pronunciation beside it.
        var isInPronunciation = false;
        _text.Clear();
        for (var goesOn = !xml.IsEmptyElement; goesOn && xml.Read(); goesOn = xml.Depth > depth)
        {
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                var opens = xml.NodeType == XmlNodeType.Element && !xml.IsEmptyElement;
                isInPronunciation = xml.LocalName == "rPh" ? opens : isInPronunciation;
                isInText = opens && !isInPronunciation && xml.LocalName is "v" or "t";
                hasText |= xml.LocalName is "v" or "t";
                isFormula |= xml.LocalName == "f";
            }
            else if (isInText && xml.NodeType is not (XmlNodeType.Comment or XmlNodeType.ProcessingInstruction))
            {
                _text.Append(xml.Value);
            }
        }
        return (hasText ? _text.ToString() : null, isFormula);
    }
}
