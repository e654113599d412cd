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

    /// <summary>The good pieces that it is to make, however few. The default, null, is the job's whole batch.</summary>
    public long? Pieces { get; init; }

    /// <summary>
    /// Whether it goes on although it breaks a rule. It may then have any machine and mould, and pass a maximum age; and it waits for no
    /// release, step or pool, though it holds its pools. Every other lot keeps the rules. The default is false.
    /// </summary>
    public bool IsExempt { get; init; }

    internal Decision ToDecision() => new(Job, Machine) { Mould = Mould, Pieces = Pieces };
}
