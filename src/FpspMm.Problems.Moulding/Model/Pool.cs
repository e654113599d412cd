using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>People or equipment that work has to share, such as setters, operators, a crane or the toolroom's benches.</summary>
/// <param name="Id">Its name, unique among the pools.</param>
/// <param name="Capacity">How much of it there is, to at most two decimals.</param>
[JsonConverter(typeof(ValueJsonConverter<Pool>))]
public sealed record Pool(string Id, double Capacity)
{
    /// <summary>When it does not work, besides the plant's closed windows. Work that needs it pauses then.</summary>
    public IReadOnlyList<TimeWindow> Closed { get; init => field = ValueList.Of(value); } = ValueList.Of<TimeWindow>([]);

    /// <summary>Overtime: when it works despite its own closed windows. These windows do not repeat.</summary>
    public IReadOnlyList<TimeWindow> Open { get; init => field = ValueList.Of(value); } = ValueList.Of<TimeWindow>([]);

    /// <summary>What maintenance and set-ups hold of it that began before a replan.</summary>
    internal IReadOnlyList<(double Amount, FuzzyNumber Until)> Taken { get; init => field = ValueList.Of(value); } = ValueList.Of<(double, FuzzyNumber)>([]);
}
