using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// What a replanned instance was worked out from: the plant as it was described, and all that has happened since. Each replan starts
/// from this again, so that news in several parts comes to the same as all of it at once. Immutable.
/// </summary>
[JsonConverter(typeof(ValueJsonConverter<PlantHistory>))]
[JsonRefusal("Store the MouldingInstance whose History it is.")]
public sealed record PlantHistory
{
    internal PlantHistory(MouldingInstance plant) => Plant = plant;

    /// <summary>The plant as it was last described, from time 0 and with every order in full: the finished and the new ones too, but none that was cancelled.</summary>
    public MouldingInstance Plant { get; internal init; }

    /// <summary>The time of the latest news.</summary>
    public double Now { get; internal init; }

    /// <summary>All production that has begun.</summary>
    public IReadOnlyList<ProductionRun> Runs { get; internal init => field = ValueList.Of(value); } = [];

    /// <summary>Every outage, past or to come, each with its start.</summary>
    public IReadOnlyList<Outage> Down { get; internal init => field = ValueList.Of(value); } = [];

    /// <summary>The pins that still hold.</summary>
    public IReadOnlyList<Pin> Pins { get; internal init => field = ValueList.Of(value); } = [];

    internal IReadOnlyList<Overhaul> Overhauls { get; init => field = ValueList.Of(value); } = [];

    /// <summary>What held before each change of hours or rates, in order.</summary>
    internal IReadOnlyList<EarlierPlant> Earlier { get; init => field = ValueList.Of(value); } = [];

    /// <summary>The orders that came by news, which a newer description of the plant need not list.</summary>
    internal IReadOnlyList<string> Added { get; init => field = ValueList.Of(value); } = [];

    /// <summary>The orders that were cancelled or replaced by news, which a newer description of the plant does not bring back.</summary>
    internal IReadOnlyList<string> Cancelled { get; init => field = ValueList.Of(value); } = [];

    /// <summary>The run that is going on on a machine; null if there is none.</summary>
    public ProductionRun? RunningOn(string machine) => Runs.FirstOrDefault(run => run.End is null && run.Machine == machine);

    /// <summary>The time, and how much has begun.</summary>
    public override string ToString() => $"{UserText.Count(Runs.Count, "run")} until {UserText.Number(Now)}";

    internal static PlantHistory Of(MouldingInstance instance) => instance.History ?? new PlantHistory(instance);
}
