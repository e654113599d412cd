namespace FpspMm.Problems.Moulding;

/// <summary>Takes open windows out of closed ones, so that timing and charts know closed windows alone.</summary>
internal static class Overtime
{
    /// <summary>The time that stays closed. Without open windows, it is the windows as they were given.</summary>
    public static TimeWindow[] Subtract(IReadOnlyList<TimeWindow> closed, IEnumerable<TimeWindow> open) => Split(closed, open).Closed;

    /// <summary>
    /// The time that stays closed, and the closed time that is opened. A repeating window is written out up to the last turn that an open
    /// window reaches, and repeats from there.
    /// </summary>
    public static (TimeWindow[] Closed, TimeWindow[] Opened) Split(IReadOnlyList<TimeWindow> closed, IEnumerable<TimeWindow> open)
    {
        var cuts = Merge(open.Where(window => window.To > 0));
        if (cuts.Count == 0)
            return ([.. closed], []);

        var single = closed.Where(window => window.Every is null).ToList();
        var repeating = new List<TimeWindow>();
        foreach (var window in closed.Where(window => window.Every is not null).Distinct())
            repeating.Add(WriteOut(window, until: cuts[^1].To, single));

        var merged = Merge(single);
        var left = Without(merged, cuts);
        return ([.. left, .. repeating], [.. Without(merged, left)]);
    }

    /// <summary>Whether a mould fits one of some machines, and so can work their overtime.</summary>
    public static bool FitsAny(Mould mould, Machine[] machines) =>
        Array.Exists(machines, machine => machine.TakesMoulds && mould.Machines?.Contains(machine.Id) != false);

    /// <summary>Windows that do not repeat, in order, with those that touch joined and the empty ones left out.</summary>
    public static List<TimeWindow> Merge(IEnumerable<TimeWindow> windows)
    {
        var merged = new List<TimeWindow>();
        foreach (var window in windows.Where(window => window.To > window.From).OrderBy(window => window.From))
        {
            if (merged.Count > 0 && window.From <= merged[^1].To)
                merged[^1] = merged[^1] with { To = Math.Max(merged[^1].To, window.To) };
            else
                merged.Add(window);
        }
        return merged;
    }

    /// <summary>Adds the turns that begin before a time, but for those that are over at 0, and returns the window that repeats after them.</summary>
    private static TimeWindow WriteOut(TimeWindow window, double until, List<TimeWindow> turns)
    {
        var every = window.Every.GetValueOrDefault();
        TimeWindow Turn(double number) => new(window.From + number * every, window.To + number * every);

        var next = Math.Max(0, Math.Floor(-window.To / every));
        for (; Turn(next).From < until; next++)
            turns.Add(Turn(next));
        return Turn(next) with { Every = every };
    }

    /// <summary>Both lists are merged and in order, and so is the answer.</summary>
    private static List<TimeWindow> Without(List<TimeWindow> windows, List<TimeWindow> cuts)
    {
        var left = new List<TimeWindow>();
        var first = 0;
        foreach (var window in windows)
        {
            while (first < cuts.Count && cuts[first].To <= window.From)
                first++;
            var from = window.From;
            for (var i = first; i < cuts.Count && cuts[i].From < window.To; i++)
            {
                if (cuts[i].From > from)
                    left.Add(new TimeWindow(from, cuts[i].From));
                from = cuts[i].To;
            }
            if (from < window.To)
                left.Add(new TimeWindow(from, window.To));
        }
        return left;
    }
}
