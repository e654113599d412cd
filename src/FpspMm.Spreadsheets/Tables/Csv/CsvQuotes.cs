namespace FpspMm.Spreadsheets;

/// <summary>Finds a quote that would swallow rows. The lax reading that lets <c>2" cap</c> pass is silent about it.</summary>
internal static class CsvQuotes
{
    // With fewer columns, a line of a remark too easily has as many delimiters as a row.
    private const int LeastTellingWidth = 4;

    /// <exception cref="InvalidInputException">A quoted cell runs over further lines, and does not end as one should.</exception>
    public static void Check(string text, char delimiter, string path)
    {
        var row = 1;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '\n')
                row++;
            if (text[i] != '"' || (i > 0 && text[i - 1] != delimiter && text[i - 1] != '\n'))
                continue;
            var close = CloseOf(text, i);
            var cell = text.AsSpan(i, close - i).TrimEnd();
            if (cell.Contains('\n') && !EndsCell(text, close, delimiter))
            {
                throw new InvalidInputException(path, $"row {row}: the quote that opens {UserText.Quote(cell[..cell.IndexOf('\n')].ToString())} " +
                    "is not closed, and would swallow the rows below. Close it, or take it out.");
            }
            i = close;
        }
    }

    /// <summary>Two stray quotes can make one well-formed cell of the rows between them.</summary>
    public static IEnumerable<string> Warnings(Grid grid, char delimiter) =>
        from row in grid.Rows
        where grid.Header.Length >= LeastTellingWidth && row.Filled.Any(cell => HoldsRow(cell, delimiter, grid.Header.Length))
        select $"{grid.Place(row)}: a quoted cell runs over lines that look like rows, and those are not read. If they are rows, take its quotes out.";

    private static bool HoldsRow(object cell, char delimiter, int width) =>
        cell is string text && text.Contains('\n', StringComparison.Ordinal) && text.AsSpan().Count(delimiter) >= width - 1;

    private static int CloseOf(string text, int open)
    {
        var close = text.IndexOf('"', open + 1);
        while (close >= 0 && close + 1 < text.Length && text[close + 1] == '"')
            close = text.IndexOf('"', close + 2);
        return close < 0 ? text.Length : close;
    }

    private static bool EndsCell(string text, int close, char delimiter) =>
        close < text.Length && text.AsSpan(close + 1).TrimStart(' ') is var rest && (rest.IsEmpty || rest[0] == delimiter || rest[0] == '\n');
}
