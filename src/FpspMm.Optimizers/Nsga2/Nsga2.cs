using System.Text.Json.Serialization;

namespace FpspMm.Optimizers;

/// <summary>
/// NSGA-II (Deb, Pratap, Agarwal and Meyarivan 2002), with that paper's defaults. Its own front is the last population's first.
/// Needs a real vector or the problem's own operators.
/// </summary>
[JsonConverter(typeof(ValueJsonConverter<Nsga2>))]
public sealed record Nsga2 : IOptimizer
{
    /// <inheritdoc/>
    public string Name => "nsga2";

    /// <summary>The number of parents, and of children in each generation; at least 1. The default is 100.</summary>
    public int PopulationSize { get; init => field = Population.Size(value); } = 100;

    /// <summary>Crossover and mutation.</summary>
    public Variation Variation { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = new();

    IReadOnlyDictionary<string, string> IOptimizer.Settings =>
        new SettingList().With(PopulationSize).With(Variation);

    /// <inheritdoc/>
    public ISearch Start(SearchContext context) => new Nsga2Search(this, context);
}
