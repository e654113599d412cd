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

    private readonly RunState _state;
    private readonly SearchContext _context;
    private readonly ISearch _search;
    private readonly WalkRunner _walks;
    private readonly WalkerAudit? _audit;
    private readonly QualityWatch _watch;
    private readonly BestSeen _best;
    private readonly KnownScores _known;
    private readonly Leeway _leeway;
    private readonly Repairs _repairs;
    private readonly CheckpointKeeper? _checkpoint;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly List<Candidate> _handedOut = [];

    // Scores come from any thread, and with a checkpoint each may lead to a save.
    private readonly object _gate = new();

    public RunLoop(
        UntypedProblem problem, IOptimizer optimizer, Budget budget, RunOptions options, IReadOnlyList<Candidate> warmStarts, bool evaluatesHere,
        CancellationToken cancellation)
    {
        (Problem, OptimizerName, Options, Budget) = (problem, optimizer.Name, options, budget);
        MustRepeat = !(budget.IsTimeAlone && evaluatesHere);
        var logger = options.Logger ?? NullLogger.Instance;
        Threads = problem.ForbidsThreads ? 1 : options.Threads ?? (problem.IsThreadSafe ? Environment.ProcessorCount : 1);
        Scoring = new Scoring(problem, options.OnFailure, logger);
        _checkpoint = options.Checkpoint is { } checkpoint ? new CheckpointKeeper(checkpoint, this, optimizer) : null;
        var saved = _checkpoint?.Open(evaluatesHere, cancellation);
        _state = saved?.State ?? new RunState { WarmStarts = warmStarts, Parallelism = MustRepeat ? RepeatableParallelism : Threads };
        Reporter = new RunReporter(this, _state.History, logger);
        _context = new SearchContext(this, _state, new RandomSource(options.Seed), new SearchMemory());
        _leeway = new Leeway(_context.Memory, problem.CanWalk ? false : options.TightensConstraints);
        Scoring.Leeway = _leeway;
        _repairs = new Repairs(_context.Memory, problem, Scoring);
        _watch = new QualityWatch(budget, problem.Objectives, _context.Memory);
        _best = new BestSeen(_context.Memory, problem, options.FrontSize);
        _known = new KnownScores(_context.Memory, problem);
        _context.Memory.Numbers(RunState.TrustedStartsStore, 1)[0] = warmStarts.Count(start => start.IsScored);
        _search = optimizer.Start(_context);
        saved?.Restore(_context, _leeway);
        _context.IsUnderWay = true;
        _watch.LookForTarget([.. _watch.OnTarget, .. _search.Best, .. _best.Candidates]);
        if (_checkpoint is not null)
            Scoring.Keeper = KeepScores;
        _walks = new WalkRunner(problem, budget, Scoring, Threads);
        // Where evaluations are made elsewhere, Evaluate may not work in this process.
        _audit = evaluatesHere && problem.CanWalk && _search is IWalkingSearch ? new WalkerAudit(problem, Scoring, cancellation) : null;
        Fronts = new RunFronts(this, _state, _search, _best, _watch);
        RunLog.Started(logger, OptimizerName, problem.Name, options.Seed, budget);
    }

    public UntypedProblem Problem { get; }

    public string OptimizerName { get; }

    public RunOptions Options { get; }

    public Budget Budget { get; }

    public bool MustRepeat { get; }

    public bool TightensConstraints => _leeway.IsInUse;

    public Scoring Scoring { get; }

    public RunFronts Fronts { get; }

    public RunReporter Reporter { get; }

    public int Threads { get; }

    public StopReason StopReason { get; private set; }

    public long Evaluations => _state.Evaluations;

    public long FailedEvaluations => _state.FailedEvaluations;

    public long Iterations => _state.Iterations;

    public TimeSpan Elapsed => _state.EarlierTime + _clock.Elapsed;

    public TimeSpan? TimeLeft => Budget.MostTime is { } time ? time - Elapsed : null;

    public double FractionSpent => Budget.FractionSpent(Evaluations, Iterations, Elapsed);

    /// <summary>The <see cref="Stopwatch"/> timestamp at which the time is up.</summary>
    public long Deadline => TimeLeft is { } left ? (long)Math.Min(Stopwatch.GetTimestamp() + left.TotalSeconds * Stopwatch.Frequency, long.MaxValue / 2) : long.MaxValue;

    private bool ReusesScores => Options.ReusesScores ?? _known.IsAskedFor;

    private long EvaluationsLeft => Budget.MostEvaluations - Evaluations ?? long.MaxValue;

    /// <summary>The candidates that wait for scores, in a list that the next call reuses; empty once the run has stopped.</summary>
    public List<Candidate> Advance(CancellationToken cancellation)
    {
        try
        {
            lock (_gate)
                return Drive(cancellation);
        }
        catch (Exception error) when (_checkpoint?.Blame(error) is { } fault)
        {
            throw fault;
        }
    }

    /// <summary>Stops the run, if it has not stopped.</summary>
    public void Halt(StopReason reason)
    {
        lock (_gate)
        {
            if (StopReason != StopReason.None)
                return;
            CountScored();
            _clock.Stop();
            Scoring.HasEnded = true;
            _checkpoint?.SaveLast(_state, _context);
            AuditWalkers(reason);
            StopReason = Scoring.FatalError is null ? reason : StopReason.Failed;
        }
        Reporter.Stopped();
    }

    /// <summary>For trials that are told by hand: nothing may follow the last of them that would lead to a save.</summary>
    public void SaveEveryScore() => _checkpoint?.SavesEveryScore = true;

    public void ReuseScores() => _known.IsAskedFor = true;

    public RunResult<TSolution> Finish<TSolution>(TypedProblem<TSolution> problem)
    {
        var result = new RunResult<TSolution>(this, problem);
        return Scoring.FatalError is { } error ? throw new RunFailedException(error, result) : result;
    }

    private void AuditWalkers(StopReason reason)
    {
        if (_audit is null)
            return;
        Fronts.Corrected = _audit.Correct(Fronts.Result(Options.FrontSize), _state.WarmStarts, Elapsed);
        if (_audit.Finding is not { } finding)
            return;
        Reporter.Warn(finding);
        var hasStoppedForNothing = reason == StopReason.Target && !Fronts.Corrected!.Any(_watch.MeetsTarget);
        if (hasStoppedForNothing || Options.OnFailure == FailurePolicy.Stop)
            Scoring.Stop(new InvalidOperationException(finding));
    }

    private void KeepScores(Candidate candidate, double[] scores)
    {
        lock (_gate)
        {
            candidate.Scores = scores;
            Count(candidate);
            _checkpoint?.SaveAfterScore(_state, _context);
        }
    }

    private List<Candidate> Drive(CancellationToken cancellation)
    {
        CountScored();
        while (StopReason == StopReason.None)
        {
            if (_state.Batch is { } batch && !HandOutUnscored(batch))
                Observe(batch);
            if (_state.AreWalksDue)
                WalkAndEndIteration(cancellation);
            if (ReasonToStop(cancellation) is var reason and not StopReason.None)
            {
                Halt(reason);
            }
            else if (_state.Batch is null)
            {
                (_state.Progress, _state.EvaluationsAtIterationStart) = (FractionSpent, Evaluations);
                _state.Batch = [.. _search.Propose()];
                _repairs.BeginBatch();
                if (ReusesScores)
                    _known.RememberScored(WithWarmStarts(_state.Batch));
                _checkpoint?.SaveIfDue(_state, _context);
            }
            else
            {
                _checkpoint?.SaveIfDue(_state, _context);
                break;
            }
        }
        return _handedOut;
    }

    private void CountScored()
    {
        foreach (var candidate in _handedOut)
            Count(candidate);
        _watch.LookForTarget(_handedOut);
        _handedOut.Clear();
    }

    private void Count(Candidate candidate)
    {
        if (!candidate.IsHandedOut)
            return;
        candidate.IsHandedOut = false;
        _state.Evaluations += candidate.IsScored ? 1 : 0;
        _state.FailedEvaluations += candidate.IsScored && candidate.HasFailed ? 1 : 0;
    }

    private Candidate[] WithWarmStarts(Candidate[] batch) => Iterations == 0 ? [.. _state.WarmStarts, .. batch] : batch;

    /// <summary>Hands out as many unscored candidates as the budget allows, each once, and says whether there were any.</summary>
    private bool HandOutUnscored(Candidate[] batch)
    {
        var due = WithWarmStarts(batch);
        if (!_repairs.TryRepair(due))
            return true;
        var (left, isAnyUnscored) = (EvaluationsLeft, false);
        foreach (var candidate in due)
        {
            if (candidate.IsScored || candidate.IsHandedOut)
                continue;
            var isRepeat = ReusesScores && _known.TryRecall(candidate);
            isAnyUnscored |= !candidate.IsScored;
            if (isRepeat || _handedOut.Count >= left)
                continue;
            candidate.IsHandedOut = true;
            _handedOut.Add(candidate);
        }
        return isAnyUnscored;
    }

    private void Observe(Candidate[] batch)
    {
        _audit?.NoteStarts(batch);
        _watch.LookForTarget(batch);
        _watch.LookAtDiscarded(batch, Evaluations);
        if (!Options.ReturnsOwnFront)
            _best.Add(batch);
        _leeway.Prepare(batch, Leeway.ProgressOf(Budget, _state));
        _search.Observe(batch);
        (_state.Batch, _state.AreWalksDue) = (null, true);
        _state.IdleIterations = batch.Length == 0 ? MostIdleIterations : _state.IdleIterations + 1;
    }

    private void WalkAndEndIteration(CancellationToken cancellation)
    {
        if (_search is IWalkingSearch walking && EvaluationsLeft > 0)
        {
            var randomBefore = _context.Random.State;
            var (moves, failures) = _walks.Take(walking, _context.Random, EvaluationsLeft, Deadline, cancellation);
            if (cancellation.IsCancellationRequested || Scoring.FatalError is not null)
            {
                // Walks that were cut short count for this result, but a resumed run takes them again in full.
                _context.Random.State = randomBefore;
                _checkpoint?.SaveLast(_state, _context);
            }
            _state.Evaluations += moves;
            _state.FailedEvaluations += failures;
            walking.EndWalks();
            _watch.LookForTarget(_search.Best);
        }
        _state.AreWalksDue = false;
        _state.Iterations++;
        if (Evaluations > _state.EvaluationsAtIterationStart)
            _state.IdleIterations = 0;
        if (_leeway.Level > 0)
            _watch.NoteAdvance(Evaluations);
        else
            _watch.LookForAdvance(this);
        Reporter.IterationEnded();
    }

    private StopReason ReasonToStop(CancellationToken cancellation) =>
        Scoring.FatalError is not null ? StopReason.Failed
        : _watch.HasMetTarget ? StopReason.Target
        : EvaluationsLeft <= 0 ? StopReason.Evaluations
        : Iterations >= Budget.MostIterations ? StopReason.Iterations
        : _watch.HasStagnated ? StopReason.Stagnation
        // However soon a run is stopped, it has one solution to show.
        : Evaluations > 0 && cancellation.IsCancellationRequested ? StopReason.Cancelled
        : Evaluations > 0 && TimeLeft <= TimeSpan.Zero ? StopReason.Time
        : _state.IdleIterations >= MostIdleIterations ? StopReason.Exhausted
        : StopReason.None;
}
