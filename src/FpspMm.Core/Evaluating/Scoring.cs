using Microsoft.Extensions.Logging;

namespace FpspMm;

/// <summary>Turns the outcome of evaluations into candidates' scores, by the failure policy. Thread-safe.</summary>
internal sealed class Scoring(UntypedProblem problem, FailurePolicy policy, ILogger logger)
{
    private Exception? _fatalError;
    private int _hasWarned;

    /// <summary>The failure that stops the run. Its candidate stays unscored.</summary>
    public Exception? FatalError => Volatile.Read(ref _fatalError);

    /// <summary>Whether an evaluation broke off because the run was cancelled. Its candidate stays unscored.</summary>
    public bool WasInterrupted { get; private set; }

    public bool HasEnded { get; set; }

    /// <summary>Takes over the giving of scores to candidates, so that a checkpoint can be saved between any two.</summary>
    public Action<Candidate, double[]>? Keeper { get; set; }

    /// <summary>Told of the equalities that evaluations state.</summary>
    public Leeway? Leeway { get; set; }

    public double[] NewScores() => new double[problem.Objectives.Length + 1];

    public void Evaluate(Candidate candidate, CancellationToken cancellation)
    {
        var scores = NewScores();
        try
        {
            problem.Evaluate(candidate, new Scorecard(scores, Leeway));
        }
        catch (Exception error) when (IsCancellation(error, cancellation))
        {
            WasInterrupted = true;
            return;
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
                RecordNotFinite(candidate, i, scores[i], violation: scores[^1]);
                return;
            }
            if (i < objectives.Length)
                scores[i] = objectives[i].Orient(scores[i]);
        }
        Give(candidate, scores);
    }

    public void Fail(Candidate? candidate, Exception error) => Settle(candidate, error, stops: policy != FailurePolicy.Discard);

    public void NoteNotFinite(Exception error) => Settle(null, error, stops: policy == FailurePolicy.Stop);

    public void Stop(Exception error) => Interlocked.CompareExchange(ref _fatalError, error, null);

    // Waiting on a cancelled task wraps its exception.
    public static bool IsCancellation(Exception error, CancellationToken cancellation) => cancellation.IsCancellationRequested
        && (error is OperationCanceledException || (error is AggregateException all && all.InnerExceptions.All(inner => IsCancellation(inner, cancellation))));

    private void Give(Candidate candidate, double[] scores)
    {
        if (Keeper is null)
            candidate.Scores = scores;
        else
            Keeper(candidate, scores);
    }

    private void RecordNotFinite(Candidate candidate, int index, double value, double violation)
    {
        var what = index < problem.Objectives.Length ? $"the objective {UserText.Quote(problem.Objectives[index].Name)}" : "a constraint";
        var where = candidate.PositionArray is { Length: <= 20 } position ? $" at {UserText.Numbers(position)}" : "";
        var error = new ArithmeticException($"The evaluation{where} gave {UserText.Number(value)} for {what}. Give a finite value.");
        // Among the discarded, one that states its violation ranks by it, so that a search finds its way to where the objectives are set.
        var cost = violation > 0 ? -1 / (1 + Math.Sqrt(violation)) : 0;
        Settle(candidate, error, stops: policy == FailurePolicy.Stop, cost);
    }

    private void Settle(Candidate? candidate, Exception error, bool stops, double cost = 0)
    {
        if (stops)
        {
            Stop(error);
            return;
        }
        // Finite costs keep NaN out of every optimizer's arithmetic; the violation ranks the candidate last.
        var scores = NewScores();
        Array.Fill(scores, cost);
        scores[^1] = double.PositiveInfinity;
        if (candidate is not null)
            Give(candidate, scores);
        if (Interlocked.Exchange(ref _hasWarned, 1) == 0)
            RunLog.Discarded(logger, error);
    }
}
