using System.Text.Json.Serialization;

namespace FpspMm.Optimizers;

/// <summary>
/// NSGA-III (Deb and Jain 2014), for three or more objectives: it spreads the population along reference directions, one for each
/// member. Needs a real vector or the problem's own operators.
/// </summary>
[JsonConverter(typeof(ValueJsonConverter<Nsga3>))]
public sealed record Nsga3 : IOptimizer
{
    /// <inheritdoc/>
    public string Name => "nsga3";

    /// <summary>The number of parents, of children in each generation, and of reference directions; at least 1. The default is 100.</summary>
    public int PopulationSize { get; init => field = Population.Size(value, Population.MostWithDirections); } = 100;

    /// <summary>Crossover and mutation. The default always crosses, with index 30.</summary>
    public Variation Variation { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = new() { CrossoverProbability = 1, CrossoverIndex = 30 };

    IReadOnlyDictionary<string, string> IOptimizer.Settings =>
        new SettingList().With(PopulationSize).With(Variation);

    /// <inheritdoc/>
    public ISearch Start(SearchContext context) => new Nsga3Search(this, context);
}
