namespace FpspMm.Spreadsheets;

/// <summary>Finds the rows that are only the lower part of an item whose cells are merged down, as for a remark of several lines.</summary>
internal sealed class MergedRows(Grid grid, ColumnMap columns, Remarks remarks)
{
    public GridRow[] Without(GridRow[] rows, SheetKind kind)
    {
        var items = new List<GridRow>();
        var lowerParts = new List<GridRow>();
        foreach (var row in rows)
        {
            var isMerged = items.Count > 0 && (kind == SheetKind.Jobs ? SharesOrder(row) : HasNoCellOfItsOwn(row));
            if (isMerged && Repeats(row, items[^1]))
            {
                lowerParts.Add(row);
                continue;
            }
            if (isMerged && kind == SheetKind.Jobs)
            {
                remarks.Warn(grid, row, IndexOf(Field.Batch), "is merged with the row above, as the job is, and was read as a further job of that size.",
                    "If they are one job, give it one row, with its machines or moulds as a list; else unmerge the quantity.");
            }
            items.Add(row);
        }
        remarks.Note(grid.Ignored("the lower part of merged cells", lowerParts));
        return [.. items];
    }

    private int IndexOf(Field field) => columns[field]?.Index ?? -1;

    private bool SharesOrder(GridRow row) => row.MergedFromAbove.Contains(IndexOf(Field.Job)) && row.MergedFromAbove.Contains(IndexOf(Field.Batch));

    private bool HasNoCellOfItsOwn(GridRow row) => columns.All.All(column => row[column.Index] is null || row.MergedFromAbove.Contains(column.Index));

    private bool Repeats(GridRow row, GridRow above) => columns.All.All(column => row[column.Index] is not { } cell || cell.Equals(above[column.Index]));
}
