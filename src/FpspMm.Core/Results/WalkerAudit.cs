using System.Diagnostics;

namespace FpspMm;

/// <summary>
/// Holds the scores that walkers gave a finished run's front against the problem's own evaluation. It changes no candidate and spends
/// nothing of the budget, so a run with an honest walker ends as it would without it.
/// </summary>
internal sealed class WalkerAudit(UntypedProblem problem, Scoring scoring, CancellationToken cancellation)
{
    // The best in each objective is always checked, and the rest while that takes no more than this.
    private const double FreeSeconds = 0.05;
    private const double MostShareOfTime = 0.02;

    // Noise in whole numbers can give the same score a few times running.
    private const int RepeatsToRuleOutNoise = 8;

    // What rounding may add up to, as a share of the score, in a walker that keeps it in a double or in a float.
    private const double DoubleDrift = 1e-9;
    private const double FloatDrift = 1e-4;

    // A sum that has come down from a large start still carries the rounding of that start.
    private const double ShareOfStart = 0.01;

    private readonly double[] _largestStart = new double[problem.Objectives.Length + 1];

    /// <summary>What was wrong, in words; null if nothing was.</summary>
    public string? Finding { get; private set; }

    public void NoteStarts(Candidate[] batch)
    {
        foreach (var start in batch.Where(candidate => !candidate.HasFailed))
        {
            for (var i = 0; i < _largestStart.Length; i++)
                _largestStart[i] = Math.Max(_largestStart[i], Math.Abs(start.Scores[i]));
        }
    }

    /// <summary>The front as the problem scores it, if a walker's score is wrong; else null.</summary>
    public Candidate[]? Correct(Candidate[] front, IEnumerable<Candidate> warmStarts, TimeSpan runTime)
    {
        // No walker scored a warm start, and the scores that came with one may have been measured elsewhere.
        Candidate[] walked = [.. front.Except(warmStarts)];
        var seconds = FreeSeconds + MostShareOfTime * runTime.TotalSeconds;
        try
        {
            if (FirstWrong(walked, seconds) is not var (claimed, actual) || IsNoisy(claimed, actual))
                return null;
            var corrected = ResultFront.Of([.. front.Except(walked), .. walked.Select(Rescore)], problem.Objectives);
            Finding = $"The walker of {problem.Name} scored a solution as {Describe(claimed)}, but Evaluate gives {Describe(actual)}. " +
                "The front now has Evaluate's scores, but the search was misled. Check that Move scores as Evaluate does, " +
                "that Reject undoes all of a move, and that Snapshot makes a copy.";
            return corrected;
        }
        catch (Exception error) when (Scoring.IsCancellation(error, cancellation))
        {
            return null;
        }
    }

    private (Candidate Claimed, Candidate Actual)? FirstWrong(Candidate[] front, double seconds)
    {
        Candidate[] ends = [.. problem.Objectives.Select((_, i) => front.MinBy(member => member.Costs[i])).OfType<Candidate>().Distinct()];
        var clock = Stopwatch.StartNew();
        var affordable = front.Except(ends).TakeWhile(_ => clock.Elapsed.TotalSeconds < seconds);
        foreach (var claimed in ends.Concat(affordable))
        {
            var actual = Rescore(claimed);
            if (!Agree(claimed, actual))
                return (claimed, actual);
        }
        return null;
    }

    private bool IsNoisy(Candidate claimed, Candidate actual) => Enumerable.Range(0, RepeatsToRuleOutNoise).Any(_ => !Agree(actual, Rescore(claimed)));

    private Candidate Rescore(Candidate claimed)
    {
        var scores = new double[_largestStart.Length];
        try
        {
            problem.Evaluate(claimed, new Scorecard(scores));
        }
        catch (Exception error) when (!Scoring.IsCancellation(error, cancellation))
        {
            scoring.Fail(null, new InvalidOperationException($"Evaluate fails on a solution that the walker of {problem.Name} scored: {error.Message}", error));
            scores[0] = double.NaN;
        }
        for (var i = 0; i < problem.Objectives.Length; i++)
            scores[i] = problem.Objectives[i].Orient(scores[i]);
        if (!Array.TrueForAll(scores, double.IsFinite))
        {
            Array.Clear(scores);
            scores[^1] = double.PositiveInfinity;
        }
        return new Candidate(claimed.PositionArray, claimed.Solution) { Scores = scores };
    }

    private bool Agree(Candidate claimed, Candidate actual) => claimed.HasFailed == actual.HasFailed
        && (actual.HasFailed || Enumerable.Range(0, _largestStart.Length).All(i => Agree(claimed.Scores[i], actual.Scores[i], i)));

    private bool Agree(double claimed, double actual, int index)
    {
        var areWhole = double.IsInteger(claimed) && double.IsInteger(actual);
        var drift = claimed == (float)claimed && !areWhole ? FloatDrift : DoubleDrift;
        var start = _largestStart[index] > 0 ? ShareOfStart * _largestStart[index] : 1;
        var tolerance = index < problem.Objectives.Length ? problem.Objectives[index].Tolerance : 0;
        return Math.Abs(claimed - actual) <= Math.Max(tolerance, drift * (Math.Abs(actual) + start));
    }

    private string Describe(Candidate candidate) => candidate.HasFailed
        ? "no finite score"
        : UserText.Numbers(problem.ObjectivesOf(candidate)) + (candidate.TrueViolation == 0 ? "" : $" with violation {UserText.Number(candidate.TrueViolation)}");
}
