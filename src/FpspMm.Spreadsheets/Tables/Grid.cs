using static FpspMm.UserText;

namespace FpspMm.Spreadsheets;

/// <summary>A sheet or a CSV file, from its header row down.</summary>
internal sealed record Grid(string Name, string[] Header, GridRow[] Rows)
{
    public const int MostColumns = 1000;

    /// <summary>What parts a CSV file's cells; null for a workbook.</summary>
    public char? Delimiter { get; init; }

    public bool IsHidden { get; init; }

    /// <summary>What was assumed or left out in reading it.</summary>
    public string[] Notes { get; init; } = [];

    /// <summary>What may have been read otherwise than it was meant.</summary>
    public string[] Warnings { get; init; } = [];

    public Grid With(string? note) => note is null ? this : this with { Notes = [.. Notes, note] };

    /// <summary>The rows of one or more grids, with their columns matched by header.</summary>
    public static Grid Concat(Grid[] all)
    {
        string[] header = [.. all.SelectMany(grid => grid.Header).DistinctBy(Folding.Plain)];
        var rows =
            from grid in all
            let columns = Array.ConvertAll(header, grid.IndexOf)
            from row in grid.Rows
            select row.Pick(columns) with { Sheet = row.Sheet ?? grid.Name };
        return all[0] with
        {
            Name = all.Length == 1 ? all[0].Name : $"{all[0].Name} and {all.Length - 1} more",
            Header = header,
            Rows = [.. rows],
            Notes = [.. all.SelectMany(grid => grid.Notes)],
            Warnings = [.. all.SelectMany(grid => grid.Warnings)],
        };
    }

    /// <summary>A cell beyond a CSV file's header shows that the row's cells have slipped; null if there is none.</summary>
    public string? OverflowIn(GridRow row) =>
        Delimiter is not null && row.Cells.Skip(Array.FindLastIndex(Header, header => header.Length > 0) + 1).Any(cell => cell is not null)
            ? "it has more cells than the header. Put quotes around a cell that holds the delimiter, or give the last column a header."
            : null;

    public static string? Tidy(string text) => text.Trim().Trim('\uFEFF', '\u200B', '\u001A', '\0').Trim() is { Length: > 0 } tidy ? tidy : null;

    public static DateTime ToSecond(DateTime date) =>
        new(Math.Min(date.Ticks + TimeSpan.TicksPerSecond / 2, DateTime.MaxValue.Ticks) / TimeSpan.TicksPerSecond * TimeSpan.TicksPerSecond);

    /// <summary>Names every one of some rows, as in "rows 2, 5 to 9".</summary>
    public static string Numbers(IReadOnlyList<GridRow> rows)
    {
        var runs = new List<string>();
        for (int first = 0, last = 0; first < rows.Count; first = ++last)
        {
            while (last + 1 < rows.Count && rows[last + 1].Number == rows[last].Number + 1)
                last++;
            runs.Add(first == last ? $"{rows[first].Number}" : $"{rows[first].Number} to {rows[last].Number}");
        }
        return $"{(rows.Count == 1 ? "row" : "rows")} {string.Join(", ", runs)}";
    }

    /// <summary>The notes that account for rows which are not read, one for each sheet that they came from.</summary>
    public IEnumerable<string> Ignored(string what, IEnumerable<GridRow> rows) =>
        rows.GroupBy(row => row.Sheet ?? Name).Select(sheet => $"Ignored in {Quote(sheet.Key)}: {what} in {Numbers([.. sheet])}.");

    public int IndexOf(string column) =>
        Array.IndexOf(Header, column) is var exact and >= 0 ? exact : Array.FindIndex(Header, header => Headers.AreAlike(header, column));

    public string Place(GridRow row) => $"sheet {Quote(row.Sheet ?? Name)}, row {row.Number}";

    public string Fault(GridRow row, int column, string problem)
    {
        var shown = row[column] is Measure measure ? measure.ToString() : IdText.Of(row[column]);
        var name = Header.ElementAtOrDefault(column) is { Length: > 0 } header ? Quote(header) : $"{column + 1}";
        return $"{Place(row)}, column {name}: {(shown is null ? "the empty cell" : Quote(shown))} {problem}";
    }
}
