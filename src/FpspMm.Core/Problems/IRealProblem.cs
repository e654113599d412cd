namespace FpspMm;

/// <summary>A problem whose solutions can be decoded from real vectors within bounds. Every optimizer runs on one.</summary>
/// <typeparam name="TSolution">A solution.</typeparam>
public interface IRealProblem<TSolution> : IProblem<TSolution>
{
    /// <summary>Each variable's finite bounds, both inclusive. They may be equal.</summary>
    IReadOnlyList<(double Lower, double Upper)> Bounds { get; }

    /// <summary>The solution that a position within the bounds stands for.</summary>
    TSolution Decode(ReadOnlySpan<double> position);

    /// <summary>A position that decodes to the solution, or to one near it. Only warm starts need this.</summary>
    /// <exception cref="NotSupportedException">The problem does not implement it.</exception>
    double[] Encode(TSolution solution) =>
        throw new NotSupportedException($"{Name} cannot take warm starts. Implement IRealProblem.Encode, or leave them out.");

    /// <summary>Scores a position. The default decodes and evaluates it; implement this to save building the solution.</summary>
    void EvaluatePosition(ReadOnlySpan<double> position, Scorecard card) => Evaluate(Decode(position), card);
}
