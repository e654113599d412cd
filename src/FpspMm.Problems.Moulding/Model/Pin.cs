using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>Holds a job, or one lot of it, to a machine and perhaps to a start, which is in the instance's time. Immutable.</summary>
/// <param name="Job">The job's id.</param>
/// <param name="Machine">The machine's id.</param>
[JsonConverter(typeof(ValueJsonConverter<Pin>))]
public sealed record Pin(string Job, string Machine)
{
    /// <summary>The mould's id. The default, null, is any of the job's that fits.</summary>
    public string? Mould { get; init; }

    /// <summary>The good pieces of the lot. The default, null, holds the whole job, in one piece as far as strict ages allow.</summary>
    public long? Pieces { get; init; }

    /// <summary>When its production starts in the likely case; as soon after as it can, if that is impossible. The default, null, is any time.</summary>
    public double? Start { get; init; }

    /// <summary>The pin that keeps an operation as it is.</summary>
    public static Pin Of(Operation operation)
    {
        ArgumentNullException.ThrowIfNull(operation);
        return new Pin(operation.Job, operation.Machine) { Mould = operation.Mould, Pieces = operation.Pieces, Start = operation.Start.Likely };
    }
}
