using System.Text.Json.Serialization;

namespace FpspMm.Optimizers;

/// <summary>
/// MOEA/D (Zhang and Li 2007) with the Chebyshev function: each member solves one weighting of the objectives, and breeds with its
/// neighbours. Needs a real vector or the problem's own operators.
/// </summary>
[JsonConverter(typeof(ValueJsonConverter<Moead>))]
public sealed record Moead : IOptimizer
{
    /// <inheritdoc/>
    public string Name => "moead";

    /// <summary>The number of subproblems, at least 1. The default is 100.</summary>
    public int PopulationSize { get; init => field = Population.Size(value, Population.MostWithDirections); } = 100;

    /// <summary>How many subproblems, with the nearest weights, are a neighbourhood. The default is 20.</summary>
    public int NeighbourhoodSize { get; init => field = Guard.AtLeast(value, 1); } = 20;

    /// <summary>The chance that a mate comes from the neighbourhood, not from the whole population. The default is 0.9.</summary>
    public double NeighbourhoodProbability { get; init => field = Guard.Probability(value); } = 0.9;

    /// <summary>The most members that one child replaces. The default is 2.</summary>
    public int MostReplacements { get; init => field = Guard.AtLeast(value, 1); } = 2;

    /// <summary>Crossover and mutation. The default always crosses.</summary>
    public Variation Variation { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = new() { CrossoverProbability = 1 };

    IReadOnlyDictionary<string, string> IOptimizer.Settings =>
        new SettingList().With(PopulationSize).With(NeighbourhoodSize)
        .With(NeighbourhoodProbability).With(MostReplacements).With(Variation);

    /// <inheritdoc/>
    public ISearch Start(SearchContext context) => new MoeadSearch(this, context);
}
