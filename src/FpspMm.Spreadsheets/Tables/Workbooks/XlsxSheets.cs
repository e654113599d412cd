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

    // Programs that cannot calculate store a 0 with each formula, and ask whoever opens the file to calculate it.
    private bool _asksForCalculation;
    private bool _hasCalculatedValue;

    public List<SheetCells> Read()
    {
        var countsFrom1904 = false;
        var links = new List<(string Name, bool IsHidden, string Link)>();
        foreach (var xml in package.Elements(package.Workbook))
        {
            if (xml.Name == "workbookPr")
                countsFrom1904 |= IsTrue(xml["date1904"]);
            else if (xml.Name == "calcPr")
                _asksForCalculation = IsTrue(xml["fullCalcOnLoad"]) || !IsTrue(xml["calcCompleted"] ?? "1") || !IsTrue(xml["calcOnSave"] ?? "1");
            else if (xml.Name == "sheet")
                links.Add((Unescaped(xml["name"] ?? ""), xml["state"] is "hidden" or "veryHidden", xml.Link()));
        }
        foreach (var xml in package.Elements(package.SharedStrings).Where(xml => xml.Name == "si"))
            _strings.Add(Grid.Tidy(Unescaped(TextOf(xml))));
        ReadStyles();
        var sheets = new List<SheetCells>();
        foreach (var (name, isHidden, link) in links)
        {
            if (package.Sheet(link) is { } part)
                sheets.Add(ReadSheet(part, new SheetCells(name, isHidden, countsFrom1904, allowance)));
        }
        if (!_hasCalculatedValue)
            sheets.ForEach(sheet => sheet.BreakUncalculated());
        return sheets;
    }

    private static bool IsTrue(string? flag) => flag?.Trim().ToLowerInvariant() is "1" or "true" or "on";

    private static int Whole(ReadOnlySpan<char> text) => int.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>An address such as B7, b7 or $B$7.</summary>
    private static (int Row, int Column) PlaceOf(string written)
    {
        const int MostLetters = 3;
        var address = written.Trim().Replace("$", "", StringComparison.Ordinal).ToUpperInvariant();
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
            section = xml.Depth == 1 ? xml.Name : section;
            if ((section, xml.Name) is not (("numFmts", "numFmt") or ("cellXfs", "xf")))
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
        var isRowHidden = false;
        foreach (var xml in package.Elements(part))
        {
            // Rows and cells may leave out their places, and then follow the one before.
            if (xml.Name == "row" && xml.Depth == 2)
            {
                isRowHidden = IsTrue(xml["hidden"]) || xml["ht"] == "0";
                sheet.StartRow(xml["r"] is { } number ? Whole(number) : sheet.RowNumber + 1, isRowHidden);
                column = -1;
            }
            else if (xml.Name == "c" && xml.Depth == 3)
            {
                (var row, column) = xml["r"] is { } address ? PlaceOf(address) : (sheet.RowNumber, column + 1);
                if (row != sheet.RowNumber)
                    sheet.StartRow(row, isRowHidden);
                ReadCell(xml, sheet, column);
            }
            else if (xml.Name == "mergeCell" && xml["ref"]?.Split(':') is [var from, var to])
            {
                var (first, last) = (PlaceOf(from), PlaceOf(to));
                sheet.Merge(first.Row, last.Row, first.Column, last.Column);
            }
        }
        return sheet;
    }

    private void ReadCell(PartReader xml, SheetCells sheet, int column)
    {
        var type = xml["t"];
        var format = _styles.ElementAtOrDefault(Whole(xml["s"] ?? "0")) ?? NumberFormat.General;
        var (text, isFormula) = ContentOf(xml, prefersInline: type == "inlineStr");
        var mayBePlaceholder = text?.Trim() is null or "" or "0" or "0.0" && type != "e";
        _hasCalculatedValue |= isFormula && !mayBePlaceholder;
        if (isFormula && mayBePlaceholder && _asksForCalculation)
            sheet.MarkUncalculated(column);
        sheet.Set(column, type switch
        {
            "e" => BrokenCell.FormulaError,
            // An empty value counts only as a formula's empty text.
            _ when string.IsNullOrEmpty(text) => isFormula && (text is null || type != "str") ? BrokenCell.UnsavedFormula : null,
            "s" => _strings[Whole(text)],
            "b" => IsTrue(text),
            "d" => IsoValue(text),
            null or "n" when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => sheet.CellOf(number, format),
            _ => Grid.Tidy(Unescaped(text)),
        });
    }

    /// <summary>Reads to the end of a cell. Some programs store its text twice, as a value and inline; it is null if there is neither.</summary>
    private (string? Text, bool IsFormula) ContentOf(PartReader xml, bool prefersInline)
    {
        string? value = null;
        string? inline = null;
        var isFormula = false;
        var depth = xml.Depth;
        for (var goesOn = xml.HasContent; goesOn && xml.Read(); goesOn = xml.Depth > depth)
        {
            if (!xml.IsElement)
                continue;
            isFormula |= xml.Name == "f";
            if (xml.Name == "v")
                value = TextOf(xml);
            else if (xml.Name is "is" or "t")
                inline = TextOf(xml);
            else
                xml.SkipContent();
        }
        var (first, second) = prefersInline ? (inline, value) : (value, inline);
        return (string.IsNullOrEmpty(first) ? second ?? first : first, isFormula);
    }

    /// <summary>Reads to the end of a value, or of a text that may come in runs. Japanese files keep its pronunciation beside it.</summary>
    private string TextOf(PartReader xml)
    {
        var depth = xml.Depth;
        var isInText = xml.Name is "v" or "t";
        _text.Clear();
        for (var goesOn = xml.HasContent; goesOn && xml.Read(); goesOn = xml.Depth > depth)
        {
            if (xml.Text is { } text)
                _text.Append(isInText ? text : "");
            else if (xml.Name == "t")
                isInText = xml.HasContent;
            else if (xml.Name is "rPh" or "extLst")
                xml.SkipContent();
        }
        return _text.ToString();
    }
}
