using System.Diagnostics;

namespace FpspMm.Studies;

/// <summary>Knows which of a study's runs are made, whoever makes them: it stores each once, and reports the progress.</summary>
internal sealed class Ledger
{
    private readonly StudyPlan _plan;
    private readonly StudyFolder? _store;
    private readonly IProgress<StudyProgress>? _progress;
    private readonly List<StudyRun> _runs;
    private readonly HashSet<(string, string, long)> _open;
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    public Ledger(Study study, string? folder, IProgress<StudyProgress>? progress)
    {
        (_plan, _progress) = (StudyPlan.Of(study, withFingerprints: folder is not null), progress);
        _store = folder is null ? null : StudyFolder.Open(folder, _plan);
        _runs = _store?.ReadRuns() ?? [];
        var done = _runs.Select(run => (run.Problem, run.Optimizer, run.Seed)).ToHashSet();
        // Seed by seed, so that the early runs are a fair sample of the time that the rest will take.
        Tasks =
        [
            .. from seed in Enumerable.Range(1, study.SeedCount)
               from problem in study.Problems
               from optimizer in study.Optimizers
               where !done.Contains((problem.Name, optimizer.Name, seed))
               select new StudyTask(problem, optimizer, study.Budget, seed) { FrontSize = study.FrontSize, OnFailure = study.OnFailure },
        ];
        _open = [.. Tasks.Select(task => (task.Problem.Name, task.Optimizer.Name, task.Seed))];
        progress?.Report(new StudyProgress(_runs.Count, Total, Remaining: null));
    }

    public StudyTask[] Tasks { get; }

    private int Total => _runs.Count + _open.Count;

    public void Add(StudyRun run)
    {
        lock (_runs)
        {
            if (!_open.Remove((run.Problem, run.Optimizer, run.Seed)))
                return;
            _runs.Add(run);
            _store?.Write(run);
            _progress?.Report(new StudyProgress(_runs.Count, Total, _clock.Elapsed / (Tasks.Length - _open.Count) * _open.Count));
        }
    }

    public StudyFailedException Failure(Exception cause)
    {
        lock (_runs)
            return new StudyFailedException(cause, [.. _runs], Total);
    }

    public StudyResult Close()
    {
        if (_open.Count > 0)
            throw Failure(new InvalidOperationException("The runner left some runs unmade. Hand each one over when it ends."));
        var result = new StudyResult(_plan, _runs);
        _store?.WriteTables(result);
        return result;
    }
}
