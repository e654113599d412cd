namespace FpspMm.Spreadsheets;

/// <summary>A header that takes two rows, such as "Cycle time (s)" over "Best", "Likely" and "Worst".</summary>
internal sealed class TwoRowHeader(GridRow upper, GridRow lower, SpreadsheetOptions options)
{
    private IEnumerable<int> Columns => Enumerable.Range(0, Math.Max(upper.Cells.Length, lower.Cells.Length));

    /// <summary>The joined header, if the upper row is the main one and the lower is neither an item nor only units.</summary>
    public GridRow? WithRowBelow()
    {
        var isHeader = lower.Number == upper.Number + 1
            && lower.Filled.All(cell => cell is string && !Notation.IsNumeral(cell))
            && Columns.Any(CompletesAmount);
        return isHeader ? lower with { Cells = [.. Columns.Select(column => Joined(column) ?? Qualified(column))] } : null;
    }

    /// <summary>The joined header, if the lower row is the main one and the upper adds to it.</summary>
    public GridRow? WithRowAbove(List<GridRow> body)
    {
        var isTitle = upper.Filled.Count() == 1 && FirstFilled(upper) <= FirstFilled(lower);
        if (isTitle || lower.Number != upper.Number + 1)
            return null;
        object? CellOf(int column) => lower[column] is { } cell ? Joined(column) ?? cell
            : upper[column] is string alone && body.Exists(row => row[column] is not null) ? alone
            : null;
        object?[] cells = [.. Columns.Select(CellOf)];
        return Columns.All(column => Equals(cells[column], lower[column])) ? null : lower with { Cells = cells };
    }

    private static int FirstFilled(GridRow row) => Array.FindIndex(row.Cells, cell => cell is not null);

    private static bool IsUnit(string text) => Units.Of(text).Kind != UnitKind.Unknown;

    private static string Bracketed(string above, string below) => $"{above} ({below.Trim('(', ')', '[', ']')})";

    private bool IsAmount(string header) => Headers.MeaningOf(header, options)?.Field.HoldsNumbers() == true;

    private bool CompletesAmount(int column) =>
        lower[column] is string text && !IsUnit(text) && Joined(column) is { } joined && IsAmount(joined);

    /// <summary>The header that both rows make together; null if they make none that is known.</summary>
    private string? Joined(int column)
    {
        if (lower[column] is not string below || !below.Any(char.IsLetter) || Headers.IsMapped(below, options))
            return null;
        // CSV keeps no merges, so a heading is taken to reach as far as the next.
        var start = Array.FindLastIndex(upper.Cells, Math.Min(column, upper.Cells.Length - 1), cell => cell is not null);
        if (upper[start] is not string above || above == below || !above.Any(char.IsLetter))
            return null;
        var isOfGroup = start < column || (upper[column + 1] is null && lower[column + 1] is not null);
        var isCase = Headers.IsCase(below) && (isOfGroup || !IsUnit(below));
        if (start == column && !isCase && IsUnit(below) && IsAmount(above))
            return Bracketed(above, below);
        string[] orders = isCase ? [$"{below} {above}"] : [$"{above} {below}", $"{below} {above}"];
        var covers = isCase || start == column || upper.MergedAcross.Exists(run => run.First == start && column <= run.Last);
        return Array.Find(orders, header => Headers.IsKnown(header, options)) ?? (covers ? WithUnitOf(above, below) : null);
    }

    /// <summary>A heading such as "Times (s)" gives its unit to the times below it.</summary>
    private static string? WithUnitOf(string above, string below)
    {
        var lacksUnit = Headers.MeaningOf(below) is { Unit: null } meaning && meaning.Field.HoldsLengths();
        return lacksUnit && HeaderText.KnownBracket(above) is (_, { Kind: UnitKind.Time } unit) ? $"{below} ({unit.Text})" : null;
    }

    /// <summary>A word that is no header goes in brackets, where it is understood as a unit or refused.</summary>
    private object? Qualified(int column) => (upper[column], lower[column]) switch
    {
        (string above, string below) when Vocabulary.IsUnitsLabel(below) => above,
        (string above, string below) when above != below && !Headers.IsKnown(below, options) => Bracketed(above, below),
        var (above, below) => below ?? above,
    };
}
