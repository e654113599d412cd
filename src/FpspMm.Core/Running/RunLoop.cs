using System.Diagnostics;
using Microsoft.Extensions.Logging.Abstractions;

namespace FpspMm;

/// <summary>
/// The one run loop. <see cref="Advance"/> drives the search until candidates wait for scores; whoever calls it gets them scored
/// and calls it again, until it returns none.
/// </summary>
internal sealed class RunLoop
{
    // A search that proposes only what is already scored would never spend an evaluation budget.
    private const int MostIdleIterations = 1000;
    private const int RepeatableParallelism = 8;

    private readonly Budget _budget;
    private readonly SearchContext _context;
    private readonly ISearch _search;
    private readonly WalkRunner _walks;
    private readonly RunReporter _reporter;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly List<Candidate> _handedOut = [];
    private readonly HashSet<Candidate> _seen = [];

    // What the search proposed and has not yet observed.
    private Candidate[]? _batch;
    private long _evaluationsAtIterationStart;
    private int _idleIterations;

    public RunLoop(UntypedProblem problem, IOptimizer optimizer, Budget budget, RunOptions options, IReadOnlyList<Candidate> warmStarts)
    {
        (Problem, OptimizerName, Options, _budget) = (problem, optimizer.Name, options, budget);
        var logger = options.Logger ?? NullLogger.Instance;
        Threads = options.Threads ?? (problem.IsThreadSafe ? Environment.ProcessorCount : 1);
        Scoring = new Scoring(problem, options.OnFailure, logger);
        _context = new SearchContext(problem, OptimizerName, options.Seed, warmStarts, budget.IsTimeAlone ? Threads : RepeatableParallelism);
        _search = optimizer.Start(_context);
        _walks = new WalkRunner(problem, budget, Scoring, Threads);
        _reporter = new RunReporter(this, options.Progress, logger);
        RunLog.Started(logger, OptimizerName, problem.Name, options.Seed, budget);
    }

    public UntypedProblem Problem { get; }

    public string OptimizerName { get; }

    public RunOptions Options { get; }

    public Scoring Scoring { get; }

    public int Threads { get; }

    public StopReason StopReason { get; private set; }

    public long Evaluations { get; private set; }

    public long FailedEvaluations { get; private set; }

    public long Iterations => _context.Iteration;

    public TimeSpan Elapsed => _clock.Elapsed;

    public double FractionSpent => _budget.FractionSpent(Evaluations, Iterations, Elapsed);

    /// <summary>The <see cref="Stopwatch"/> timestamp at which the time is up.</summary>
    public long Deadline => _budget.MostTime is { } time
        ? (long)Math.Min(Stopwatch.GetTimestamp() + (time - Elapsed).TotalSeconds * Stopwatch.Frequency, long.MaxValue / 2)
        : long.MaxValue;

    private long EvaluationsLeft => _budget.MostEvaluations - Evaluations ?? long.MaxValue;

    /// <summary>The candidates that wait for scores, in a list that the next call reuses; empty once the run has stopped.</summary>
    public List<Candidate> Advance(CancellationToken cancellation)
    {
        CountScored();
        while (StopReason == StopReason.None)
        {
            if (_batch is not null && !HandOutUnscored(_batch))
                EndIteration(_batch, cancellation);
            if ((StopReason = ReasonToStop(cancellation)) != StopReason.None)
                Stop();
            else if (_batch is not null)
                break;
            else
                BeginIteration();
        }
        return _handedOut;
    }

    public Candidate[] Front() => ResultFront.Of(_search.Best.Concat(_batch ?? []).Concat(_context.WarmStarts), Problem.Objectives);

    public Candidate[] ThinnedFront()
    {
        var front = Front();
        return [.. Thinning.Choose(PointSet.CostsOf(front), Options.FrontSize ?? front.Length).Select(member => front[member])];
    }

    private void CountScored()
    {
        foreach (var candidate in _handedOut)
        {
            if (!candidate.IsScored)
                continue;
            Evaluations++;
            FailedEvaluations += candidate.HasFailed ? 1 : 0;
        }
        _handedOut.Clear();
    }

    /// <summary>Hands out as many unscored candidates as the budget allows, each once, and says whether there were any.</summary>
    private bool HandOutUnscored(Candidate[] batch)
    {
        var left = EvaluationsLeft;
        _seen.Clear();
        foreach (var candidate in Iterations == 0 ? [.. _context.WarmStarts, .. batch] : batch)
        {
            if (!candidate.IsScored && _seen.Add(candidate) && _handedOut.Count < left)
                _handedOut.Add(candidate);
        }
        return _seen.Count > 0;
    }

    private void BeginIteration()
    {
        _context.Progress = FractionSpent;
        _evaluationsAtIterationStart = Evaluations;
        _batch = [.. _search.Propose()];
    }

    private void EndIteration(Candidate[] batch, CancellationToken cancellation)
    {
        _search.Observe(batch);
        _batch = null;
        if (_search is IWalkingSearch walking && EvaluationsLeft > 0)
        {
            var (moves, failures) = _walks.Take(walking, _context.Random, EvaluationsLeft, Deadline, cancellation);
            (Evaluations, FailedEvaluations) = (Evaluations + moves, FailedEvaluations + failures);
            walking.EndWalks();
        }
        _context.Iteration++;
        var isIdle = Evaluations == _evaluationsAtIterationStart;
        _idleIterations = !isIdle ? 0 : batch.Length == 0 ? MostIdleIterations : _idleIterations + 1;
        _reporter.IterationEnded();
    }

    private StopReason ReasonToStop(CancellationToken cancellation) =>
        Scoring.FatalError is not null ? StopReason.Failed
        : EvaluationsLeft <= 0 ? StopReason.Evaluations
        : Iterations >= _budget.MostIterations ? StopReason.Iterations
        // However soon a run is stopped, it has one solution to show.
        : Evaluations > 0 && cancellation.IsCancellationRequested ? StopReason.Cancelled
        : Evaluations > 0 && _budget.MostTime is { } time && Elapsed >= time ? StopReason.Time
        : _idleIterations >= MostIdleIterations ? StopReason.Exhausted
        : StopReason.None;

    private void Stop()
    {
        _handedOut.Clear();
        _clock.Stop();
        _reporter.Stopped(Front());
    }
}
