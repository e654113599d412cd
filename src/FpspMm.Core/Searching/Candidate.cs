using System.Diagnostics.CodeAnalysis;

namespace FpspMm;

/// <summary>
/// A solution as an optimizer sees it: scores, and a position if it came from a real vector. It never changes once scored, so
/// populations and archives share candidates freely.
/// </summary>
public sealed class Candidate
{
    // The costs, then the violation.
    private double[]? _scores;

    internal Candidate(double[]? position, object? solution) => (PositionArray, Solution) = (position, solution);

    /// <summary>The real vector; empty if the problem's own operators made the candidate.</summary>
    public ReadOnlySpan<double> Position => PositionArray;

    /// <summary>The objectives, with maximised ones negated, so that smaller is always better. Always finite.</summary>
    /// <exception cref="InvalidOperationException">The candidate has not been scored yet.</exception>
    public ReadOnlySpan<double> Costs => Scores.AsSpan(..^1);

    /// <summary>
    /// By how much the constraints are broken in all: 0 if feasible, and infinite if the evaluation failed. In a run that
    /// <see cref="RunOptions.TightensConstraints"/>, it is only what exceeds the present leeway, and so can grow between iterations.
    /// </summary>
    /// <exception cref="InvalidOperationException">The candidate has not been scored yet.</exception>
    public double Violation => TrueViolation == 0 ? 0 : Math.Max(0, TrueViolation - (Leeway?.Level ?? 0));

    internal double TrueViolation => Scores[^1];

    internal Leeway? Leeway { get; set; }

    internal double[]? PositionArray { get; private set; }

    /// <summary>The typed solution, or null if it is to be decoded from the position.</summary>
    internal object? Solution { get; private set; }

    internal bool IsScored => _scores is not null;

    /// <summary>The run loop's mark, so that a candidate proposed twice is evaluated once.</summary>
    internal bool IsHandedOut { get; set; }

    internal bool HasFailed => double.IsPositiveInfinity(TrueViolation);

    internal double[] Scores
    {
        get
        {
            if (_scores is null)
                ThrowUnscored();
            return _scores;
        }
        set => _scores = value;
    }

    /// <summary>
    /// Constrained dominance (Deb et al. 2002): the smaller violation wins, and between equal violations the one that is no worse
    /// in any cost and better in one.
    /// </summary>
    public bool Dominates(Candidate other)
    {
        double[] ours = Scores, theirs = other.Scores;
        if (ours[^1] == theirs[^1])
            return Pareto.Dominates(ours, theirs);
        return Violation == other.Violation ? Pareto.Dominates(Costs, other.Costs) : Violation < other.Violation;
    }

    /// <summary>Takes another's place, before being scored.</summary>
    internal void Become(double[]? position, object? solution)
    {
        PositionArray = position;
        Solution = solution;
    }

    [DoesNotReturn]
    private static void ThrowUnscored() =>
        throw new InvalidOperationException("This candidate has no scores yet. Propose it, and read them once it is observed.");
}
