using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>Why a schedule takes as long as it does. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<Explanation>))]
public sealed class Explanation
{
    internal Explanation(
        IReadOnlyList<ChainLink> criticalChain, IReadOnlyList<ResourceLoad> loads, IReadOnlyList<PoolLoad> poolLoads, IReadOnlyList<LateJob> lateJobs)
    {
        CriticalChain = criticalChain;
        Loads = loads;
        PoolLoads = poolLoads;
        LateJobs = lateJobs;
    }

    /// <summary>What decides the likely makespan, from first to last: each link starts when the one before it ends, or the plant next opens.</summary>
    public IReadOnlyList<ChainLink> CriticalChain { get; }

    /// <summary>The load of every machine, then of every mould.</summary>
    public IReadOnlyList<ResourceLoad> Loads { get; }

    /// <summary>The load of every pool.</summary>
    public IReadOnlyList<PoolLoad> PoolLoads { get; }

    /// <summary>The jobs that are late in at least the worst case, each once, the most tardy first.</summary>
    public IReadOnlyList<LateJob> LateJobs { get; }

    /// <summary>The orders that pass their deadlines in at least the worst case, the furthest first. Each has its deadline as its due date.</summary>
    public IReadOnlyList<LateJob> MissedDeadlines { get; internal init; } = [];

    /// <summary>What each of the instance's own rules comes to, and where.</summary>
    public IReadOnlyList<RuleCost> Rules { get; internal init; } = [];
}

/// <summary>The kinds of thing that take or cost time.</summary>
public enum ChainLinkKind
{
    /// <summary>Waiting for a job's release.</summary>
    Release,

    /// <summary>Waiting for a resource to be available for the first time.</summary>
    Availability,

    /// <summary>A job's set-up.</summary>
    Setup,

    /// <summary>A job's production.</summary>
    Production,

    /// <summary>A maintenance.</summary>
    Maintenance,

    /// <summary>Waiting for a closed pool to open.</summary>
    PoolHours,

    /// <summary>Waiting for the step before. The link names the job that is followed, and lasts from its end until the lag is over.</summary>
    StepBefore,

    /// <summary>Closed time of the plant, or of the machine or mould that the link names.</summary>
    Closed,

    /// <summary>A machine or mould is down.</summary>
    Breakdown,

    /// <summary>Waiting for a job's pinned start, or for the end of a frozen period.</summary>
    Lock,
}

/// <summary>Something that a later job had to wait for.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Job">The job that is released, set up or produced, or that a maintenance follows.</param>
/// <param name="Machine">The machine that it holds, if any.</param>
/// <param name="Mould">The mould that it holds, if any.</param>
/// <param name="Start">When it starts.</param>
/// <param name="End">When it ends.</param>
[JsonConverter(typeof(ValueJsonConverter<ChainLink>))]
public sealed record ChainLink(ChainLinkKind Kind, string? Job, string? Machine, string? Mould, FuzzyNumber Start, FuzzyNumber End)
{
    /// <summary>Which of the job's lots it is, counted from 1; null for a job that is made whole.</summary>
    public int? Lot { get; init; }

    /// <summary>The pool that was waited for, because this work held it or because it was closed; else null.</summary>
    public string? Pool { get; init; }

    /// <summary>What it is in words, without its times.</summary>
    public override string ToString() => Pool is null || Kind == ChainLinkKind.PoolHours ? Subject() : $"{Pool}, busy with {Subject()}";

    private string Subject() => Kind switch
    {
        ChainLinkKind.PoolHours => $"the hours of {Pool}",
        ChainLinkKind.StepBefore => $"the step before, {Job}",
        ChainLinkKind.Release => $"the release of {Job}",
        ChainLinkKind.Lock => $"the lock or frozen period of {Job}",
        ChainLinkKind.Closed => $"the closed time of {Machine ?? Mould ?? "the plant"}",
        ChainLinkKind.Breakdown => $"the breakdown of {Machine ?? Mould}",
        ChainLinkKind.Setup when Machine is null => $"set-up of {Job}",
        ChainLinkKind.Availability when Pool is not null => "work that has begun",
        ChainLinkKind.Availability => $"the availability of {Machine ?? Mould}",
        ChainLinkKind.Maintenance => $"maintenance of {(Machine is null ? "mould" : "machine")} {Machine ?? Mould}",
        _ => $"{(Kind == ChainLinkKind.Setup ? "set-up of " : "")}{Job}{(Lot is null ? "" : $" lot {Lot}")} on {Machine}{Operation.WithMould(Mould)}",
    };
}

/// <summary>What a resource does until its last job ends, in expected working time.</summary>
/// <param name="Kind">Whether it is a machine or a mould.</param>
/// <param name="Resource">Its id.</param>
/// <param name="Jobs">The number of its jobs; several lots of one count once.</param>
/// <param name="Production">Its time producing.</param>
/// <param name="Setup">Its time being set up.</param>
/// <param name="Maintenance">Its time being maintained, before its last job.</param>
/// <param name="Utilisation">All three as a share of the time that it is open and available until the makespan.</param>
[JsonConverter(typeof(ValueJsonConverter<ResourceLoad>))]
public sealed record ResourceLoad(ResourceKind Kind, string Resource, int Jobs, double Production, double Setup, double Maintenance, double Utilisation);

/// <summary>A job that may miss its due date.</summary>
/// <param name="Operation">The job as scheduled, or its lot that ends last: in the likely case if it is late then, else in the worst.</param>
/// <param name="Due">Its due date.</param>
/// <param name="ExpectedDelay">The expected time by which it is late, before weighting.</param>
/// <param name="WaitedFor">
/// The main cause in the same case, by its longest stretch: what the job waited for longest, or its own work if that is longer and would
/// make it late without any wait. It is null only if the job ends as the plan starts.
/// </param>
[JsonConverter(typeof(ValueJsonConverter<LateJob>))]
public sealed record LateJob(Operation Operation, double Due, double ExpectedDelay, ChainLink? WaitedFor)
{
    /// <summary>The id of what is late: the job's, or that of a further order which it makes.</summary>
    public string Order { get; init; } = Operation.Job;

    /// <summary>When the job ends: with its latest lot, case by case.</summary>
    public FuzzyNumber End { get; init; } = Operation.End;

    /// <summary>What takes the time until its likely end, as <see cref="Schedule.CausesOf"/> gives it.</summary>
    public IReadOnlyList<DelayCause> Causes { get; init => field = ValueList.Of(value); } = ValueList.Of<DelayCause>([]);
}
