using static FpspMm.Reports.Figure;

namespace FpspMm.Reports;

/// <summary>Draws a Gantt chart of plain bars.</summary>
internal static class BarsFigure
{
    private const int RowHeight = 34;
    private const int Margins = 110;
    private const int MostHeight = 2400;

    // The last of the house colours is black, on which no label can be read.
    private const int Colours = 6;

    public static Chart Of(string title, (string Row, double Start, double End, string Label)[] bars)
    {
        foreach (var (row, start, end, label) in bars)
        {
            if (row is null || label is null)
                throw new ArgumentException("A bar's row or label is null. Give a text, which may be empty.", nameof(bars));
            if (!(start <= end && double.IsFinite(end - start)))
            {
                throw new ArgumentException(
                    $"The bar {UserText.Quote(label)} in row {UserText.Quote(row)} has the times {UserText.Numbers([start, end])}. " +
                    "Give finite times, the start first.", nameof(bars));
            }
        }
        var rows = Numbered(bars.Select(bar => bar.Row));
        var labels = Numbered(bars.Select(bar => bar.Label));
        var fills = bars.Select(bar => Colour(labels[bar.Label] % Colours));
        var notes = bars.Select(bar => Text($"{bar.Label} on {bar.Row}: {UserText.Number(bar.Start)} to {UserText.Number(bar.End)}"));
        var rowAxis = Axis(
            "", ("tickvals", rows.Values), ("ticktext", rows.Keys.Select(Text)), ("range", new[] { rows.Count - 0.5, -0.5 }), ("showgrid", false));
        return new Figure(title, Math.Min(MostHeight, Margins + RowHeight * Math.Max(2, rows.Count)))
            .Add(
                "bar", "bars", ("orientation", "h"), ("width", 0.8),
                ("y", bars.Select(bar => rows[bar.Row])), ("base", bars.Select(bar => bar.Start)), ("x", bars.Select(bar => bar.End - bar.Start)),
                ("text", bars.Select(bar => Text(bar.Label))), ("textposition", "inside"), ("insidetextanchor", "middle"), ("textangle", 0),
                ("hovertext", notes), ("hoverinfo", "text"),
                ("marker", Attributes(("color", fills), ("line", Attributes(("color", "#222"), ("width", 1))))))
            .Set("xaxis", Axis("time", ("showgrid", true))).Set("yaxis", rowAxis).Set("barmode", "overlay")
            .ToChart();
    }

    private static Dictionary<string, int> Numbered(IEnumerable<string> names) => names.Distinct().Select((name, index) => (name, index)).ToDictionary();
}
