using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Closed windows, and how work gets through them.</summary>
/// <remarks>With repeating windows, the others are kept in the open time of their <see cref="Rota"/>, and work is timed on that clock.</remarks>
internal sealed class Calendar
{
    /// <summary>A time this near a window's start is on it. Any wider, and a search would find schedules that gain by the tolerance.</summary>
    public const double Tolerance = 1e-12;

    private readonly Rota? _rota;

    // Merged and in order. They end in a window that never comes, so that no loop needs a bound.
    private readonly TimeWindow[] _windows;
    private readonly Marks _ends;
    private Calendar? _inOpenTime;

    /// <param name="closed">All windows.</param>
    /// <param name="rota">Those of them that repeat, if any do.</param>
    public Calendar(TimeWindow[] closed, Rota? rota = null)
    {
        Closed = closed;
        _rota = rota;
        var single = closed.Where(window => window.Every is null).Select(window => new TimeWindow(OnRota(window.From), OnRota(window.To)));
        var merged = Overtime.Merge(single);
        _windows = [.. merged, new TimeWindow(double.MaxValue / 2, double.MaxValue)];
        _ends = new Marks(merged.Select(window => window.To));
    }

    /// <summary>The windows as they were given.</summary>
    public TimeWindow[] Closed { get; }

    private StoppedClock Clock
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => field ??= NewClock();
    }

    /// <summary>One piece of work that may begin when ready.</summary>
    public Period Work(FuzzyNumber ready, FuzzyNumber duration) => Work(ready, default, duration, out _);

    /// <summary>A set-up and then production; returns the production.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Period Work(FuzzyNumber ready, FuzzyNumber setup, FuzzyNumber duration, out FuzzyNumber setupStart)
    {
        var start = ready + setup;
        var end = start + duration;
        setupStart = ready;
        var isUndisturbed = _rota is null && end.Worst < _windows[_ends.CountBelow(ready.Best)].From * (1 - Tolerance);
        return isUndisturbed ? new Period(start, end) : WorkAcross(ready, setup, duration, out setupStart);
    }

    /// <summary>When one piece of work ends. It goes by way of open time, which takes no branch that is hard to predict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FuzzyNumber End(FuzzyNumber ready, FuzzyNumber duration)
    {
        if (duration.Best == 0)
            return Work(ready, duration).End;
        var clock = Clock;
        return _rota is null
            ? Ordered(clock.End(ready.Best, duration.Best), clock.End(ready.Likely, duration.Likely), clock.End(ready.Worst, duration.Worst))
            : Ordered(End(ready.Best, duration.Best), End(ready.Likely, duration.Likely), End(ready.Worst, duration.Worst));
    }

    /// <summary>When work of a crisp length ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double End(double ready, double duration)
    {
        ready = OnRota(ready);
        var next = _ends.CountBelow(ready);
        var end = Finish(ref next, FirstOpen(ref next, ready), duration);
        return _rota is null ? end : duration > 0 ? _rota.EndAt(end) : _rota.StartAt(end);
    }

    /// <summary>The time between two moments that is not closed.</summary>
    public double OpenTime(double from, double to) => Math.Max(0, OpenUntil(to) - OpenUntil(from));

    /// <summary>The time between 0 and a moment that is not closed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OpenUntil(double time) => Clock.OpenUntil(OnRota(time));

    /// <summary>The first moment with so much open time before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double EndAt(double open) => _rota is null ? Clock.EndAt(open) : _rota.EndAt(Clock.EndAt(open));

    /// <summary>When work of a crisp length began that ends then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double StartOf(double end, double duration) => StartBefore(OpenUntil(end), duration);

    /// <summary>The same for an end in open time. Work starts after a window that begins just then, even if the subtraction is a hair short.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double StartBefore(double openEnd, double duration)
    {
        var open = Math.Max(0, openEnd - duration);
        var start = open + Clock.ClosedBefore(open + Tolerance * openEnd + double.Epsilon);
        return _rota is null ? start : _rota.StartAt(start);
    }

    public bool RepeatsAs(Calendar other) => _rota == other._rota;

    /// <summary>This calendar on a clock that stops while the plant is closed. It must have no repeating windows but the plant's.</summary>
    public Calendar InOpenTimeOf(Calendar plant) => _inOpenTime ??= Convert(Closed.Except(plant.Closed), plant);

    /// <summary>Three cases, which the tolerance could have put in the wrong order if they are equal but for noise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FuzzyNumber Ordered(double best, double likely, double worst) =>
        new(Math.Min(best, likely), likely, Math.Max(likely, worst));

    private StoppedClock NewClock() => new(_windows[..^1]);

    private static Calendar Convert(IEnumerable<TimeWindow> windows, Calendar plant) =>
        new([.. windows.Select(window => new TimeWindow(plant.OpenUntil(window.From), plant.OpenUntil(window.To)))]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double OnRota(double time) => time <= 0 ? 0 : _rota is null ? time : _rota.OpenUntil(time);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Period WorkAcross(FuzzyNumber ready, FuzzyNumber setup, FuzzyNumber duration, out FuzzyNumber setupStart)
    {
        var best = InCase(ready.Best, setup.Best, duration.Best);
        var likely = InCase(ready.Likely, setup.Likely, duration.Likely);
        var worst = InCase(ready.Worst, setup.Worst, duration.Worst);
        setupStart = Ordered(best.SetupStart, likely.SetupStart, worst.SetupStart);
        return new Period(Ordered(best.Start, likely.Start, worst.Start), Ordered(best.End, likely.End, worst.End));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double SetupStart, double Start, double End) InCase(double ready, double setup, double duration)
    {
        ready = OnRota(ready);
        var next = _ends.CountBelow(ready);
        var setupStart = FirstOpen(ref next, ready);
        var start = FirstOpen(ref next, Finish(ref next, setupStart, setup));
        var end = Finish(ref next, start, duration);
        if (_rota is null)
            return (setupStart, start, end);
        start = _rota.StartAt(start);
        return (_rota.StartAt(setupStart), start, Math.Max(start, _rota.EndAt(end)));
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
}
