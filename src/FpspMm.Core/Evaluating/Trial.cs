using System.ComponentModel;
using System.Text.Json.Serialization;

namespace FpspMm;

/// <summary>A solution that waits to be evaluated elsewhere. Settle it once, from any thread, with <see cref="Tell"/> or <see cref="Fail"/>.</summary>
/// <typeparam name="TSolution">The problem's solution type.</typeparam>
public sealed class Trial<TSolution>
{
    private readonly Candidate _candidate;
    private readonly TypedProblem<TSolution> _problem;
    private readonly Scoring _scoring;
    private int _isSettled;

    /// <summary>Only tells a serializer that this type cannot be read. A generic type can have no converter to say so.</summary>
    /// <exception cref="NotSupportedException">Always.</exception>
    [JsonConstructor]
    [EditorBrowsable(EditorBrowsableState.Never)]
    [Obsolete("It always throws.")]
    public Trial() => throw new NotSupportedException("Trial cannot be read from JSON. Keep it with its run: send its Solution, and Tell it the scores.");

    internal Trial(Candidate candidate, TypedProblem<TSolution> problem, Scoring scoring) => (_candidate, _problem, _scoring) = (candidate, problem, scoring);

    /// <summary>The solution to evaluate.</summary>
    public TSolution Solution => _problem.SolutionOf(_candidate);

    /// <summary>The real vector that the solution is decoded from; empty if it is not.</summary>
    public ReadOnlyMemory<double> Position => _candidate.Solution is null ? _candidate.PositionArray : null;

    /// <summary>Whether its scores are still wanted: it is not settled, and the run has not stopped. Scores told after that are ignored.</summary>
    public bool IsPending => Volatile.Read(ref _isSettled) == 0 && _scoring.FatalError is null && !_scoring.HasEnded;

    /// <summary>Gives the scores.</summary>
    /// <param name="objectives">The objective values, in the problem's order.</param>
    /// <param name="violation">By how much the constraints are broken in all; 0 if they are kept.</param>
    /// <exception cref="ArgumentException">The number of values is not the problem's.</exception>
    /// <exception cref="InvalidOperationException">The trial is already settled.</exception>
    public void Tell(ReadOnlySpan<double> objectives, double violation = 0)
    {
        var scores = _scoring.NewScores();
        var card = new Scorecard(scores);
        card.Set(objectives);
        card.RequireAtMost(violation, 0);
        Settle();
        _scoring.Record(_candidate, scores);
    }

    /// <summary>Says that the evaluation failed. <see cref="RunOptions.OnFailure"/> decides what follows.</summary>
    /// <exception cref="InvalidOperationException">The trial is already settled.</exception>
    public void Fail(Exception cause)
    {
        ArgumentNullException.ThrowIfNull(cause);
        Settle();
        _scoring.Fail(_candidate, cause);
    }

    private void Settle()
    {
        if (Interlocked.Exchange(ref _isSettled, 1) != 0)
            throw new InvalidOperationException("This trial already has its outcome. Tell or fail each trial once.");
    }
}
