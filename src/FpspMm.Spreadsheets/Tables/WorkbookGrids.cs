using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace FpspMm.Spreadsheets;

/// <summary>Reads a workbook's visible sheets. Formulas give the values that were saved with them.</summary>
internal static class WorkbookGrids
{
    // The reader visits every cell up to the last that has a value or a style.
    private const long MostSpannedCells = 200_000_000;

    private static readonly DateTime s_firstRealDay = new(1900, 3, 1);

    // The reader asks for Windows-1252 by number, whatever the file.
    static WorkbookGrids() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static List<Grid> Read(byte[] bytes, string path, SpreadsheetOptions options)
    {
        try
        {
            var broken = bytes is [(byte)'P', ..] ? WorkbookPackage.BrokenCells(bytes, path) : null;
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            var (grids, allowance) = (new List<Grid>(), new CellAllowance(path));
            var spanned = 0L;
            do
            {
                if (reader.VisibleState is "hidden" or "veryhidden")
                    continue;
                if ((spanned += (long)reader.RowCount * Math.Max(100, reader.FieldCount)) > MostSpannedCells)
                    throw new InvalidInputException(path, $"the sheet {UserText.Quote(reader.Name)} reaches to row {reader.RowCount} and column {reader.FieldCount}, which passes the limit on a workbook's extent. Copy its table to a new sheet.");
                var rows = Rows(reader, broken?.GetValueOrDefault(reader.Name), allowance);
                grids.Add(Grid.Of(reader.Name, WithMergedCellsFilled(rows, reader.MergeCells ?? [], allowance), options));
            }
            while (reader.NextResult());
            if (broken is not { Count: > 0 } && grids.Count > 0)
                grids[0] = grids[0].With("In this kind of workbook a formula's error reads as an empty cell. Save it as .xlsx to have such cells found.");
            return grids;
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException)
        {
            throw new InvalidInputException(path, "it has a password. Save a copy without one.");
        }
        // The library throws many kinds of exception for a damaged file.
        catch (Exception error) when (error is not InvalidInputException)
        {
            throw new InvalidInputException(path, $"it cannot be read as a workbook ({UserText.Quote(error.Message)}). Open it and save it again as .xlsx.");
        }
    }

    private static List<GridRow> Rows(IExcelDataReader reader, ILookup<int, (int Column, BrokenCell Cell)>? broken, CellAllowance allowance)
    {
        var (rows, cells) = (new List<GridRow>(), new object?[Math.Min(reader.FieldCount, Grid.MostColumns)]);
        for (var number = 1; reader.Read(); number++)
        {
            for (var column = 0; column < cells.Length; column++)
                cells[column] = ValueOf(reader, column);
            foreach (var (column, cell) in broken?[number].Where(each => each.Column < cells.Length) ?? [])
                cells[column] = cell;
            if (Array.FindLastIndex(cells, cell => cell is not null) is var last and >= 0)
                rows.Add(allowance.Take(new GridRow(number, cells[..(last + 1)])));
        }
        return rows;
    }

    /// <summary>A value that is merged down over several rows holds for each of them.</summary>
    private static List<GridRow> WithMergedCellsFilled(List<GridRow> rows, CellRange[] merged, CellAllowance allowance)
    {
        var indexOf = rows.Select((row, index) => (row.Number, index)).ToDictionary();
        foreach (var range in merged.Where(range => range.FromColumn == range.ToColumn))
        {
            if (!indexOf.TryGetValue(range.FromRow + 1, out var top) || rows[top][range.FromColumn] is not { } value)
                continue;
            for (var i = top + 1; i < rows.Count && rows[i].Number <= range.ToRow + 1 && rows[i][range.FromColumn] is null; i++)
            {
                var cells = rows[i].Cells;
                if (cells.Length <= range.FromColumn)
                {
                    Array.Resize(ref cells, range.FromColumn + 1);
                    rows[i] = allowance.Take(rows[i] with { Cells = cells });
                }
                cells[range.FromColumn] = value;
            }
        }
        return rows;
    }

    private static object? ValueOf(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        string text => Grid.Tidy(text),
        int whole => Number(whole, reader.GetNumberFormatString(column) ?? ""),
        double number => Number(number, reader.GetNumberFormatString(column) ?? ""),
        // A time of day without a date is how most people type a duration.
        DateTime time when time < s_firstRealDay => time.Date.Year == 1899 ? time.TimeOfDay : time - new DateTime(1899, 12, 31),
        DateTime date => Grid.ToSecond(date),
        var other => other,
    };

    /// <summary>What is shown as 007 or as 10% is that, whatever is stored.</summary>
    private static object Number(double number, string format) =>
        format is ['0', '0', ..] && format.All(c => c == '0') && double.IsInteger(number) ? number.ToString(format, CultureInfo.InvariantCulture)
        : format.EndsWith('%') ? new Percentage(100 * number)
        : number;
}
