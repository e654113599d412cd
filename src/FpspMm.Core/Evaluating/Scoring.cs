using Microsoft.Extensions.Logging;

namespace FpspMm;

/// <summary>Turns the outcome of evaluations into candidates' scores, by the failure policy. Thread-safe.</summary>
internal sealed class Scoring(UntypedProblem problem, FailurePolicy policy, ILogger logger)
{
    private Exception? _fatalError;
    private int _hasWarned;

    /// <summary>The failure that stops the run. Its candidate stays unscored.</summary>
    public Exception? FatalError => Volatile.Read(ref _fatalError);

    public double[] NewScores() => new double[problem.Objectives.Length + 1];

    public void Evaluate(Candidate candidate)
    {
        var scores = NewScores();
        try
        {
            problem.Evaluate(candidate, new Scorecard(scores));
        }
        catch (Exception error)
        {
            Fail(candidate, error);
            return;
        }
        Record(candidate, scores);
    }

    /// <summary>Takes over what was written on a scorecard.</summary>
    public void Record(Candidate candidate, double[] scores)
    {
        var objectives = problem.Objectives;
        for (var i = 0; i < scores.Length; i++)
        {
            if (!double.IsFinite(scores[i]))
            {
                RecordNotFinite(candidate, i, scores[i]);
                return;
            }
            if (i < objectives.Length)
                scores[i] = objectives[i].Orient(scores[i]);
        }
        candidate.Scores = scores;
    }

    public void Fail(Candidate candidate, Exception error) => Settle(candidate, error, stops: policy != FailurePolicy.Discard);

    public void NoteNotFinite(Exception error, Candidate? candidate = null) => Settle(candidate, error, stops: policy == FailurePolicy.Stop);

    public void Stop(Exception error) => Interlocked.CompareExchange(ref _fatalError, error, null);

    private void RecordNotFinite(Candidate candidate, int index, double value)
    {
        var what = index < problem.Objectives.Length ? $"the objective {UserText.Quote(problem.Objectives[index].Name)}" : "a constraint";
        var where = candidate.PositionArray is { Length: <= 20 } position ? $" at {UserText.Numbers(position)}" : "";
        NoteNotFinite(new ArithmeticException($"The evaluation{where} gave {UserText.Number(value)} for {what}. Give a finite value."), candidate);
    }

    private void Settle(Candidate? candidate, Exception error, bool stops)
    {
        if (stops)
        {
            Stop(error);
            return;
        }
        // Finite costs keep NaN out of every optimizer's arithmetic; the violation ranks the candidate last.
        var scores = NewScores();
        scores[^1] = double.PositiveInfinity;
        candidate?.Scores = scores;
        if (Interlocked.Exchange(ref _hasWarned, 1) == 0)
            RunLog.Discarded(logger, error);
    }
}
