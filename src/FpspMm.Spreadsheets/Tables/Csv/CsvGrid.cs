using System.Text.RegularExpressions;
using Sylvan.Data.Csv;

namespace FpspMm.Spreadsheets;

/// <summary>Reads a CSV file, finding its delimiter.</summary>
internal static partial class CsvGrid
{
    private const int SampleRows = 60;
    private const int LongestRow = 1 << 20;

    // Comments cannot be turned off, so they get a mark that no line starts with: see LineThatIsPassedOver.
    private const char NoComment = '\u0001';

    public static Grid Read(ReadOnlySpan<byte> bytes, string path, SpreadsheetOptions options)
    {
        var (text, note) = CsvEncoding.Decode(bytes, path, options.CodePage);
        text = text.TrimStart('\uFEFF').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        var name = Path.GetFileNameWithoutExtension(path);
        char[] delimiters = [',', ';', '\t', '|'];
        if (text.TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var stated and not ('"' or '\n' or > '~'), ..] && text.IndexOf('\n', StringComparison.Ordinal) is var end and > 0)
            (delimiters, text) = ([stated], text[end..]);
        text = LineThatIsPassedOver().Replace(text, " ");

        // Lists and decimals hold the other delimiters, so it is the header that decides.
        var delimiter = delimiters.MaxBy(each =>
        {
            var header = GridLayout.Of(name, Rows(text, each, path, isTrial: true).Take(SampleRows), options, each).Header;
            return (header.Count(cell => Headers.IsKnown(cell, options)), header.Length);
        });
        CsvQuotes.Check(text, delimiter, path);
        var grid = GridLayout.Of(name, Rows(text, delimiter, path, isTrial: false), options, delimiter).With(note);
        return grid with { Warnings = [.. CsvQuotes.Warnings(grid, delimiter)] };
    }

    // The other options are for typed values and headers, and only GetString is called.
    private static CsvDataReaderOptions Settings(char delimiter) => new()
    {
        HasHeaders = false,
        Delimiter = delimiter,
        Quote = '"',
        Escape = '"',
        Comment = NoComment,
        // Inch marks and text after a closing quote are ordinary. CsvQuotes finds what this hides.
        CsvStyle = CsvStyle.Lax,
        // Else a row of another width would end the table.
        ResultSetMode = ResultSetMode.SingleResult,
        MaxBufferSize = LongestRow,
    };

    private static IEnumerable<GridRow> Rows(string text, char delimiter, string path, bool isTrial)
    {
        using var reader = Guarded(() => CsvDataReader.Create(new StringReader(text), Settings(delimiter)), 1);
        var allowance = new CellAllowance(path);
        for (var number = 1; reader is not null && Guarded(reader.Read, number); number++)
        {
            if (reader.RowFieldCount > Grid.MostColumns && !isTrial)
                throw new InvalidInputException(path, $"row {number} has {reader.RowFieldCount} cells, above the limit of {Grid.MostColumns}. Check that it is the right file.");
            object?[] cells = [.. Enumerable.Range(0, Math.Min(reader.RowFieldCount, Grid.MostColumns)).Select(i => Unprotected(Grid.Tidy(reader.GetString(i))))];
            yield return allowance.Take(new GridRow(number, cells));
        }

        T? Guarded<T>(Func<T> read, int number)
        {
            try
            {
                return read();
            }
            catch (Exception error) when (error is CsvFormatException or CsvRecordTooLargeException or CsvConfigurationException)
            {
                return isTrial ? default : throw new InvalidInputException(path, $"row {number} cannot be read, or is longer than {LongestRow} characters. Check its quotes and delimiters.");
            }
        }
    }

    // The reader passes over empty lines and comments. A space in front keeps both, and so the rows' numbers.
    [GeneratedRegex("^(?=[\n\u0001])", RegexOptions.Multiline)]
    private static partial Regex LineThatIsPassedOver();

    /// <summary>Undoes the two ways in which a CSV file keeps a spreadsheet from changing its text: <c>="007"</c> and <c>'=A</c>.</summary>
    private static string? Unprotected(string? text) => text switch
    {
        ['=', '"', .. var inner, '"'] => Grid.Tidy(inner),
        ['\'', '=' or '+' or '-' or '@' or (>= '0' and <= '9'), ..] => text[1..],
        _ => text,
    };
}
