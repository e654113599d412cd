using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>What shift records and an instance do not say of themselves. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<LearnOptions>))]
public sealed record LearnOptions
{
    /// <summary>The length of a shift, needed for records without a duration. Leave out breaks that the instance has as closed windows.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is not above 0, or is above 24 hours.</exception>
    public TimeSpan? ShiftLength
    {
        get;
        init => field = value is null or { Ticks: > 0, TotalDays: <= 1 } ? value
            : throw new ArgumentOutOfRangeException(nameof(ShiftLength), $"ShiftLength is {value}, but must be above 0 and at most 24 hours.");
    }

    /// <summary>The unit of the instance's times. It is needed, and used, only if the instance has no clock.</summary>
    public TimeUnit? Unit { get; init; }
}
