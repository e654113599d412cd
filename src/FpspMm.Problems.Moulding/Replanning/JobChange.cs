using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>How a job differs from the old plan.</summary>
public enum JobChangeKind
{
    /// <summary>It is a new order.</summary>
    New,

    /// <summary>It has another machine or mould.</summary>
    Reassigned,

    /// <summary>It has another place in its machine's order.</summary>
    Resequenced,

    /// <summary>Only its times differ, as a result of the rest.</summary>
    Shifted,
}

/// <summary>A job, or a lot of one, that is not as in the old plan.</summary>
/// <param name="Kind">How it differs.</param>
/// <param name="Old">It in the old plan, or for a further lot the job's last there; null if the job is new.</param>
/// <param name="New">The job in the new plan.</param>
[JsonConverter(typeof(ValueJsonConverter<JobChange>))]
public sealed record JobChange(JobChangeKind Kind, Operation? Old, Operation New)
{
    /// <summary>The ids of the old jobs that some changes give another machine, mould or place in a machine's order.</summary>
    public static IEnumerable<string> JobsMovedBy(IEnumerable<JobChange> changes) =>
        changes.Where(change => change.Kind is JobChangeKind.Reassigned or JobChangeKind.Resequenced).Select(change => change.New.Job).Distinct();
}
