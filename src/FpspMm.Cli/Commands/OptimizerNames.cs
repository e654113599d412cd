using FpspMm.Optimizers;

namespace FpspMm.Cli;

/// <summary>The optimizers by name, each made with a population size or with its own.</summary>
internal static class OptimizerNames
{
    public static IReadOnlyDictionary<string, Func<int?, IOptimizer>> All { get; } = new Func<int?, IOptimizer>[]
    {
        size => new Anneal { Chains = size },
        size => size is { } count ? new Mopio { PopulationSize = count } : new Mopio(),
        size => size is { } count ? new Nsga2 { PopulationSize = count } : new Nsga2(),
        size => size is { } count ? new Mopso { PopulationSize = count } : new Mopso(),
    }.ToDictionary(create => create(null).Name);
}
