using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>Set-up time that a machine needs between two families of jobs, such as a purge from a dark colour to a light one.</summary>
/// <param name="From">The family that the machine ran last, or <see cref="AnyOther"/>.</param>
/// <param name="To">The next job's family, or <see cref="AnyOther"/>.</param>
/// <param name="Time">The time, which adds to any mould's set-up.</param>
/// <remarks>
/// The first that fits applies: a machine's own before the plant's; then one that names both families, <see cref="To"/> alone,
/// <see cref="From"/> alone, neither. Unless the machine and the job both have a family, there is none.
/// </remarks>
[JsonConverter(typeof(ValueJsonConverter<Changeover>))]
public sealed record Changeover(string From, string To, FuzzyNumber Time)
{
    /// <summary>Stands for any family that differs from the one on the other side.</summary>
    public const string AnyOther = "";

    /// <summary>The id of the one machine to which it applies. The default, null, is all.</summary>
    public string? Machine { get; init; }
}
