using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// How long a machine or mould takes to maintain at each age, and when it must be. Age is the work done since the last
/// maintenance; its worst case chooses the band.
/// </summary>
/// <param name="Bands">Ascending by <see cref="MaintenanceBand.UpTo"/>, which only the last leaves out. None means no maintenance.</param>
[JsonConverter(typeof(ValueJsonConverter<MaintenancePolicy>))]
public sealed record MaintenancePolicy(IReadOnlyList<MaintenanceBand> Bands)
{
    /// <summary>Ages are compared with limits to this share, so that decimal times which add up to a limit count as on it.</summary>
    internal const double Tolerance = 1e-9;

    /// <summary>No wear and no maintenance.</summary>
    public static MaintenancePolicy None { get; } = new([]);

    /// <summary>The machine column of the paper's Table 1, from Wong, Chan and Chung (2012).</summary>
    public static MaintenancePolicy Wong2012Machine { get; } = Wong2012(180, 420, 600, perAge: 1.0 / 3);

    /// <summary>The mould column of the paper's Table 1, from Wong, Chan and Chung (2012).</summary>
    public static MaintenancePolicy Wong2012Mould { get; } = Wong2012(120, 280, 400, perAge: 1.0 / 2);

    /// <summary>Ascending by <see cref="MaintenanceBand.UpTo"/>, which only the last leaves out. None means no maintenance.</summary>
    public IReadOnlyList<MaintenanceBand> Bands { get; init => field = ValueList.Of(value); } = ValueList.Of(Bands);

    /// <summary>A resource whose worst age is at or past this after a job is maintained then. The default, null, never forces it.</summary>
    public double? MaxAge { get; init; }

    /// <summary>What age counts. The default is the time worked.</summary>
    public AgeUnit AgeIn { get; init; }

    /// <summary>Whether no job may take the worst age past <see cref="MaxAge"/>. One that would is cut there for maintenance.</summary>
    public bool IsStrict { get; init; }

    /// <summary>How much of each <see cref="Pool"/>, by id, a maintenance holds. The default is nothing.</summary>
    public IReadOnlyDictionary<string, double> Needs { get; init => field = ValueMap.Of(value); } = ValueMap<double>.None;

    private static MaintenancePolicy Wong2012(double young, double middle, double old, double perAge) => new(
    [
        new() { UpTo = young, Fixed = 150 },
        new() { UpTo = middle, Fixed = 94, PerAge = perAge },
        new() { UpTo = old, Fixed = 160, PerAge = perAge },
        new() { Fixed = 720 },
    ])
    { MaxAge = old };
}

/// <summary>What a resource's age counts.</summary>
public enum AgeUnit
{
    /// <summary>The time spent producing.</summary>
    Time,

    /// <summary>The shots made.</summary>
    Shots,
}

/// <summary>A range of ages in which maintenance lasts <see cref="Fixed"/> + <see cref="PerAge"/> × age.</summary>
[JsonConverter(typeof(ValueJsonConverter<MaintenanceBand>))]
public sealed record MaintenanceBand
{
    /// <summary>The greatest worst age in the band; null for the last band.</summary>
    public double? UpTo { get; init; }

    /// <summary>The time taken whatever the age.</summary>
    public FuzzyNumber Fixed { get; init; }

    /// <summary>The time added for each unit of age.</summary>
    public double PerAge { get; init; }
}
