namespace FpspMm.Problems.Moulding;

/// <summary>Tells nights or weekends that were listed one by one from holidays and outages, by their rhythm.</summary>
internal static class ListedCalendar
{
    // Three weeks of nights and breaks.
    private const int WindowsLookedAt = 64;
    private const double Noise = 1e-9;

    private static readonly TimeSpan s_week = TimeSpan.FromDays(7);

    /// <summary>When the list ends, but for holidays far ahead; null unless it has a rhythm that nothing carries on.</summary>
    public static double? EndOf(IReadOnlyList<TimeWindow> closed, Clock? clock)
    {
        if (closed.Count < 2)
            return null;
        TimeWindow[] listed = [.. Merged(closed.Where(window => window.Every is null && window.To > window.From)).TakeLast(WindowsLookedAt)];
        TimeWindow[] all = [.. listed, .. closed.Where(window => window.Every is not null)];
        for (var last = listed.Length - 1; last > 0; last--)
        {
            for (var earlier = last - 1; earlier >= 0; earlier--)
            {
                var before = listed[earlier];
                var period = listed[last].To - before.To;
                var next = (listed[last].From + listed[last].To) / 2 + period;
                if (IsRhythm(listed, before, period, clock))
                    return Array.Exists(all, window => Covers(window, next)) ? null : listed.Last(window => window.From <= next).To;
            }
        }
        return null;
    }

    /// <summary>It takes three windows at even steps of up to a fortnight, or two weekends. Christmas and New Year are neither.</summary>
    private static bool IsRhythm(TimeWindow[] listed, TimeWindow before, double period, Clock? clock)
    {
        if (clock?.DurationOf(period) > 2 * s_week)
            return false;
        var areWeekends = clock?.DurationOf(period) == s_week
            && clock.DateOf((before.From + before.To) / 2).DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;
        return areWeekends || Array.Exists(listed, window => Math.Abs(before.To - window.To - period) <= Noise * period);
    }

    private static bool Covers(TimeWindow window, double time) =>
        time >= window.From && (time - window.From) % (window.Every ?? double.PositiveInfinity) < window.To - window.From;

    /// <summary>Days off in a row are one window.</summary>
    private static List<TimeWindow> Merged(IEnumerable<TimeWindow> windows)
    {
        var merged = new List<TimeWindow>();
        foreach (var window in windows.OrderBy(window => window.From))
        {
            if (merged is [.., var last] && window.From <= last.To + Noise * Math.Abs(last.To))
                merged[^1] = last with { To = Math.Max(last.To, window.To) };
            else
                merged.Add(window);
        }
        return merged;
    }
}
