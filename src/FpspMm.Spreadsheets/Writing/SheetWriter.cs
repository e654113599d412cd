using System.Globalization;
using System.Text;
using ClosedXML.Excel;

namespace FpspMm.Spreadsheets;

internal static class SheetWriter
{
    private const int WidestColumn = 50;
    private const int RoomForName = 12;
    private const int MostRows = 1_000_000;
    private const int LongestText = 32_000;
    private const int LongestNote = 1_000;

    // Of the 31 characters that a sheet's name may have, this leaves room for a number.
    private const int LongestName = 25;

    // With a byte-order mark, without which Excel guesses a code page.
    public static void Csv(string path, Sheet sheet) => WholeFile.Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, Encoding.UTF8, leaveOpen: true);
        foreach (var row in sheet.Rows.Prepend([.. sheet.Header]))
            writer.Write(CsvText.Line(row));
    });

    public static void Workbook(string path, WorkbookContent content, IEnumerable<Sheet> sheets)
    {
        FileKind.Require(path, ".xlsx");
        using var workbook = new XLWorkbook();
        // Excel keeps this name for itself.
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "History" };
        var pages = new List<(Sheet Sheet, IXLWorksheet Target)>();
        foreach (var sheet in sheets)
        {
            if (sheet.Rows.Count >= MostRows || sheet.Rows.Any(row => row.Any(cell => cell is string { Length: > LongestText })))
            {
                throw new IOException($"Cannot write {UserText.Printable(path)}: the sheet {UserText.Printable(sheet.Name)} is above " +
                    $"a workbook's limit of {MostRows} rows, or {LongestText} characters in a cell. Use JSON.");
            }
            pages.Add((sheet, workbook.AddWorksheet(FreeName(sheet.Name, taken))));
        }
        var guides = new GuideWriter(pages);
        foreach (var (sheet, target) in pages)
        {
            guides.Write(sheet, target);
            Fill(target, sheet);
        }
        pages.First(page => !page.Sheet.IsHidden).Target.SetTabActive();
        SavedWorkbook.Write(workbook, content, path);
    }

    /// <summary>A name that a sheet may have, and that no other has.</summary>
    private static string FreeName(string wanted, HashSet<string> taken)
    {
        var allowed = new StringBuilder();
        for (var characters = StringInfo.GetTextElementEnumerator(UserText.Cut(wanted, LongestName)); characters.MoveNext();)
            allowed.Append(MayBeInName(characters.GetTextElement()) ? characters.GetTextElement() : " ");
        var stem = Grid.Tidy(allowed.ToString()) ?? "Sheet";
        var name = stem;
        for (var number = 2; taken.Contains(name); number++)
            name = $"{stem} ({number})";
        taken.Add(name);
        return name;
    }

    /// <summary>A letter or a digit comes with its marks, such as the vowels of Thai and Hindi.</summary>
    private static bool MayBeInName(string character) => character is "-" or "(" or ")"
        || (char.IsLetterOrDigit(character, 0) && !character.Any(part => char.IsAscii(part) && !char.IsLetterOrDigit(part)));

    private static void Fill(IXLWorksheet target, Sheet sheet)
    {
        for (var column = 0; column < sheet.Header.Length; column++)
        {
            var header = target.Cell(1, column + 1);
            CellWriter.Set(header, sheet.Header[column]);
            header.Style.Font.Bold = true;
            for (var row = 0; row < sheet.Rows.Count; row++)
                CellWriter.Set(target.Cell(row + 2, column + 1), sheet.Rows[row][column]);
            target.Column(column + 1).Width = Math.Min(WidestColumn, WidthOf(sheet, column) + 3);
        }
        if (sheet.WrapsText)
            Wrap(target, sheet);
        if (sheet.IsCentred)
            target.Range(1, 1, sheet.Rows.Count + 1, sheet.Header.Length).Style.Alignment.Horizontal = XLAlignmentHorizontalValues.Center;
        foreach (var row in sheet.GroupStarts)
            target.Range(row + 2, 1, row + 2, sheet.Header.Length).Style.Border.TopBorder = XLBorderStyleValues.Medium;
        AddNotes(target, sheet);
        target.SheetView.FreezeRows(1);
        if (sheet.PrintTitle is { } title)
            PrintSetup.Apply(target, sheet, title);
        if (sheet.IsHidden)
            target.Hide();
    }

    private static void AddNotes(IXLWorksheet target, Sheet sheet)
    {
        var width = (int)Enumerable.Range(1, sheet.Header.Length).Sum(column => target.Column(column).Width);
        foreach (var (note, row) in sheet.Notes.Select((note, index) => (UserText.Shorten(note, LongestNote), sheet.Rows.Count + 3 + index)))
        {
            CellWriter.Set(target.Cell(row, 1), note);
            target.Range(row, 1, row, sheet.Header.Length).Merge().Style.Alignment.SetWrapText().Alignment.SetVertical(XLAlignmentVerticalValues.Top);
            target.Row(row).Height = target.RowHeight * (1 + note.Length / width);
        }
    }

    // LibreOffice does not make such a row higher by itself.
    private static void Wrap(IXLWorksheet target, Sheet sheet)
    {
        for (var row = 0; row < sheet.Rows.Count; row++)
        {
            var cells = target.Range(row + 2, 1, row + 2, sheet.Header.Length);
            cells.Style.Alignment.SetWrapText().Alignment.SetVertical(XLAlignmentVerticalValues.Top);
            target.Row(row + 2).Height = target.RowHeight * (1 + sheet.Rows[row].Max(CellWriter.WidthOf) / WidestColumn);
        }
    }

    /// <summary>In characters. A date that is typed into too narrow a column shows as ####.</summary>
    private static int WidthOf(Sheet sheet, int column)
    {
        var typed = sheet.Guides.ElementAtOrDefault(column)?.Entry switch
        {
            null => 0,
            Entry.Text => RoomForName,
            { } entry => CellWriter.FormatOf(entry).Length,
        };
        var widths = sheet.Rows.Select(row => CellWriter.WidthOf(row[column]));
        return widths.Append(sheet.Header[column].Length).Append(typed).Max();
    }
}
