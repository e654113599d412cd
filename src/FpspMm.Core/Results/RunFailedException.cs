namespace FpspMm;

/// <summary>A run could not go on. The inner exception is the cause, and <see cref="Result"/> holds the work done until then.</summary>
public sealed class RunFailedException : Exception
{
    internal RunFailedException(Exception cause, RunResult result)
        : base(FormattableString.Invariant($"{result.Optimizer} on {result.Problem} with seed {result.Seed} stopped after {result.Evaluations} evaluations: {cause.Message}"), cause) =>
        Result = result;

    /// <summary>The best so far: a <see cref="RunResult{TSolution}"/> of the problem's solution type.</summary>
    public RunResult Result { get; }
}
