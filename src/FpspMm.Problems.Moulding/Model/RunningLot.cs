using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>A job, or one lot of it, that is on its machine when an instance starts. Immutable.</summary>
/// <param name="Job">The job's id.</param>
/// <param name="Machine">The id of the machine that runs it.</param>
[JsonConverter(typeof(ValueJsonConverter<RunningLot>))]
public sealed record RunningLot(string Job, string Machine)
{
    /// <summary>The id of the mould. The default, null, is the job's first that fits the machine.</summary>
    public string? Mould { get; init; }

    /// <summary>The good pieces that it is to make. The default, null, is the job's whole batch.</summary>
    public long? Pieces { get; init; }

    internal Decision ToDecision() => new(Job, Machine) { Mould = Mould, Pieces = Pieces };
}
