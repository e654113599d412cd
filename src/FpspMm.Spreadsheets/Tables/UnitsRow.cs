using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>A row beside the header that gives the columns' units. They go into the cells, and so survive a join.</summary>
internal static partial class UnitsRow
{
    private const int RowsSampled = 20;

    public static GridRow? Find(GridRow header, GridRow? above, List<GridRow> body, SpreadsheetOptions options)
    {
        if (body.Count > 1 && HoldsUnits(body[0], header, body.Skip(1), options, isBelow: true))
            return body[0];
        return above is not null && HoldsUnits(above, header, body, options, isBelow: false) ? above : null;
    }

    public static GridRow Apply(GridRow units, GridRow header, GridRow row)
    {
        object? WithUnit(object? cell, int column) =>
            TextOf(units, header, column) is { } unit && cell is not null && (Notation.IsNumeral(cell) || Durations.IsClockText(cell))
                ? new Measure(Measure.ValueOf(cell) ?? cell, Joined(unit, (cell as Measure)?.Unit)) { Shown = (cell as Measure)?.Shown }
                : cell;
        return row with { Cells = [.. row.Cells.Select(WithUnit)] };
    }

    /// <summary>Two units that differ make one that is not understood, and so a fault.</summary>
    private static string Joined(string unit, string? ofFormat) =>
        ofFormat is null || Units.Of(ofFormat).IsSameAs(Units.Of(unit)) ? unit : $"{ofFormat} or {unit}";

    // A header that is merged down repeats itself.
    private static string? TextOf(GridRow units, GridRow header, int column) =>
        units[column] is string text && !text.Equals(header[column]) && (text == "%" || text.Any(char.IsLetterOrDigit)) ? text : null;

    private static bool HoldsUnits(GridRow row, GridRow header, IEnumerable<GridRow> body, SpreadsheetOptions options, bool isBelow)
    {
        if (row.Filled.Any(cell => cell is not string))
            return false;
        var hasUnit = false;
        for (var column = 0; column < row.Cells.Length; column++)
        {
            if (TextOf(row, header, column) is not { } text)
                continue;
            var name = IdText.Of(header[column]) ?? "";
            var field = Headers.IsNewToJobs(name) ? null : Headers.MeaningOf(name, options)?.Field;
            if (field is { } named and not (Field.Item or Field.Tonnage) && !named.HoldsNumbers())
            {
                if (!Vocabulary.IsUnitsLabel(text))
                    return false;
                continue;
            }
            // Right under the header of an amount, even a word that is not understood can only be meant as its unit.
            var isUnderAmount = isBelow && field is { } amount && (amount.HoldsLengths() || amount == Field.Batch);
            var isUnit = Units.Of(text).Kind != UnitKind.Unknown || (isUnderAmount && (!char.IsDigit(text[0]) || Thousands().IsMatch(text)));
            if (!isUnit && (char.IsDigit(text[0]) || field is Field.From or Field.To))
                return false;
            hasUnit |= isUnit && body.Take(RowsSampled).Any(below => IsQuantity(below[column]));
        }
        return hasUnit;
    }

    private static bool IsQuantity(object? cell) => cell is not null && (cell is TimeSpan || Notation.IsNumeral(cell) || Durations.IsClockText(cell));

    [GeneratedRegex(@"^1[.,' ]?000\s*\p{L}")]
    private static partial Regex Thousands();
}
