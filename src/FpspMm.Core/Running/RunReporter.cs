using Microsoft.Extensions.Logging;

namespace FpspMm;

/// <summary>Tells the user's progress handler and logger how a run is going.</summary>
internal sealed class RunReporter(RunLoop run, IProgress<RunProgress>? progress, ILogger logger)
{
    private static readonly TimeSpan s_interval = TimeSpan.FromMilliseconds(100);

    private TimeSpan _nextReport;

    public void IterationEnded()
    {
        if ((progress is null && !logger.IsEnabled(LogLevel.Debug)) || run.Elapsed < _nextReport)
            return;
        var state = State(run.Front());
        RunLog.Progressed(logger, state.Iterations, state.Evaluations, state.Points.Count);
        progress?.Report(state);
        _nextReport = run.Elapsed + s_interval;
    }

    public void Stopped(Candidate[] front)
    {
        RunLog.Stopped(logger, run.StopReason, run.Evaluations, run.Elapsed, front.Length);
        progress?.Report(State(front));
    }

    private RunProgress State(Candidate[] front) =>
        new(run.Iterations, run.Evaluations, run.Elapsed, run.FractionSpent, front.Select(run.Problem.ObjectivesOf));
}
