using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>The rows below a table, after a blank one, such as "Prepared by: | J. Smith". Each is named in a note or a warning.</summary>
internal sealed partial class Footer(Grid grid, Remarks remarks)
{
    /// <summary>Whether a row starts as only a remark does.</summary>
    public static bool IsLabelled(GridRow row) => row.Filled.First() is string text && Label().IsMatch(text);

    /// <param name="rows">The table's rows.</param>
    /// <param name="mayBeItem">Whether a row has anything of an item. The footer starts below the last that has.</param>
    public GridRow[] Without(GridRow[] rows, Func<GridRow, bool> mayBeItem)
    {
        var start = Math.Max(1, Array.FindLastIndex(rows, row => mayBeItem(row) || row.Filled.Any(cell => BrokenCell.In(cell) is not null)) + 1);
        while (start < rows.Length && rows[start].Number == rows[start - 1].Number + 1)
            start++;
        // A lone cell is a footnote or a total wherever it stands.
        GridRow[] footer = [.. rows.Skip(start).Where(row => row.Filled.Count() > 1)];
        remarks.Note(grid.Ignored("the footer", footer.Where(IsLabelled)));
        foreach (var row in footer.Where(row => !IsLabelled(row)))
            remarks.Warn(grid, row, -1, "has no quantity, and was left out as a footer.", "If it is a job, complete it; else delete it.");
        return [.. rows.Except(footer)];
    }

    [GeneratedRegex(@"^(?:[\p{L}\p{M} .]+(?::(?: |$)|：)|(?:printed|exported|generated|prepared|approved|checked|page|gedruckt|seite) )",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Label();
}
