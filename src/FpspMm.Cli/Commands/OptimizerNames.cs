using FpspMm.Optimizers;

namespace FpspMm.Cli;

/// <summary>The optimizers by name, each made with a population size or with its own.</summary>
internal static class OptimizerNames
{
    public static IReadOnlyDictionary<string, Func<int?, IOptimizer>> All { get; } = OptimizerCatalog.Names.ToDictionary(name => name, Checked);

    private static Func<int?, IOptimizer> Checked(string name) => size => WrongCallException.IfRefused(() => OptimizerCatalog.Create(name, size));
}
