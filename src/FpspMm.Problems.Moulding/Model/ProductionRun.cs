using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>A stretch of production that has really begun. Its times are the instance's. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<ProductionRun>))]
[JsonRefusal("Store the MouldingInstance whose History holds it.")]
public sealed record ProductionRun
{
    internal ProductionRun(string job, string machine, string mould, double start)
    {
        Job = job;
        Machine = machine;
        Mould = mould;
        Start = start;
    }

    /// <summary>The job's id.</summary>
    public string Job { get; }

    /// <summary>The machine's id.</summary>
    public string Machine { get; }

    /// <summary>The mould's id.</summary>
    public string Mould { get; }

    /// <summary>When production started.</summary>
    public double Start { get; }

    /// <summary>When it finished or was stopped; null while it runs.</summary>
    public double? End { get; internal init; }

    /// <summary>The good pieces that it made; while it runs, its latest count, or 0 without one.</summary>
    public long Made { get; internal init; }

    /// <summary>The pieces that it was closed without, and that are no longer wanted.</summary>
    internal long WrittenOff { get; init; }

    /// <summary>What comes off its order.</summary>
    internal long Settled => Made + WrittenOff;

    /// <summary>The shots that <see cref="Made"/> took.</summary>
    internal double Shots { get; init; }

    internal string? Family { get; init; }

    /// <summary>Whether it was for an earlier order of the same id, and so counts for nothing but wear.</summary>
    internal bool IsOfEarlierOrder { get; init; }

    /// <summary>While it runs: the pieces that it is to make in all; null for all that the job's other runs leave.</summary>
    internal long? Pieces { get; init; }

    /// <summary>While it runs: when <see cref="Made"/> was counted.</summary>
    internal double? CountedAt { get; init; }

    /// <summary>While it runs: the open time that it is said to need from <see cref="RestStart"/> on.</summary>
    internal FuzzyNumber? RestLength { get; init; }

    /// <summary>While its set-up is under way as planned: when that began. Its <see cref="Start"/> is then only expected.</summary>
    internal double? SetupStart { get; init; }

    /// <summary>An end that the news gives, until the calendar has turned it into <see cref="RestLength"/>.</summary>
    internal FuzzyNumber? ExpectedEnd { get; init; }

    /// <summary>The pieces of a lot that takes up a raised order, as they were planned; until it is known whether strict ages have room for more.</summary>
    internal long? PlannedPieces { get; init; }

    /// <summary>When the part that is not yet counted as made began.</summary>
    internal double RestStart => Math.Max(Start, CountedAt ?? Start);
}

/// <summary>A maintenance that begins as soon as it can from <paramref name="Ready"/> on. It follows a lot of the job <paramref name="After"/>, if any.</summary>
internal sealed record Overhaul(ResourceKind Kind, string Resource, string? After, int Lot, FuzzyNumber Ready);
