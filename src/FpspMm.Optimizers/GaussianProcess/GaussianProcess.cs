using System.Text.Json.Serialization;

namespace FpspMm.Optimizers;

/// <summary>
/// Bayesian optimization, for tens to hundreds of dear evaluations. It models each objective and the constraints by a Gaussian process,
/// and tries where the expected gain in hypervolume, or in a single objective, is greatest. Choosing a trial takes some hundredths of a
/// second. Needs a real vector of at most 200 variables, which may be mixed.
/// </summary>
[JsonConverter(typeof(ValueJsonConverter<GaussianProcess>))]
public sealed record GaussianProcess : IOptimizer
{
    private const int MostVariables = 200;
    private const int LargestBatch = 100;

    /// <inheritdoc/>
    public string Name => "gp";

    /// <summary>The trials that are proposed together, from 1 to 100. The default, 1, learns the most from each.</summary>
    public int BatchSize { get; init => field = Population.Size(value, LargestBatch); } = 1;

    /// <summary>
    /// The first batch, which spreads over the whole space; warm starts count towards it. The default, null, is 2n + 2 for n variables,
    /// but at most a third of the evaluations, and at least <see cref="BatchSize"/>.
    /// </summary>
    public int? InitialTrials { get; init => field = value is { } size ? Population.Size(size) : null; }

    IReadOnlyDictionary<string, string> IOptimizer.Settings => new SettingList().With(BatchSize).With(InitialTrials);

    /// <inheritdoc/>
    public ISearch Start(SearchContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        var dimension = context.RequireRealSpace().Dimension;
        if (dimension > MostVariables)
            throw new NotSupportedException($"{Name} takes at most {MostVariables} variables, but the problem has {dimension}. Use auto or anneal.");
        context.ReuseScores();
        return new SurrogateSearch(this, context);
    }
}
