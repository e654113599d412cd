using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>What a machine and a mould have in common.</summary>
[JsonConverter(typeof(ValueJsonConverter<Resource>))]
[JsonRefusal("Write and read it as a Machine or a Mould.")]
public abstract record Resource
{
    private protected Resource(string id) => Id = id;

    /// <summary>Its name, unique among its kind.</summary>
    public string Id { get; init; }

    /// <summary>When it is first free. The default is 0.</summary>
    public FuzzyNumber AvailableFrom { get; init; }

    /// <summary>The work done since its last maintenance, in its policy's unit. With an age it may be maintained before its first job.</summary>
    public FuzzyNumber Age { get; init; }

    /// <summary>When it cannot work, besides the plant's closed windows. They may overlap.</summary>
    public IReadOnlyList<TimeWindow> Closed { get; init => field = ValueList.Of(value); } = ValueList.Of<TimeWindow>([]);

    /// <summary>Its own policy. The default, null, is the plant's.</summary>
    public MaintenancePolicy? Maintenance { get; init; }
}
