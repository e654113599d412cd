namespace FpspMm;

/// <summary>
/// An algorithm with its settings. It is immutable and only starts searches; the run loop owns budgets, threads, cancellation,
/// progress, logging and checkpoints. Run one with the methods of <see cref="Optimization"/>.
/// </summary>
public interface IOptimizer
{
    /// <summary>The name in results and logs. The default is the type's name.</summary>
    string Name => GetType().Name;

    /// <summary>The settings that shape its runs, by name. A checkpoint or a study refuses to go on if they have changed. The default is none.</summary>
    IReadOnlyDictionary<string, double> Settings => new Dictionary<string, double>();

    /// <summary>Starts a search.</summary>
    /// <exception cref="NotSupportedException">The problem lacks what this optimizer needs; the message says what to add.</exception>
    ISearch Start(SearchContext context);
}
