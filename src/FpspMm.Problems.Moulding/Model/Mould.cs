using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>A mould. It is on one machine at a time.</summary>
/// <param name="Id">Its name, unique among the moulds.</param>
/// <param name="UnitTime">The time of one shot; null only if every job or machine gives its own. All of an instance's times are in one unit.</param>
[JsonConverter(typeof(ValueJsonConverter<Mould>))]
public sealed record Mould(string Id, FuzzyNumber? UnitTime) : Resource(Id)
{
    /// <summary>The parts made in one shot. The default is 1.</summary>
    public int Cavities { get; init; } = 1;

    /// <summary>The time to mount it. It stays mounted until its machine takes another, it runs elsewhere, or it is maintained.</summary>
    public FuzzyNumber SetupTime { get; init; }

    /// <summary>The ids of the machines that it fits. The default, null, is any.</summary>
    public IReadOnlyList<string>? Machines { get; init => field = ValueList.OrNull(value); }

    /// <summary>Unit times on particular machines, by their ids, in place of <see cref="UnitTime"/>.</summary>
    public IReadOnlyDictionary<string, FuzzyNumber> UnitTimeOn { get; init => field = ValueMap.Of(value); } = ValueMap<FuzzyNumber>.None;

    /// <summary>The share of its pieces that are no good, from 0 to under 1. More shots make up for them. The default is 0.</summary>
    public double Scrap { get; init; }

    /// <summary>How much of each <see cref="Pool"/>, by id, a set-up with it holds. The default, null, is the instance's.</summary>
    public IReadOnlyDictionary<string, double>? SetupNeeds { get; init => field = ValueMap.OrNull(value); }

    /// <summary>How much of each <see cref="Pool"/>, by id, production with it holds. The default, null, is the instance's.</summary>
    public IReadOnlyDictionary<string, double>? RunNeeds { get; init => field = ValueMap.OrNull(value); }

    /// <summary>Stands in for the mould of a job that has none. It takes no time, does not wear, and needs no pool.</summary>
    internal static Mould None { get; } = new(Job.NoMould, null)
    {
        Maintenance = MaintenancePolicy.None,
        SetupNeeds = ValueMap<double>.None,
        RunNeeds = ValueMap<double>.None,
    };
}
