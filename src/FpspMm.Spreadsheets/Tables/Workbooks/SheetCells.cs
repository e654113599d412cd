namespace FpspMm.Spreadsheets;

/// <summary>Collects one sheet's cells as a workbook's reader finds them. Rows count from 1, columns from 0.</summary>
internal sealed class SheetCells(string name, bool isHidden, bool countsFrom1904, CellAllowance allowance)
{
    private readonly Dictionary<int, GridRow> _rows = [];
    private readonly List<MergedBlock> _merged = [];
    private readonly List<(int Row, int Column)> _uncalculated = [];
    private readonly object?[] _cells = new object?[Grid.MostColumns];
    private int _width;
    private bool _isRowHidden;
    private bool _isUncalculatedBroken;

    public int RowNumber { get; private set; }

    /// <summary>A row may come in several parts, and in any order.</summary>
    public void StartRow(int number, bool isHidden)
    {
        EndRow();
        RowNumber = number;
        _isRowHidden = isHidden;
        if (!_rows.TryGetValue(number, out var earlier))
            return;
        earlier.Cells.CopyTo(_cells, 0);
        _width = earlier.Cells.Length;
        _isRowHidden |= earlier.IsHidden;
    }

    public void Set(int column, object? cell)
    {
        if (cell is null || column >= Grid.MostColumns)
            return;
        _cells[column] = _cells[column] is { } earlier && !earlier.Equals(cell) ? BrokenCell.StoredTwice : cell;
        _width = Math.Max(_width, column + 1);
    }

    /// <summary>Says that a cell of this row is a formula whose stored value may only hold its place.</summary>
    public void MarkUncalculated(int column)
    {
        if (column < Grid.MostColumns)
            _uncalculated.Add((RowNumber, column));
    }

    /// <summary>Says that those cells surely have no value.</summary>
    public void BreakUncalculated() => _isUncalculatedBroken = true;

    public object CellOf(double number, NumberFormat format) => format.CellOf(number, countsFrom1904);

    public void Merge(int firstRow, int lastRow, int firstColumn, int lastColumn)
    {
        if (firstColumn < Grid.MostColumns)
            _merged.Add(new MergedBlock(firstRow, lastRow, firstColumn, lastColumn));
    }

    public Grid ToGrid(SpreadsheetOptions options)
    {
        EndRow();
        foreach (var (number, column) in _uncalculated.Where(cell => _rows.ContainsKey(cell.Row)))
        {
            var row = _rows[number];
            _rows[number] = _isUncalculatedBroken
                ? WithCell(row, column, BrokenCell.UnsavedFormula)
                : row with { Uncalculated = row.Uncalculated.Add(column) };
        }
        GridRow[] rows = [.. _rows.Values.OrderBy(row => row.Number)];
        var numbers = Array.ConvertAll(rows, row => row.Number);
        foreach (var block in _merged)
        {
            if (Array.BinarySearch(numbers, block.FirstRow) is var top and >= 0)
                Fill(block, rows.AsSpan(top));
        }
        return GridLayout.Of(name, rows, options) with { IsHidden = isHidden };
    }

    private void EndRow()
    {
        if (_width > 0)
            _rows[RowNumber] = allowance.Take(new GridRow(RowNumber, _cells[.._width]) { IsHidden = _isRowHidden, CountsFrom1904 = countsFrom1904 });
        Array.Clear(_cells, 0, _width);
        _width = 0;
    }

    /// <summary>The value of a merged block holds in each of its rows, whatever the cells that it covers still store.</summary>
    private void Fill(MergedBlock block, Span<GridRow> fromTop)
    {
        var column = block.FirstColumn;
        var value = fromTop[0][column];
        if (block.LastColumn > column)
            fromTop[0] = fromTop[0] with { MergedAcross = fromTop[0].MergedAcross.Add((column, block.LastColumn)) };
        if (value is null)
            return;
        foreach (ref var row in fromTop[1..])
        {
            // Only a damaged file has blocks that overlap, and it may have very many.
            if (row.Number > block.LastRow || row.MergedFromAbove.Contains(column))
                return;
            row = WithCell(row, column, value) with
            {
                MergedFromAbove = row.MergedFromAbove.Add(column),
                MergedAcross = block.LastColumn > column ? row.MergedAcross.Add((column, block.LastColumn)) : row.MergedAcross,
            };
        }
    }

    private GridRow WithCell(GridRow row, int column, object value)
    {
        var cells = row.Cells;
        if (cells.Length <= column)
        {
            Array.Resize(ref cells, column + 1);
            row = allowance.Take(row with { Cells = cells });
        }
        cells[column] = value;
        return row;
    }

    private sealed record MergedBlock(int FirstRow, int LastRow, int FirstColumn, int LastColumn);
}
