using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>Why no schedule can end a job on time. The first that suffices is given.</summary>
public enum LatenessReason
{
    /// <summary>It is due before any machine is available.</summary>
    AlreadyOverdue,

    /// <summary>Its set-up and production alone take longer than the time until it is due.</summary>
    TakesTooLong,

    /// <summary>Its release leaves too little time, or none.</summary>
    ReleasedTooLate,

    /// <summary>Its moulds or machines are available too late, or must be maintained first.</summary>
    ResourcesNotFree,

    /// <summary>The plant, or something that the job needs, is closed for too much of the time.</summary>
    ClosedTime,
}

/// <summary>A job that is late in the likely case of every schedule, even if all other jobs give way to it.</summary>
[JsonConverter(typeof(ValueJsonConverter<UnavoidablyLateJob>))]
public sealed record UnavoidablyLateJob
{
    internal UnavoidablyLateJob(string job)
    {
        Job = job;
        Order = job;
    }

    /// <summary>The job's id.</summary>
    public string Job { get; }

    /// <summary>The id of what is late: the job's, or that of a further order which it makes.</summary>
    public string Order { get; internal init; }

    /// <summary>Its due date, in the instance's time.</summary>
    public double Due { get; internal init; }

    /// <summary>No schedule ends it before this, in each case.</summary>
    public FuzzyNumber EarliestEnd { get; internal init; }

    /// <summary>Why.</summary>
    public LatenessReason Reason { get; internal init; }
}
