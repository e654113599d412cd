using System.Text.Json.Serialization;

namespace FpspMm.Optimizers;

/// <summary>
/// The ring-topology particle swarm with special crowding distance (Yue, Qu and Liang 2017), from which MOPIO takes its sort and
/// archives. It looks for every position that reaches the front, not only for one. Needs a real vector.
/// </summary>
[JsonConverter(typeof(ValueJsonConverter<RingPso>))]
public sealed record RingPso : IOptimizer
{
    /// <inheritdoc/>
    public string Name => "ring-pso";

    /// <summary>The number of particles, at least 1. The default is the paper's 800.</summary>
    public int PopulationSize { get; init => field = Population.Size(value); } = 800;

    /// <summary>The share of its velocity that a particle keeps. The default is 0.7298.</summary>
    public double Inertia { get; init => field = Guard.Probability(value); } = 0.7298;

    /// <summary>The strength of the pulls towards the personal and the neighbourhood best. The default is 2.05.</summary>
    public double Acceleration { get; init => field = Guard.AtLeast(value, 0); } = 2.05;

    /// <summary>The most members of a personal archive. The default is 5.</summary>
    public int PersonalArchiveSize { get; init => field = Guard.AtLeast(value, 1); } = 5;

    /// <summary>The most members of a neighbourhood archive. The default is 15.</summary>
    public int NeighbourhoodArchiveSize { get; init => field = Guard.AtLeast(value, 1); } = 15;

    IReadOnlyDictionary<string, string> IOptimizer.Settings =>
        new SettingList().With(PopulationSize).With(Inertia)
        .With(Acceleration).With(PersonalArchiveSize).With(NeighbourhoodArchiveSize);

    /// <inheritdoc/>
    public ISearch Start(SearchContext context) => new RingPsoSearch(this, context);
}
