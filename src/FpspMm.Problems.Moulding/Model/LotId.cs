using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>Names a lot of a schedule. A job's id alone stands for its first lot, which is mostly its only one.</summary>
/// <param name="Job">The job's id.</param>
/// <param name="Lot">Which of its lots, as <see cref="Operation.Lot"/> counts them.</param>
[JsonConverter(typeof(ValueJsonConverter<LotId>))]
public sealed record LotId(string Job, int Lot = 1)
{
    /// <summary>A job's first lot.</summary>
    public static implicit operator LotId(string job) => new(job);

    /// <summary>The lot that an operation makes.</summary>
    public static implicit operator LotId(Operation operation)
    {
        ArgumentNullException.ThrowIfNull(operation);
        return new LotId(operation.Job, operation.Lot);
    }
}
