using System.Text;
using System.Text.RegularExpressions;
using Sylvan.Data.Csv;

namespace FpspMm.Spreadsheets;

/// <summary>Reads a CSV file, finding its encoding and its delimiter.</summary>
internal static partial class CsvGrid
{
    private const int WesternCodePage = 1252;
    private const int SampleRows = 60;
    private const int LongestRow = 1 << 20;

    public static Grid Read(ReadOnlySpan<byte> bytes, string path, SpreadsheetOptions options)
    {
        var (text, note) = Decode(bytes, path, options);
        text = text.TrimStart('\uFEFF').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        var name = Path.GetFileNameWithoutExtension(path);
        char[] delimiters = [',', ';', '\t', '|'];
        if (text.TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var stated and not ('"' or '\n' or > '~'), ..] && text.IndexOf('\n', StringComparison.Ordinal) is var end and > 0)
            (delimiters, text) = ([stated], text[end..]);

        // The reader passes over empty lines, which would put the rows' numbers out.
        text = EmptyLine().Replace(text, " ");

        // Lists and decimals hold the other delimiters, so it is the header that decides.
        var delimiter = delimiters.MaxBy(each =>
        {
            var header = Grid.Of(name, Rows(text, each, path, isTrial: true).Take(SampleRows), options).Header;
            return (header.Count(cell => Headers.IsKnown(cell, options)), header.Length);
        });
        return Grid.Of(name, Rows(text, delimiter, path, isTrial: false), options).With(note) with { Delimiter = delimiter };
    }

    private static (string Text, string? Note) Decode(ReadOnlySpan<byte> bytes, string path, SpreadsheetOptions options)
    {
        var (marked, markLength) = UnicodeText.Detect(bytes);
        try
        {
            if (marked is not null || System.Text.Unicode.Utf8.IsValid(bytes))
                return ((marked ?? Encoding.UTF8).GetString(bytes[markLength..]), null);
        }
        catch (DecoderFallbackException)
        {
            throw new InvalidInputException(path, $"it starts like {marked?.WebName} text, but is not. Save it as CSV UTF-8.");
        }
        if (options.CodePage is null && NotWestern().Match(Encoding.Latin1.GetString(bytes)) is { Success: true } sign)
        {
            throw new InvalidInputException(path, $"line {bytes[..sign.Index].Count((byte)'\n') + 1} is not Western text, and the file is not wholly UTF-8. " +
                "Set its code page (--code-page, CodePage), or save it as CSV UTF-8.");
        }
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(options.CodePage ?? WesternCodePage)
            ?? throw new InvalidInputException(path, $"the code page {options.CodePage} is unknown. Give one such as 1250, 1251, 1252, 932 or 936.");
        return (encoding.GetString(bytes), options.CodePage is not null ? null
            : $"{Path.GetFileName(path)} is not Unicode, and was read as Windows-1252. If names look wrong, set the code page (--code-page, CodePage).");
    }

    private static IEnumerable<GridRow> Rows(string text, char delimiter, string path, bool isTrial)
    {
        var settings = new CsvDataReaderOptions { HasHeaders = false, Delimiter = delimiter, CsvStyle = CsvStyle.Lax, MaxBufferSize = LongestRow };
        using var reader = Guarded(() => CsvDataReader.Create(new StringReader(text), settings), 1);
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

    // Western text has few accents in a row, and hardly ever a pair of bytes that is a letter in UTF-8.
    [GeneratedRegex("[\u0080-\u00FF]{4}|[\u00C2-\u00C5][\u0080-\u00BF]")]
    private static partial Regex NotWestern();

    [GeneratedRegex("^(?=\n)", RegexOptions.Multiline)]
    private static partial Regex EmptyLine();

    /// <summary>Undoes the two ways in which a CSV file keeps a spreadsheet from changing its text: <c>="007"</c> and <c>'=A</c>.</summary>
    private static string? Unprotected(string? text) => text switch
    {
        ['=', '"', .. var inner, '"'] => Grid.Tidy(inner),
        ['\'', '=' or '+' or '-' or '@' or (>= '0' and <= '9'), ..] => text[1..],
        _ => text,
    };
}
