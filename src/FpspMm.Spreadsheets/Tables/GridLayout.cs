namespace FpspMm.Spreadsheets;

/// <summary>Finds the table among a sheet's rows. A note names each row that it leaves out.</summary>
internal static class GridLayout
{
    private const int MostTitleRows = 50;

    public static Grid Of(string name, IEnumerable<GridRow> rows, SpreadsheetOptions options, char? delimiter = null)
    {
        GridRow[] filled = [.. rows.Where(row => row.Filled.Any())];
        var isRule = filled.ToLookup(row => delimiter is not null && IsRule(row));
        if (!isRule[false].Any())
            return new Grid(name, [], []);
        var main = HeaderOf([.. isRule[false].Take(MostTitleRows)], options);
        List<GridRow> titles = [.. isRule[false].Where(row => row.Number < main.Number)];
        List<GridRow> body = [.. isRule[false].Where(row => row.Number > main.Number)];
        var (header, second) = WithSecondRow(main, titles.LastOrDefault(), body, options);
        titles.RemoveAll(row => ReferenceEquals(row, second));
        body.RemoveAll(row => ReferenceEquals(row, second));
        var grid = new Grid(name, Array.ConvertAll(header.Cells, cell => IdText.Of(cell) ?? ""), []) { Delimiter = delimiter };

        var units = UnitsRow.Find(header, titles.LastOrDefault(), body, options);
        titles.RemoveAll(row => ReferenceEquals(row, units));
        body.RemoveAll(row => ReferenceEquals(row, units));

        // Exports repeat the header on every page.
        GridRow[] heads = [.. new[] { main, second, units }.OfType<GridRow>()];
        var isRepeat = body.ToLookup(row => Array.Exists(heads, head => HaveSameCells(row, head)));
        body = [.. isRepeat[false]];
        List<GridRow> total = body is [_, .., var last] && IsTotal(last) ? [last] : [];
        var table = body.SkipLast(total.Count).Select(row => units is null ? row : UnitsRow.Apply(units, header, row));
        string[] notes =
        [
            .. grid.Ignored("what stands above the header,", titles),
            .. grid.Ignored("the ruled lines", isRule[true]),
            .. grid.Ignored("the repeated header", isRepeat[true]),
            .. grid.Ignored("the total", total),
        ];
        return (grid with { Rows = [.. table], Notes = notes })
            .With(second is null ? null : $"The header of {UserText.Quote(name)} is taken from rows {header.Number - 1} and {header.Number}.")
            .With(units is null ? null : $"The units of {UserText.Quote(name)} are taken from row {units.Number}.");
    }

    /// <summary>The wide row with most headers that are known, or else the first wide row.</summary>
    private static GridRow HeaderOf(GridRow[] top, SpreadsheetOptions options)
    {
        var widest = top.Max(row => row.Filled.Count());
        // Quotes mark a text that only looks like a header.
        (int Bare, int All) Known(GridRow row)
        {
            string[] known = [.. row.Cells.OfType<string>().Where(text => Headers.IsKnown(text, options))];
            return (known.Count(text => !IdText.IsQuoted(text)), known.Length);
        }

        return top.Where(row => 2 * row.Filled.Count() >= widest).MaxBy(Known) ?? top[0];
    }

    /// <summary>The whole header, and the row below or above the main one that is part of it, if any.</summary>
    private static (GridRow Header, GridRow? Second) WithSecondRow(GridRow main, GridRow? above, List<GridRow> body, SpreadsheetOptions options)
    {
        if (body is [var below, _, ..] && new TwoRowHeader(main, below, options).WithRowBelow() is { } downwards)
            return (downwards, below);
        if (above is null || UnitsRow.Find(main, above, body, options) == above)
            return (main, null);
        return new TwoRowHeader(above, main, options).WithRowAbove(body) is { } upwards ? (upwards, above) : (main, null);
    }

    private static bool HaveSameCells(GridRow row, GridRow other) =>
        Enumerable.Range(0, Math.Max(row.Cells.Length, other.Cells.Length)).All(column => Equals(row[column], other[column]));

    /// <summary>The lines that a printed list or Markdown draws around a table.</summary>
    private static bool IsRule(GridRow row) =>
        row.Filled.All(cell => cell is string text && (text.StartsWith("```", StringComparison.Ordinal) || text.All("-=_+|:─━═┼ ".Contains)))
        && row.Filled.Any(cell => cell is string { Length: >= 3 });

    /// <summary>A row that says that it is a total, and has nothing else but numbers.</summary>
    private static bool IsTotal(GridRow row) =>
        row.Filled.Where(cell => !Notation.IsNumeral(cell)).ToArray() is [string word] && Vocabulary.IsTotalInEnglish(word);
}
