using static FpspMm.UserText;

namespace FpspMm.Spreadsheets;

/// <summary>A sheet or a CSV file, from its header row down.</summary>
internal sealed record Grid(string Name, string[] Header, GridRow[] Rows)
{
    public const int MostMegabytes = 64;
    public const int MostColumns = 1000;

    private const int MostTitleRows = 50;

    private static readonly string[] s_textExtensions = [".csv", ".tsv", ".txt"];

    /// <summary>What parts a CSV file's cells; null for a workbook.</summary>
    public char? Delimiter { get; init; }

    /// <summary>What was assumed or left out in reading it.</summary>
    public string[] Notes { get; init; } = [];

    public Grid With(string? note) => note is null ? this : this with { Notes = [.. Notes, note] };

    public static List<Grid> LoadAll(string path, SpreadsheetOptions options)
    {
        string[] files = Directory.Exists(path)
            ? [.. Directory.GetFiles(path).Where(file => s_textExtensions.Contains(Path.GetExtension(file).ToLowerInvariant()) && Path.GetFileName(file)[0] is not ('.' or '~')).Order(StringComparer.Ordinal)]
            : [path];
        List<Grid> grids = [.. files.SelectMany(file => Load(file, options)).Where(grid => grid.Header.Length > 0)];
        return grids.Count > 0 ? grids : throw new InvalidInputException(path, "it holds no table. Check that it is the right file or folder.");
    }

    /// <summary>Finds the header: the wide row near the top with most headers that are known, or else the first wide row.</summary>
    public static Grid Of(string name, IEnumerable<GridRow> rows, SpreadsheetOptions options)
    {
        GridRow[] filled = [.. rows.Where(row => Array.Exists(row.Cells, cell => cell is not null))];
        if (filled.Length == 0)
            return new Grid(name, [], []);
        static int Width(GridRow row) => row.Cells.Count(cell => cell is not null);
        var top = filled.Take(MostTitleRows).ToArray();
        var widest = top.Max(Width);
        var header = top.Where(row => 2 * Width(row) >= widest).MaxBy(row => row.Cells.OfType<string>().Count(text => Headers.IsKnown(text, options))) ?? top[0];
        // Exports repeat the header on every page.
        GridRow[] body = [.. filled.Where(row => row.Number > header.Number && !row.Cells.SequenceEqual(header.Cells))];
        var grid = new Grid(name, Array.ConvertAll(header.Cells, cell => IdText.Of(cell) ?? ""), body);
        return body is [_, .., var last] && IsTotal(last) ? grid with { Rows = body[..^1], Notes = [$"Ignored in {Quote(name)}: the total in row {last.Number}."] } : grid;
    }

    public static string? Tidy(string text) => text.Trim().Trim('\uFEFF', '\u200B', '\u001A', '\0').Trim() is { Length: > 0 } tidy ? tidy : null;

    public static bool MeansTotal(string text) => text.TrimEnd(':').ToLowerInvariant() is "total" or "totals" or "grand total" or "sum";

    public static DateTime ToSecond(DateTime date) =>
        new(Math.Min(date.Ticks + TimeSpan.TicksPerSecond / 2, DateTime.MaxValue.Ticks) / TimeSpan.TicksPerSecond * TimeSpan.TicksPerSecond);

    public int IndexOf(string column) => Array.IndexOf(Header, column) is var exact and >= 0 ? exact : Array.FindIndex(Header, header => Headers.Plain(header) == Headers.Plain(column));

    public string Place(GridRow row) => $"sheet {Quote(row.Sheet ?? Name)}, row {row.Number}";

    public string Fault(GridRow row, int column, string problem) =>
        $"{Place(row)}, column {Quote(Header[column])}: {(row[column] is { } cell ? Quote(IdText.Of(cell) ?? "") : "the empty cell")} {problem}";

    /// <summary>A row that says that it is a total, and has nothing else but numbers.</summary>
    private static bool IsTotal(GridRow row) =>
        row.Cells.OfType<object>().Where(cell => !Notation.IsNumeral(cell)).ToArray() is [string word] && MeansTotal(word);

    private static List<Grid> Load(string path, SpreadsheetOptions options)
    {
        var bytes = InputFile.Read(path, MostMegabytes);
        return bytes.Span switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] => WorkbookGrids.Read(bytes.ToArray(), path, options),
            _ => [CsvGrid.Read(bytes.Span, path, options)],
        };
    }
}
