namespace FpspMm.Spreadsheets;

/// <summary>Collects one sheet's cells as a workbook's reader finds them. Rows count from 1, columns from 0.</summary>
internal sealed class SheetCells(string name, bool isHidden, bool countsFrom1904, CellAllowance allowance)
{
    private readonly List<GridRow> _rows = [];
    private readonly List<(int Column, int FirstRow, int LastRow)> _mergedDown = [];
    private readonly List<(int Row, int FirstColumn, int LastColumn)> _mergedAcross = [];
    private readonly object?[] _cells = new object?[Grid.MostColumns];
    private int _width;
    private bool _isRowHidden;

    public int RowNumber { get; private set; }

    public void StartRow(int number, bool isHidden)
    {
        EndRow();
        RowNumber = number;
        _isRowHidden = isHidden;
    }

    public void Set(int column, object? cell)
    {
        if (cell is null || column >= Grid.MostColumns)
            return;
        _cells[column] = cell;
        _width = Math.Max(_width, column + 1);
    }

    public object CellOf(double number, NumberFormat format) => format.CellOf(number, countsFrom1904);

    public void Merge(int firstRow, int lastRow, int firstColumn, int lastColumn)
    {
        if (firstColumn == lastColumn && firstColumn < Grid.MostColumns)
            _mergedDown.Add((firstColumn, firstRow, lastRow));
        else if (firstColumn < lastColumn)
            _mergedAcross.Add((firstRow, firstColumn, lastColumn));
    }

    public Grid ToGrid(SpreadsheetOptions options)
    {
        EndRow();
        if (_rows.DistinctBy(row => row.Number).Count() < _rows.Count)
            throw new InvalidDataException("Two rows have one number.");
        _rows.Sort((first, second) => first.Number.CompareTo(second.Number));
        var indexOf = _rows.Select((row, index) => (row.Number, index)).ToDictionary();
        FillMergedDown(indexOf);
        MarkMergedAcross(indexOf);
        return GridLayout.Of(name, _rows, options) with { IsHidden = isHidden };
    }

    private void EndRow()
    {
        if (_width > 0)
            _rows.Add(allowance.Take(new GridRow(RowNumber, _cells[.._width]) { IsHidden = _isRowHidden, CountsFrom1904 = countsFrom1904 }));
        Array.Clear(_cells, 0, _width);
        _width = 0;
    }

    /// <summary>A value that is merged down over several rows holds for each of them.</summary>
    private void FillMergedDown(Dictionary<int, int> indexOf)
    {
        foreach (var (column, firstRow, lastRow) in _mergedDown)
        {
            if (!indexOf.TryGetValue(firstRow, out var top) || _rows[top][column] is not { } value)
                continue;
            for (var i = top + 1; i < _rows.Count && _rows[i].Number <= lastRow && _rows[i][column] is null; i++)
            {
                var cells = _rows[i].Cells;
                if (cells.Length <= column)
                {
                    Array.Resize(ref cells, column + 1);
                    _rows[i] = allowance.Take(_rows[i] with { Cells = cells });
                }
                cells[column] = value;
                _rows[i] = _rows[i] with { MergedFromAbove = _rows[i].MergedFromAbove.Add(column) };
            }
        }
    }

    private void MarkMergedAcross(Dictionary<int, int> indexOf)
    {
        foreach (var (row, first, last) in _mergedAcross)
        {
            if (indexOf.TryGetValue(row, out var i))
                _rows[i] = _rows[i] with { MergedAcross = _rows[i].MergedAcross.Add((first, last)) };
        }
    }
}
