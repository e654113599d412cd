namespace FpspMm.Problems.Moulding;

internal enum RunState { Stopped, Finished, Running }

/// <summary>What the news says, or leaves to be assumed, of one run. A time that is not known yet is NaN.</summary>
internal sealed class RunReport(RunState state, string job, string machine, string mould)
{
    public RunState State => state;

    public string Job => job;

    public string Machine => machine;

    public string Mould => mould;

    /// <summary>Its lot in the schedule; null for an order that came after the schedule was made.</summary>
    public JobEvent? Lot { get; init; }

    /// <summary>The run that it goes on with, if earlier news had it running.</summary>
    public ProductionRun? Earlier { get; set; }

    public double Start { get; set; } = double.NaN;

    /// <summary>When it finished or was stopped; infinite while it runs.</summary>
    public double End { get; set; } = state == RunState.Running ? double.PositiveInfinity : double.NaN;

    /// <summary>When its set-up began, if that went as planned.</summary>
    public double? SetupStart { get; set; }

    public FuzzyNumber? ExpectedEnd { get; init; }

    public long? Made { get; init; }

    public bool HasMould => mould != Moulding.Job.NoMould;

    /// <summary>How messages name it.</summary>
    public string Name => UserText.Quote(Job) + (Lot is { Step.Pieces: > 0 } lot ? $", lot {lot.Lot}" : "");

    public bool SharesResourceWith(RunReport other) => Machine == other.Machine || (HasMould && Mould == other.Mould);
}
