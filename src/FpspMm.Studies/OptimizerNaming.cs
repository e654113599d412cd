namespace FpspMm.Studies;

/// <summary>Tells apart variants of one optimizer in a study.</summary>
public static class OptimizerNaming
{
    /// <summary>The same optimizer under another name.</summary>
    public static IOptimizer Named(this IOptimizer optimizer, string name)
    {
        ArgumentNullException.ThrowIfNull(optimizer);
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        return new Renamed(optimizer, name);
    }

    private sealed class Renamed(IOptimizer optimizer, string name) : IOptimizer
    {
        public string Name => name;

        public IReadOnlyDictionary<string, double> Settings => optimizer.Settings;

        public ISearch Start(SearchContext context) => optimizer.Start(context);
    }
}
