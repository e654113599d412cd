using System.Text.Json.Serialization;

namespace FpspMm.Optimizers;

/// <summary>
/// The covariance matrix adaptation evolution strategy (Hansen 2016), with negative weights, and with restarts that double the
/// population (Auger and Hansen 2005). Needs a real vector and exactly one objective.
/// </summary>
[JsonConverter(typeof(ValueJsonConverter<CmaEs>))]
public sealed record CmaEs : IOptimizer
{
    private const int MostCorrelatedVariables = 2000;

    /// <inheritdoc/>
    public string Name => "cma-es";

    /// <summary>The samples in each generation until the first restart; at least 2. The default, null, is 4 + 3 ln n for n free variables.</summary>
    public int? PopulationSize { get; init => field = value is { } size ? Population.Size(Guard.AtLeast(size, 2)) : null; }

    /// <summary>
    /// The first standard deviation, as a share of each variable's range: above 0 and at most 1. The default, null, is 0.25, or 0.02
    /// from a warm start. Restarts take 0.25.
    /// </summary>
    public double? InitialStep
    {
        get;
        init => field = value is null or (> 0 and <= 1) ? value : throw new ArgumentOutOfRangeException(
            nameof(InitialStep), FormattableString.Invariant($"{nameof(InitialStep)} is {value}, but must be above 0 and at most 1."));
    }

    /// <summary>
    /// The most free variables whose correlations are learnt, from 0 to 2,000. With more, the covariance is diagonal (Ros and Hansen 2008),
    /// so that time and memory grow only linearly. The default is 200.
    /// </summary>
    public int FullCovarianceLimit
    {
        get;
        init => field = Guard.AtLeast(value, 0) <= MostCorrelatedVariables ? value : throw new ArgumentOutOfRangeException(
            nameof(FullCovarianceLimit), $"{nameof(FullCovarianceLimit)} is {value}, above the limit of {MostCorrelatedVariables}.");
    } = 200;

    IReadOnlyDictionary<string, string> IOptimizer.Settings =>
        new SettingList().With(PopulationSize).With(InitialStep).With(FullCovarianceLimit);

    /// <inheritdoc/>
    public ISearch Start(SearchContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        if (context.ObjectiveCount > 1)
        {
            throw new NotSupportedException(
                $"{Name} takes one objective, but the problem has {context.ObjectiveCount}. Use de or nsga2, or combine the objectives into one.");
        }
        return new CmaEsSearch(this, context);
    }
}
