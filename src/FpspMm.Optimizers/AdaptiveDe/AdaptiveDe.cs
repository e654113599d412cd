using System.Text.Json.Serialization;

namespace FpspMm.Optimizers;

/// <summary>
/// Differential evolution that tunes its own step and crossover rate: SHADE (Tanabe and Fukunaga 2013) for one objective, and with the
/// survival of GDE3 (Kukkonen and Lampinen 2005) for several. It searches the real vector; a problem that has none is bred with its own
/// operators.
/// </summary>
[JsonConverter(typeof(ValueJsonConverter<AdaptiveDe>))]
public sealed record AdaptiveDe : IOptimizer
{
    private const int SizeForOneObjective = 50;
    private const int SizeForAFront = 100;

    /// <inheritdoc/>
    public string Name => "de";

    /// <summary>The number of members, and of trials in each generation; at least 1. The default, null, is 50 for one objective and 100 for several.</summary>
    public int? PopulationSize { get; init => field = value is { } size ? Population.Size(size) : null; }

    IReadOnlyDictionary<string, string> IOptimizer.Settings => new SettingList().With(PopulationSize);

    /// <inheritdoc/>
    public ISearch Start(SearchContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        var size = PopulationSize ?? (context.ObjectiveCount == 1 ? SizeForOneObjective : SizeForAFront);
        Population.CheckRoom(context, size);
        return new DifferentialSearch(context, size);
    }
}
