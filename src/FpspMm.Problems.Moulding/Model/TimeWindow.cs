using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>A time in which work pauses. Work may end exactly at its start, and resumes at its end.</summary>
/// <param name="From">Its start.</param>
/// <param name="To">Its end, not before its start.</param>
[JsonConverter(typeof(ValueJsonConverter<TimeWindow>))]
public readonly record struct TimeWindow(double From, double To)
{
    /// <summary>The time after which it comes again, without end. The default, null, is once only.</summary>
    public double? Every { get; init; }
}
