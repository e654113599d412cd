using System.Text;
using ExcelDataReader;

namespace FpspMm.Spreadsheets;

/// <summary>Reads the cells of a workbook of Excel 97 to 2003.</summary>
internal static class XlsSheets
{
    public const string ErrorsNote = "In this kind of workbook a formula's error reads as an empty cell. Save it as .xlsx to have such cells found.";

    // The reader visits every cell up to the last that has a value or a style.
    private const long MostSpannedCells = 200_000_000;
    private const int WesternCodePage = 1252;

    // The reader asks for Windows-1252 by number, whatever the file.
    static XlsSheets() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    // The reader does not tell the date system. This is its record when set, with the start of the record that always follows.
    private static ReadOnlySpan<byte> Date1904Record => [0x22, 0, 2, 0, 1, 0, 0x0E, 0, 2, 0];

    public static IEnumerable<SheetCells> Read(byte[] bytes, string path, CellAllowance allowance)
    {
        // The encoding is for files before Excel 97 that name none. The other options are for passwords and CSV.
        var settings = new ExcelReaderConfiguration { FallbackEncoding = Encoding.GetEncoding(WesternCodePage), LeaveOpen = false };
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes), settings);
        var countsFrom1904 = bytes.AsSpan().IndexOf(Date1904Record) >= 0;
        var spanned = 0L;
        do
        {
            spanned += (long)reader.RowCount * Math.Max(100, reader.FieldCount);
            if (spanned > MostSpannedCells)
            {
                throw new InvalidInputException(path, $"the sheet {UserText.Quote(reader.Name)} reaches to row {reader.RowCount} and column {reader.FieldCount}, " +
                    "which passes the limit on a workbook's extent. Copy its table to a new sheet.");
            }
            var sheet = new SheetCells(reader.Name, reader.VisibleState is "hidden" or "veryhidden", countsFrom1904, allowance);
            ReadRows(reader, sheet, countsFrom1904);
            yield return sheet;
        }
        while (reader.NextResult());
    }

    private static void ReadRows(IExcelDataReader reader, SheetCells sheet, bool countsFrom1904)
    {
        var formats = new Dictionary<int, NumberFormat>();
        object CellOf(double number, int column)
        {
            var id = reader.GetNumberFormatIndex(column);
            if (!formats.TryGetValue(id, out var format))
                format = formats[id] = NumberFormat.Of(id, reader.GetNumberFormatString(column));
            return sheet.CellOf(number, format);
        }
        while (reader.Read())
        {
            sheet.StartRow(sheet.RowNumber + 1, isHidden: reader.RowHeight == 0);
            for (var column = 0; column < Math.Min(reader.FieldCount, Grid.MostColumns); column++)
            {
                sheet.Set(column, reader.GetValue(column) switch
                {
                    string text => Grid.Tidy(text),
                    int whole => CellOf(whole, column),
                    double number => CellOf(number, column),
                    DateTime date => CellOf(StoredNumber(date, countsFrom1904), column),
                    TimeSpan span => CellOf(span.TotalDays, column),
                    var other => other,
                });
            }
        }
        foreach (var range in reader.MergeCells ?? [])
            sheet.Merge(range.FromRow + 1, range.ToRow + 1, range.FromColumn, range.ToColumn);
    }

    /// <summary>Undoes the reader's own conversion, which makes dates of durations too.</summary>
    private static double StoredNumber(DateTime date, bool countsFrom1904)
    {
        var dayZero = countsFrom1904 ? new DateTime(1904, 1, 1) : new DateTime(1899, 12, date < new DateTime(1900, 3, 1) ? 31 : 30);
        return (date - dayZero).TotalDays;
    }
}
