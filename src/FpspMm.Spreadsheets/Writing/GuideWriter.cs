using ClosedXML.Excel;

namespace FpspMm.Spreadsheets;

/// <summary>Writes a workbook's <see cref="Guide"/>s as tints, formats and validations.</summary>
/// <param name="pages">Every sheet, with its place in the workbook.</param>
internal sealed class GuideWriter(IReadOnlyList<(Sheet Sheet, IXLWorksheet Target)> pages)
{
    // Excel calls a workbook damaged if it has longer ones.
    private const int LongestTitle = 32;
    private const int LongestText = 255;

    private static readonly XLColor s_tint = XLColor.FromArgb(0xFF, 0xF9, 0xE3);
    private static readonly XLColor s_line = XLColor.FromArgb(0xD9, 0xD9, 0xD9);

    /// <summary>To be called before the cells are set, since a value may bring a format of its own.</summary>
    public void Write(Sheet sheet, IXLWorksheet target)
    {
        for (var column = 0; column < sheet.Guides.Count; column++)
        {
            var guide = sheet.Guides[column];
            var header = sheet.Header[column];
            Validate(target.Cell(1, column + 1).AsRange(), new Guide { Help = guide.Help }, header);
            if (CellsOf(sheet, target, column) is { } cells)
                Write(cells, guide, header);
        }
        for (var row = 0; row < sheet.RowGuides.Count; row++)
            Write(target.Cell(row + 2, sheet.Header.Length).AsRange(), sheet.RowGuides[row], $"{sheet.Rows[row][0]}");
    }

    private static IXLRange? CellsOf(Sheet sheet, IXLWorksheet target, int column)
    {
        var isForTyping = sheet.Guides.ElementAtOrDefault(column)?.Entry is not null;
        var rows = sheet.Rows.Count + (isForTyping ? sheet.SpareRows : 0);
        return rows == 0 ? null : target.Range(2, column + 1, rows + 1, column + 1);
    }

    private static string Fitting(string text) =>
        text.Length <= LongestText ? text : throw new ArgumentException($"Excel takes {LongestText} characters of \"{text}\".", nameof(text));

    private void Write(IXLRange cells, Guide guide, string title)
    {
        if (guide.Entry is { } entry)
        {
            cells.Style.NumberFormat.Format = CellWriter.FormatOf(entry);
            cells.Style.Fill.BackgroundColor = s_tint;
            // A tint hides the grid.
            cells.Style.Border.SetBottomBorder(XLBorderStyleValues.Thin).Border.SetBottomBorderColor(s_line);
            cells.Style.Border.SetRightBorder(XLBorderStyleValues.Thin).Border.SetRightBorderColor(s_line);
        }
        Validate(cells, guide, title);
    }

    private void Validate(IXLRange cells, Guide guide, string title)
    {
        if (guide is { Help: null, DropDown: null })
            return;
        var validation = cells.CreateDataValidation();
        validation.ShowErrorMessage = guide.DropDown is { IsOpen: false };
        if (guide.Help is { } help)
        {
            validation.InputTitle = UserText.Cut(title, LongestTitle);
            validation.InputMessage = Fitting(help);
        }
        if (guide.DropDown is DropDown.OfWords list)
            validation.List($"\"{Fitting(string.Join(',', list.Words))}\"", inCellDropdown: true);
        else if (guide.DropDown is DropDown.OfColumn source && CellsOf(source) is { } ids)
            validation.List(ids, inCellDropdown: true);
        if (validation.ShowErrorMessage)
            validation.ErrorMessage = "Choose from the list, or leave the cell empty.";
    }

    private IXLRange? CellsOf(DropDown.OfColumn source)
    {
        var (sheet, target) = pages.First(page => page.Sheet.Name == source.Sheet);
        var column = Array.IndexOf(sheet.Header, source.Header);
        return column >= 0 ? CellsOf(sheet, target, column) : throw new ArgumentException($"There is no {source}.", nameof(source));
    }
}
