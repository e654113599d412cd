namespace FpspMm;

/// <summary>A run that its caller drives: ask for trials, evaluate them anywhere and in any order, tell each its scores, ask again.</summary>
/// <typeparam name="TSolution">The problem's solution type.</typeparam>
/// <remarks>Call its members from one thread at a time. Its trials may be told from any.</remarks>
public sealed class AskTellRun<TSolution>
{
    private readonly RunLoop _loop;
    private readonly TypedProblem<TSolution> _problem;
    private Dictionary<Candidate, Trial<TSolution>> _trials = [];

    internal AskTellRun(RunLoop loop, TypedProblem<TSolution> problem) => (_loop, _problem) = (loop, problem);

    /// <summary>The best so far, as of the last <see cref="Ask()"/>; final once that has returned none.</summary>
    public RunResult<TSolution> Result => new(_loop, _problem);

    /// <summary>The trials that wait for scores, or none once the run has stopped. The next batch comes when all of this one are settled.</summary>
    /// <exception cref="RunFailedException">A failed trial stopped the run.</exception>
    public IReadOnlyList<Trial<TSolution>> Ask() => Ask(CancellationToken.None);

    /// <summary>Ends the run early. Any checkpoint is written with the trials told so far, and a resumed run asks for the rest.</summary>
    /// <exception cref="RunFailedException">A failed trial had stopped the run.</exception>
    public RunResult<TSolution> Stop()
    {
        _loop.Halt(StopReason.Cancelled);
        return _loop.Finish(_problem);
    }

    internal IReadOnlyList<Trial<TSolution>> Ask(CancellationToken cancellation)
    {
        var waiting = _loop.Advance(cancellation);
        if (_loop.StopReason == StopReason.Failed)
            _loop.Finish(_problem);
        _trials = waiting.ToDictionary(candidate => candidate, candidate => _trials.GetValueOrDefault(candidate) ?? new(candidate, _problem, _loop.Scoring));
        return [.. waiting.Select(candidate => _trials[candidate])];
    }

    internal async Task<RunResult<TSolution>> RunAsync(IEvaluator<TSolution> evaluator, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (_loop.TimeLeft is { TotalDays: < 40 } left)
            stop.CancelAfter(left < TimeSpan.Zero ? TimeSpan.Zero : left);
        while (Ask(cancellation) is { Count: > 0 } trials)
        {
            try
            {
                await evaluator.EvaluateAsync(trials, stop.Token).ConfigureAwait(false);
                if (trials.Count(trial => trial.IsPending) is var untold and > 0 && !stop.IsCancellationRequested)
                    throw new InvalidOperationException($"The evaluator left {untold} of {trials.Count} trials untold. Call Tell or Fail on each.");
            }
            catch (Exception error)
            {
                if (!stop.IsCancellationRequested)
                    _loop.Scoring.Stop(error);
            }
            if (stop.IsCancellationRequested)
                _loop.Halt(cancellation.IsCancellationRequested ? StopReason.Cancelled : StopReason.Time);
        }
        return _loop.Finish(_problem);
    }
}
