namespace FpspMm.Problems.Moulding;

/// <summary>Repeating windows taken together: from <see cref="Lead"/> on, they close the same times in every <see cref="Period"/>.</summary>
internal sealed class Cycle
{
    /// <summary>How many periods after the lead <see cref="Windows"/> covers.</summary>
    public const int Periods = 3;

    // A period such as a third of a day has no exact double.
    private const double Tolerance = 1e-12;
    private const double LeastOpenShare = 1e-9;

    private Cycle(TimeWindow[] repeating, double lead, double period)
    {
        Lead = lead;
        Period = period;
        Windows = Merge(repeating.SelectMany(window => Unroll(window, until: lead + Periods * period)));
        var closed = Windows.Sum(window => Math.Max(0, Math.Min(window.To, lead + period) - Math.Max(window.From, lead)));
        OpenPerPeriod = period - closed;
    }

    /// <summary>When the last of the windows has begun to repeat.</summary>
    public double Lead { get; }

    public double Period { get; }

    public double OpenPerPeriod { get; }

    public bool IsEverOpen => OpenPerPeriod > LeastOpenShare * Period;

    /// <summary>Each window as it comes, merged and in order.</summary>
    public List<TimeWindow> Windows { get; }

    /// <summary>Null if it takes more windows than the limit until they all line up again.</summary>
    public static Cycle? TryCreate(IEnumerable<TimeWindow> windows)
    {
        TimeWindow[] repeating = [.. windows];
        var lead = Math.Max(0, repeating.Max(window => window.From));
        var period = EveryOf(repeating[0]);
        foreach (var every in repeating.Select(EveryOf).Distinct())
            period = CommonMultiple(period, every);
        var count = repeating.Sum(window => (lead - Math.Max(0, window.From) + period) / EveryOf(window));
        return count <= Limits.Windows ? new Cycle(repeating, lead, period) : null;
    }

    private static double EveryOf(TimeWindow window) => window.Every.GetValueOrDefault();

    private static double CommonMultiple(double period, double other)
    {
        for (var times = 1; times <= Limits.Windows && double.IsFinite(period); times++)
        {
            var others = times * period / other;
            if (Math.Abs(others - Math.Round(others)) <= Tolerance * others)
                return times * period;
        }
        return double.PositiveInfinity;
    }

    private static IEnumerable<TimeWindow> Unroll(TimeWindow window, double until)
    {
        var every = EveryOf(window);
        for (var turn = Math.Max(0, Math.Floor(-window.To / every)); window.From + turn * every < until; turn++)
            yield return new TimeWindow(Math.Max(0, window.From + turn * every), window.To + turn * every);
    }

    private static List<TimeWindow> Merge(IEnumerable<TimeWindow> windows)
    {
        var merged = new List<TimeWindow>();
        foreach (var window in windows.Where(window => window.To > window.From).OrderBy(window => window.From))
        {
            if (merged.Count > 0 && window.From <= merged[^1].To * (1 + Tolerance))
                merged[^1] = merged[^1] with { To = Math.Max(merged[^1].To, window.To) };
            else
                merged.Add(window);
        }
        return merged;
    }
}
