using System.Text.Json.Serialization;

namespace FpspMm.Optimizers;

/// <summary>
/// Multi-objective particle swarm optimization (Coello Coello, Pulido and Lechuga 2004), with that paper's defaults. The result is
/// the repository. Needs a real vector.
/// </summary>
[JsonConverter(typeof(ValueJsonConverter<Mopso>))]
public sealed record Mopso : IOptimizer
{
    /// <inheritdoc/>
    public string Name => "mopso";

    /// <summary>The number of particles, at least 1. The default is 100.</summary>
    public int PopulationSize { get; init => field = Population.Size(value); } = 100;

    /// <summary>The most non-dominated solutions kept. The default is 100.</summary>
    public int RepositorySize { get; init => field = Guard.AtLeast(value, 1); } = 100;

    /// <summary>The adaptive grid's divisions along each objective. The default is 30.</summary>
    public int GridDivisions { get; init => field = Guard.AtLeast(value, 1); } = 30;

    /// <summary>The share of its velocity that a particle keeps. The default is 0.4.</summary>
    public double Inertia { get; init => field = Guard.Probability(value); } = 0.4;

    /// <summary>Mutation's probability and range are (1 − progress)^(5 / rate); 0 turns it off. The default is 0.5.</summary>
    public double MutationRate { get; init => field = Guard.Probability(value); } = 0.5;

    IReadOnlyDictionary<string, string> IOptimizer.Settings =>
        new SettingList().With(PopulationSize).With(RepositorySize).With(GridDivisions).With(Inertia).With(MutationRate);

    /// <inheritdoc/>
    public ISearch Start(SearchContext context) => new MopsoSearch(this, context);
}
