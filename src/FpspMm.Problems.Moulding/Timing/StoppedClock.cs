using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Converts between the time on the wall and open time: that of a clock which stops in closed windows.</summary>
internal sealed class StoppedClock
{
    private readonly Marks _ends;
    private readonly Marks _stops;
    private readonly double[] _starts;
    private readonly double[] _closedBefore;

    /// <param name="windows">Merged and in order, from 0 on.</param>
    public StoppedClock(IReadOnlyList<TimeWindow> windows)
    {
        _starts = [.. windows.Select(window => window.From), double.MaxValue];
        _closedBefore = new double[windows.Count + 1];
        for (var i = 0; i < windows.Count; i++)
            _closedBefore[i + 1] = _closedBefore[i] + (windows[i].To - windows[i].From);
        _ends = new Marks(windows.Select(window => window.To));
        _stops = new Marks(windows.Select((window, i) => window.From - _closedBefore[i]));
    }

    /// <summary>The open time between 0 and a moment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OpenUntil(double time)
    {
        var next = _ends.CountBelow(time);
        return Math.Min(time, _starts[next]) - _closedBefore[next];
    }

    /// <summary>The length of the windows that come before so much open time has passed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ClosedBefore(double open) => _closedBefore[_stops.CountBelow(open)];

    /// <summary>The first moment with so much open time before it: when work ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double EndAt(double open) => open + ClosedBefore(open * (1 - Calendar.Tolerance));

    /// <summary>When work ends that takes some time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double End(double ready, double duration) => EndAt(OpenUntil(ready) + duration);
}
