namespace FpspMm.Optimizers;

/// <summary>This package's optimizers by name, for a choice that comes as text.</summary>
public static class OptimizerCatalog
{
    private static readonly Func<int?, IOptimizer>[] s_makers =
    [
        size => new Anneal { Chains = size },
        size => size is { } count ? new Mopio { PopulationSize = count } : new Mopio(),
        size => size is { } count ? new Nsga2 { PopulationSize = count } : new Nsga2(),
        size => size is { } count ? new Mopso { PopulationSize = count } : new Mopso(),
        size => size is { } count ? new Nsga3 { PopulationSize = count } : new Nsga3(),
        size => size is { } count ? new Moead { PopulationSize = count } : new Moead(),
        size => size is { } count ? new SmsEmoa { PopulationSize = count } : new SmsEmoa(),
        size => size is { } count ? new RingPso { PopulationSize = count } : new RingPso(),
        size => new AdaptiveDe { PopulationSize = size },
        size => new CmaEs { PopulationSize = size },
        size => new GaussianProcess { BatchSize = size ?? 1 },
        _ => new Auto(),
    ];

    /// <summary>Every name, starting with <c>anneal</c>.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. s_makers.Select(make => make(null).Name)];

    /// <summary>The optimizer of a name, with its default settings.</summary>
    /// <param name="name">One of <see cref="Names"/>, in any case.</param>
    /// <param name="populationSize">Its population, chains or batch, if not the default. <see cref="Auto"/> has none.</param>
    /// <exception cref="ArgumentException">There is no such optimizer, or it refuses the size.</exception>
    public static IOptimizer Create(string name, int? populationSize = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        var index = Names.TakeWhile(known => !known.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)).Count();
        return index < Names.Count
            ? s_makers[index](populationSize)
            : throw new ArgumentException($"There is no optimizer {UserText.Quote(name)}.{Spelling.Advice(name, Names)}");
    }
}
