namespace FpspMm.Problems.Moulding;

/// <summary>Repeating windows taken together: from <see cref="Lead"/> on, they close the same times in every <see cref="Period"/>.</summary>
internal sealed class Cycle
{
    /// <summary>How many periods after the lead <see cref="Windows"/> covers.</summary>
    public const int Periods = 3;

    // A period such as a third of a day has no exact double.
    private const double Tolerance = 1e-12;
    private const double LeastOpenShare = 1e-9;

    private readonly TimeWindow[] _repeating;

    private Cycle(TimeWindow[] repeating, double lead, double period, double turns)
    {
        _repeating = repeating;
        Lead = lead;
        Period = period;
        Turns = turns;
        var closed = 0.0;
        foreach (var window in MergedUntil(lead + period))
            closed += Math.Max(0, Math.Min(window.To, lead + period) - Math.Max(window.From, lead));
        OpenPerPeriod = period - closed;
    }

    /// <summary>When the last of the windows has begun to repeat.</summary>
    public double Lead { get; }

    public double Period { get; }

    /// <summary>How often the windows come until the end of the first period.</summary>
    public double Turns { get; }

    public double OpenPerPeriod { get; }

    public bool IsEverOpen => OpenPerPeriod > LeastOpenShare * Period;

    /// <summary>Each window as it comes, merged and in order.</summary>
    public List<TimeWindow> Windows => field ??= [.. MergedUntil(Lead + Periods * Period)];

    /// <summary>Null if it takes more windows than the limit until they all line up again.</summary>
    public static Cycle? TryCreate(IEnumerable<TimeWindow> windows, double mostTurns = Limits.Windows)
    {
        TimeWindow[] repeating = [.. windows];
        var lead = Math.Max(0, repeating.Max(window => window.From));
        var period = EveryOf(repeating[0]);
        foreach (var every in repeating.Select(EveryOf).Distinct())
            period = CommonMultiple(period, every);
        var turns = repeating.Sum(window => (lead - Math.Max(0, window.From) + period) / EveryOf(window));
        return turns <= mostTurns ? new Cycle(repeating, lead, period, turns) : null;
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

    private static double StartOf(TimeWindow window, double turn) => window.From + turn * EveryOf(window);

    /// <summary>The turns that begin before a time, merged and in order.</summary>
    private IEnumerable<TimeWindow> MergedUntil(double until)
    {
        var turns = Array.ConvertAll(_repeating, window => Math.Max(0, Math.Floor(-window.To / EveryOf(window))));
        var coming = new PriorityQueue<int, double>(_repeating.Select((window, index) => (index, StartOf(window, turns[index]))));
        var from = 0.0;
        var to = double.NegativeInfinity;
        while (coming.TryPeek(out var index, out var start) && start < until)
        {
            var window = _repeating[index];
            var end = window.To + turns[index] * EveryOf(window);
            turns[index]++;
            coming.DequeueEnqueue(index, StartOf(window, turns[index]));
            start = Math.Max(0, start);
            if (end <= start)
                continue;
            if (start > to * (1 + Tolerance))
            {
                if (to > from)
                    yield return new TimeWindow(from, to);
                from = start;
            }
            to = Math.Max(to, end);
        }
        if (to > from)
            yield return new TimeWindow(from, to);
    }
}
