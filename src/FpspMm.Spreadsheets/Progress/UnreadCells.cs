using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Points out what was typed into a work list where nothing is read: over a time or a detail, or in a column of the planner's own.</summary>
internal static class UnreadCells
{
    private const double Rounding = 1e-3;

    /// <param name="cells">The work list as it is.</param>
    /// <param name="schedule">What it was written from.</param>
    /// <param name="rows">For each row as it was written, where it is now; null if it is gone.</param>
    /// <param name="read">The headers of the columns that are read or checked elsewhere.</param>
    public static void Warn(TypedCells cells, Schedule schedule, GridRow?[] rows, string[] read)
    {
        var grid = cells.Grid;
        var written = new ResultSheets(schedule).WorkList(new ProgressSheets(schedule, changePrice: null).WorkListColumns());
        var readColumns = read.Where(header => header != PlanWords.HardDeadline || written.Header.Contains(header)).Select(grid.IndexOf).ToHashSet();
        var writtenColumns = written.Header.Select((header, index) => (Typed: grid.IndexOf(header), index)).ToLookup(each => each.Typed, each => each.index);
        foreach (var (row, planned) in rows.Zip(written.Rows))
        {
            foreach (var column in Enumerable.Range(0, row?.Cells.Length ?? 0).Except(readColumns))
            {
                if (row?[column] is { } cell && !writtenColumns[column].Any(index => Shows(cell, planned[index])))
                    Warn(cells, row, column);
            }
        }
    }

    public static void Warn(TypedCells cells, GridRow row, int column) => cells.Warn(row, column, "is not read, and will not be in the next workbook.",
        "Type progress into the tinted columns. To keep a remark with an order, give it a column in the plant's Jobs.");

    private static bool Shows(object cell, object? written) => (cell, written) switch
    {
        (_, null) => cell is string text && Vocabulary.IsDash(text),
        (DateTime date, DateTime planned) => (date - planned).Duration() <= TimeSpan.FromMinutes(1),
        (double number, double planned) => Math.Abs(number - planned) <= Rounding,
        _ => Folding.Plain(IdText.Of(cell) ?? "") == Folding.Plain(IdText.Of(written) ?? ""),
    };
}
