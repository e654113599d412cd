namespace FpspMm;

/// <summary>
/// An algorithm with its settings. It is immutable and only starts searches; the run loop owns budgets, threads, cancellation,
/// progress and logging. Run one with the methods of <see cref="Optimization"/>.
/// </summary>
public interface IOptimizer
{
    /// <summary>The name in results and logs. The default is the type's name.</summary>
    string Name => GetType().Name;

    /// <summary>Starts a search.</summary>
    /// <exception cref="NotSupportedException">The problem lacks what this optimizer needs; the message says what to add.</exception>
    ISearch Start(SearchContext context);
}
