using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>An order that another job's shots make too, in a family mould. It changes no timing, and ends when that job ends. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<FurtherOrder>))]
public sealed record FurtherOrder
{
    /// <summary>Creates an order.</summary>
    /// <param name="id">Its name, unique among all jobs and orders.</param>
    /// <param name="batch">The number of good pieces, at least 1. The job's shots must make them all.</param>
    public FurtherOrder(string id, long batch)
    {
        Id = id;
        Batch = batch;
    }

    /// <summary>Its name, unique among all jobs and orders.</summary>
    public string Id { get; init; }

    /// <summary>The number of good pieces.</summary>
    public long Batch { get; init; }

    /// <summary>Its pieces in one shot. The default, null, is the mould's cavities.</summary>
    public int? Cavities { get; init; }

    /// <inheritdoc cref="Job.Due"/>
    public double? Due { get; init; }

    /// <inheritdoc cref="Job.Weight"/>
    public double Weight { get; init; } = 1;

    /// <inheritdoc cref="Job.Deadline"/>
    public double? Deadline { get; init; }

    /// <inheritdoc cref="Job.Details"/>
    public IReadOnlyDictionary<string, string> Details { get; init => field = ValueMap.Of(value); } = ValueMap<string>.None;
}
