using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Closed windows, merged and in order, and how work gets through them.</summary>
internal sealed class Calendar
{
    // A time this near a window's start is on it. Any wider, and a search would find schedules that gain by the tolerance.
    private const double Tolerance = 1e-12;
    private const int NearWindows = 8;

    // Ends in a window that never comes, so that no loop needs a bound.
    private readonly TimeWindow[] _windows;

    // For each window, the length of all before it.
    private double[]? _closedBefore;

    public Calendar(IEnumerable<TimeWindow> windows)
    {
        var merged = new List<TimeWindow>();
        foreach (var window in windows.Where(window => window.To > window.From && window.To > 0).OrderBy(window => window.From))
        {
            if (merged.Count > 0 && window.From <= merged[^1].To)
                merged[^1] = merged[^1] with { To = Math.Max(merged[^1].To, window.To) };
            else
                merged.Add(window);
        }
        _windows = [.. merged, new TimeWindow(double.MaxValue / 2, double.MaxValue)];
    }

    public ArraySegment<TimeWindow> Windows => new(_windows, 0, _windows.Length - 1);

    /// <summary>One piece of work that may begin when ready.</summary>
    public Period Work(FuzzyNumber ready, FuzzyNumber duration) => Work(ready, default, duration, out _);

    /// <summary>A set-up and then production; returns the production.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Period Work(FuzzyNumber ready, FuzzyNumber setup, FuzzyNumber duration, out FuzzyNumber setupStart)
    {
        var (next, start) = (NextWindow(ready.Best), ready + setup);
        setupStart = ready;
        return (start + duration).Worst < _windows[next].From * (1 - Tolerance) ? new Period(start, start + duration) : WorkAcross(next, ready, setup, duration, out setupStart);
    }

    /// <summary>When work of a crisp length ends.</summary>
    public double End(double ready, double duration)
    {
        var next = NextWindow(ready);
        return Finish(ref next, FirstOpen(ref next, ready), duration);
    }

    /// <summary>The time between two moments that is not closed.</summary>
    public double OpenTime(double from, double to) => Math.Max(0, to - from - (ClosedUntil(to) - ClosedUntil(from)));

    private double ClosedUntil(double time)
    {
        var next = NextWindow(time);
        return LazyInitializer.EnsureInitialized(ref _closedBefore, SumLengths)[next] + Math.Max(0, time - _windows[next].From);
    }

    private double[] SumLengths()
    {
        var sums = new double[_windows.Length];
        for (var i = 1; i < sums.Length; i++)
            sums[i] = sums[i - 1] + (_windows[i - 1].To - _windows[i - 1].From);
        return sums;
    }

    // The tolerance could put two cases that are equal but for noise in the wrong order.
    private static FuzzyNumber Ordered(double best, double likely, double worst) => new(Math.Min(best, likely), likely, Math.Max(likely, worst));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Period WorkAcross(int next, FuzzyNumber ready, FuzzyNumber setup, FuzzyNumber duration, out FuzzyNumber setupStart)
    {
        var best = InCase(next, ready.Best, setup.Best, duration.Best);
        var likely = InCase(next, ready.Likely, setup.Likely, duration.Likely);
        var worst = InCase(next, ready.Worst, setup.Worst, duration.Worst);
        setupStart = Ordered(best.SetupStart, likely.SetupStart, worst.SetupStart);
        return new Period(Ordered(best.Start, likely.Start, worst.Start), Ordered(best.End, likely.End, worst.End));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double SetupStart, double Start, double End) InCase(int next, double ready, double setup, double duration)
    {
        // Late in a long plan, the likely and worst cases are many windows behind the best.
        if (next + NearWindows < _windows.Length && _windows[next + NearWindows].To <= ready)
            next = NextWindow(ready);
        var setupStart = FirstOpen(ref next, ready);
        var start = FirstOpen(ref next, Finish(ref next, setupStart, setup));
        return (setupStart, start, Finish(ref next, start, duration));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double FirstOpen(ref int next, double time)
    {
        for (; time >= _windows[next].From * (1 - Tolerance); next++)
            time = time > _windows[next].To ? time : _windows[next].To;
        return time;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Finish(ref int next, double start, double duration)
    {
        var end = start + duration;
        for (; end > _windows[next].From * (1 + Tolerance); next++)
            end += _windows[next].To - _windows[next].From;
        return end;
    }

    /// <summary>The first window that has not ended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextWindow(double time)
    {
        int low = 0, high = _windows.Length - 1;
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = _windows[middle].To <= time ? (middle + 1, high) : (low, middle);
        }
        return low;
    }
}
