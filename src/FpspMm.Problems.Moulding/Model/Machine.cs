using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>An injection machine. It runs one job at a time.</summary>
/// <param name="Id">Its name, unique among the machines.</param>
[JsonConverter(typeof(ValueJsonConverter<Machine>))]
public sealed record Machine(string Id) : Resource(Id)
{
    /// <summary>The id of the mould that is on it at the start, if any.</summary>
    public string? Mounted { get; init; }

    /// <summary>The <see cref="Job.Family"/> that it ran last, if any.</summary>
    public string? Family { get; init; }

    /// <summary>False for a printer, a bench or the like, which runs only jobs without a mould. The default is true.</summary>
    public bool TakesMoulds { get; init; } = true;

    /// <summary>Overtime: when it works although it or the plant is closed. These windows do not repeat.</summary>
    public IReadOnlyList<TimeWindow> Open { get; init => field = ValueList.Of(value); } = ValueList.Of<TimeWindow>([]);
}
