using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Some hours of every week, as spans from the start of Sunday.</summary>
internal sealed class WeekHours
{
    // In order, apart from each other, and within the week.
    private readonly List<(TimeSpan From, TimeSpan To)> _spans = [];

    /// <param name="spans">They may overlap, and reach into the next week.</param>
    public WeekHours(IEnumerable<(TimeSpan From, TimeSpan To)> spans)
    {
        foreach (var span in spans.SelectMany(WithinWeek).Where(span => span.To > span.From).Order())
        {
            if (_spans is not [.., var last] || span.From > last.To)
                _spans.Add(span);
            else if (span.To > last.To)
                _spans[^1] = (last.From, span.To);
        }
    }

    public double Total => _spans.Aggregate(TimeSpan.Zero, (sum, span) => sum + span.To - span.From).TotalHours;

    public static WeekHours Union(IEnumerable<WeekHours> all) => new(all.SelectMany(hours => hours._spans));

    public bool Overlaps(WeekHours other) => _spans.Exists(one => other._spans.Exists(two => one.From < two.To && two.From < one.To));

    /// <summary>The time between the hours, as windows that come again each week.</summary>
    public IEnumerable<TimeWindow> Gaps(Clock clock) => _spans
        .Select((span, i) => (From: span.To, To: i + 1 < _spans.Count ? _spans[i + 1].From : _spans[0].From + Repeats.Week))
        .Where(gap => gap.To > gap.From)
        .Select(gap => WeeklyRow.WindowOf(clock, gap.From, gap.To - gap.From, Repeats.Week))
        .OrderBy(window => window.From);

    private static (TimeSpan From, TimeSpan To)[] WithinWeek((TimeSpan From, TimeSpan To) span) =>
        span.To <= Repeats.Week ? [span] : [(span.From, Repeats.Week), (TimeSpan.Zero, span.To - Repeats.Week)];
}
