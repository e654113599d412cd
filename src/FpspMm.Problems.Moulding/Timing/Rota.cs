namespace FpspMm.Problems.Moulding;

/// <summary>A clock that stops in repeating windows. Any time, however late, is converted by way of the first few periods.</summary>
internal sealed class Rota
{
    private readonly StoppedClock _early;
    private readonly double _period;
    private readonly double _openPerPeriod;

    // From here on a time is moved back by whole periods. It stays a period clear of the lead, where windows are still starting.
    private readonly double _steadyFrom;
    private readonly double _steadyFromOpen;

    public Rota(Cycle cycle)
    {
        _early = new StoppedClock(cycle.Windows);
        _period = cycle.Period;
        _openPerPeriod = cycle.OpenPerPeriod;
        _steadyFrom = cycle.Lead + cycle.Period;
        _steadyFromOpen = _early.OpenUntil(_steadyFrom);
    }

    /// <inheritdoc cref="StoppedClock.OpenUntil(double)"/>
    public double OpenUntil(double time)
    {
        var periods = Math.Floor(Math.Max(0, time - _steadyFrom) / _period);
        return periods * _openPerPeriod + _early.OpenUntil(time - periods * _period);
    }

    /// <summary>The last moment with so much open time before it: when work starts.</summary>
    public double StartAt(double open) => TimeOf(open, nudged: open * (1 + Calendar.Tolerance) + double.Epsilon);

    /// <summary>The first moment with so much open time before it: when work ends.</summary>
    public double EndAt(double open) => TimeOf(open, nudged: open * (1 - Calendar.Tolerance));

    private double TimeOf(double open, double nudged)
    {
        var periods = Math.Floor(Math.Max(0, open - _steadyFromOpen) / _openPerPeriod);
        var skipped = periods * _openPerPeriod;
        return periods * _period + (open - skipped) + _early.ClosedBefore(nudged - skipped);
    }
}
