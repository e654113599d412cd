using Microsoft.Extensions.Logging;

namespace FpspMm;

/// <summary>Tells the user's progress handler and logger how a run is going, and keeps its history.</summary>
internal sealed class RunReporter(RunLoop run, List<RunProgress> history, ILogger logger)
{
    private const int HistoryLength = 128;

    private static readonly TimeSpan s_interval = TimeSpan.FromMilliseconds(100);

    private TimeSpan _nextReport;

    /// <summary>Whether the handler or the logger has been called and has not returned, so that an exception on its way is theirs.</summary>
    public bool IsCallingUser { get; private set; }

    public string? Explanation { get; private set; }

    public void Explain(string explanation)
    {
        if (explanation == Explanation)
            return;
        Explanation = explanation;
        IsCallingUser = true;
        RunLog.Explained(logger, run.OptimizerName, explanation);
        IsCallingUser = false;
    }

    /// <summary>Adds to the explanation, so that the result says it too.</summary>
    public void Warn(string warning)
    {
        Explanation = Explanation is null ? warning : $"{Explanation} {warning}";
        IsCallingUser = true;
        RunLog.Warned(logger, warning);
        IsCallingUser = false;
    }

    public void IterationEnded()
    {
        if (run.Options.KeepHistory)
            Remember();
        if ((run.Options.Progress is null && !logger.IsEnabled(LogLevel.Debug)) || run.Elapsed < _nextReport)
            return;
        var state = State(run.Fronts.Own());
        IsCallingUser = true;
        RunLog.Progressed(logger, state.Iterations, state.Evaluations, state.Points.Count);
        run.Options.Progress?.Report(state);
        IsCallingUser = false;
        _nextReport = run.Elapsed + s_interval;
    }

    public void Stopped()
    {
        if (run.Options.Progress is null && !logger.IsEnabled(LogLevel.Information))
            return;
        var state = State(run.Fronts.Result(size: null));
        IsCallingUser = true;
        RunLog.Stopped(logger, run.StopReason, run.Evaluations, run.Elapsed, state.Points.Count);
        run.Options.Progress?.Report(state);
        IsCallingUser = false;
    }

    /// <summary>The history up to this moment.</summary>
    public RunProgress[] History() => run.Options.KeepHistory ? [.. history.Where(entry => entry.Evaluations < run.Evaluations), State(run.Fronts.Result(size: null))] : [];

    /// <summary>Keeps evenly spaced iterations from the first on, and doubles the spacing when there are too many.</summary>
    private void Remember()
    {
        var spacing = 1L;
        while (spacing * HistoryLength < run.Iterations)
            spacing *= 2;
        if ((run.Iterations - 1) % spacing != 0)
            return;
        history.RemoveAll(entry => (entry.Iterations - 1) % spacing != 0);
        history.Add(State(run.Fronts.Own()));
    }

    private RunProgress State(Candidate[] front) =>
        new(run.Iterations, run.Evaluations, run.Elapsed, run.FractionSpent, front.Select(run.Problem.ObjectivesOf));
}
