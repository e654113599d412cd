using ClosedXML.Excel;

namespace FpspMm.Spreadsheets;

/// <summary>Sets a sheet up for printing on A4.</summary>
internal static class PrintSetup
{
    // A page's head takes 255 characters, and each ampersand takes two.
    private const int LongestTitle = 110;

    // More would shrink the print too far, and so go on to further pages.
    private const int MostRowsOnAPage = 50;
    private const int MostCharactersAcross = 300;
    private const int ColumnsThatNameARow = 3;
    private const double MarginInInches = 0.4;

    public static void Apply(IXLWorksheet target, Sheet sheet, string title)
    {
        var page = target.PageSetup;
        page.PageOrientation = XLPageOrientation.Landscape;
        page.PaperSize = XLPaperSize.A4Paper;
        var width = Enumerable.Range(1, sheet.Header.Length).Sum(column => target.Column(column).Width);
        page.FitToPages(pagesWide: 1 + (int)(width / MostCharactersAcross), pagesTall: sheet.Rows.Count + sheet.Notes.Count <= MostRowsOnAPage ? 1 : 0);
        page.SetRowsToRepeatAtTop(1, 1);
        if (page.PagesWide > 1)
            page.SetColumnsToRepeatAtLeft(1, ColumnsThatNameARow);
        page.ShowGridlines = true;
        page.Margins.Left = MarginInInches;
        page.Margins.Right = MarginInInches;
        page.Margins.Bottom = page.Margins.Top;
        page.Margins.Footer = MarginInInches;
        page.Header.Left.AddText(Literal(title), XLHFOccurrence.OddPages);
        page.Footer.Right.AddText("&P / &N", XLHFOccurrence.OddPages);
        // Tinted spare rows would print as empty pages.
        if (sheet.Guides.Any(guide => guide.Entry is not null) && sheet.SpareRows > 0)
            page.PrintAreas.Add(1, 1, sheet.Rows.Count + 1, sheet.Header.Length);
    }

    /// <summary>In a page's head an ampersand starts a code, such as that for the file's path.</summary>
    private static string Literal(string title) =>
        UserText.Shorten(UserText.Printable(title), LongestTitle).Replace("&", "&&", StringComparison.Ordinal);
}
