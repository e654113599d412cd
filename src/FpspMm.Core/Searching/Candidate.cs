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

    /// <summary>By how much the constraints are broken in all: 0 if feasible, and infinite if the evaluation failed.</summary>
    /// <exception cref="InvalidOperationException">The candidate has not been scored yet.</exception>
    public double Violation => Scores[^1];

    internal double[]? PositionArray { get; }

    /// <summary>The typed solution, or null if it is to be decoded from the position.</summary>
    internal object? Solution { get; }

    internal bool IsScored => _scores is not null;

    /// <summary>The run loop's mark, so that a candidate proposed twice is evaluated once.</summary>
    internal bool IsHandedOut { get; set; }

    internal bool HasFailed => double.IsPositiveInfinity(Violation);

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
        return ours[^1] != theirs[^1] ? ours[^1] < theirs[^1] : Pareto.Dominates(ours, theirs);
    }

    [DoesNotReturn]
    private static void ThrowUnscored() =>
        throw new InvalidOperationException("This candidate has no scores yet. Propose it, and read them once it is observed.");
}
