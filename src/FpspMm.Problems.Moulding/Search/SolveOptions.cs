namespace FpspMm.Problems.Moulding;

/// <summary>How to solve an instance: the options of any run, and those of scheduling. Immutable.</summary>
public sealed record SolveOptions : RunOptions
{
    /// <summary>The algorithm. The default, null, is the best that the library has.</summary>
    public IOptimizer? Optimizer { get; init; }
}
