using System.Diagnostics;

using System.Runtime.CompilerServices;

namespace FpspMm;

/// <summary>
/// A stretch of moves by one of the problem's walkers, as an optimizer sees it. It counts each move as an evaluation and ends when
/// its share of the budget is spent. Use it only within <see cref="IWalkingSearch.Take"/>.
/// </summary>
public abstract class Walk
{
    private const int LongestStride = 128;
    private const int LeastStartsPerWalk = 5;
    private static readonly long s_pollInterval = Stopwatch.Frequency / 10_000;

    private readonly Objective[] _objectives;
    private readonly double[] _scores;
    private readonly double[] _acceptedScores;
    private readonly bool _hasMaximized;
    private Candidate? _start;
    private bool _isRough;
    private bool _isMoveOpen;
    private WalkLimits _limits;
    private long _nextPoll;
    private long _lastPollTime;
    private int _stride;

    private protected Walk(Objective[] objectives)
    {
        _objectives = objectives;
        _scores = new double[objectives.Length + 1];
        _acceptedScores = new double[objectives.Length + 1];
        _hasMaximized = objectives.Any(objective => objective.IsMaximized);
    }

    /// <summary>This walk's own random numbers.</summary>
    public RandomSource Random { get; private set; } = new(0);

    /// <summary>Whether the walk may make another move.</summary>
    public bool CanMove => Moves < _nextPoll || Poll();

    /// <summary>The costs after the last scored move, or else at the start.</summary>
    public ReadOnlySpan<double> Costs => _scores.AsSpan(..^1);

    /// <summary>The violation after the last scored move.</summary>
    public double Violation => _scores[^1];

    /// <summary>The walker's <see cref="IWalker{TSolution}.Guide"/> for the solution as it now stands.</summary>
    public abstract double Guide { get; }

    internal long Moves { get; private set; }

    internal long Failures { get; private set; }

    /// <summary>Puts the walker on a scored candidate.</summary>
    public void Start(Candidate candidate, Aim aim) => Start(candidate, aim, isRough: false);

    /// <summary>
    /// Puts a walker of the problem's <see cref="IWalkableProblem{TSolution}.Rough"/> model on a candidate. <see cref="Costs"/> and
    /// <see cref="Violation"/> are that model's from now on. A snapshot gets the problem's own scores, so take few: they
    /// do not count as evaluations.
    /// </summary>
    /// <exception cref="NotSupportedException">The problem has no such model.</exception>
    public void StartRoughly(Candidate candidate, Aim aim) => Start(candidate, aim, isRough: true);

    /// <summary>Makes a move. If it is scored, call <see cref="Accept"/> or <see cref="Reject"/> next; if not, it is already undone.</summary>
    /// <param name="limit">The aim's cost plus <see cref="Guide"/> above which the move will be rejected.</param>
    /// <returns>Whether the move was scored.</returns>
    /// <exception cref="InvalidOperationException"><see cref="CanMove"/> is false.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Move(double limit)
    {
        if (Moves >= _limits.Moves)
            throw new InvalidOperationException("This walk has spent its share of the budget. Check CanMove before each move.");
        Moves++;
        if (MoveWalker(limit, new Scorecard(_scores)) && AreUsable(_scores))
            return _isMoveOpen = true;
        Reject();
        return false;
    }

    /// <summary>Keeps the last move.</summary>
    public void Accept()
    {
        _scores.AsSpan().CopyTo(_acceptedScores);
        _isMoveOpen = false;
        SettleWalker(keepsMove: true);
    }

    /// <summary>Undoes the last move.</summary>
    public void Reject()
    {
        _isMoveOpen = false;
        SettleWalker(keepsMove: false);
    }

    /// <summary>The solution as it now stands, with the last move if that has not been rejected, as a scored candidate.</summary>
    public Candidate Snapshot()
    {
        var candidate = SnapshotWalker();
        if (!_isRough)
        {
            candidate.Scores = [.. _isMoveOpen ? _scores : _acceptedScores];
            return candidate;
        }
        candidate.Scores = new double[_scores.Length];
        return Evaluate(candidate, isRough: false, candidate.Scores) ? candidate : _start ?? candidate;
    }

    internal void Begin(RandomSource random, WalkLimits limits)
    {
        (Random, _limits) = (random, limits);
        (Moves, Failures) = (0, 0);
        (_nextPoll, _stride, _lastPollTime) = (Math.Min(1, limits.Moves), 1, Stopwatch.GetTimestamp());
    }

    private protected abstract void StartWalker(Candidate candidate, Aim aim, bool isRough);

    private protected abstract void Evaluate(Candidate candidate, bool isRough, Scorecard card);

    private protected abstract void SettleWalker(bool keepsMove);

    private protected abstract bool MoveWalker(double limit, Scorecard card);

    private protected abstract Candidate SnapshotWalker();

    private void Start(Candidate candidate, Aim aim, bool isRough)
    {
        ArgumentNullException.ThrowIfNull(candidate);
        ArgumentNullException.ThrowIfNull(aim);
        _start = candidate;
        _isRough = isRough;
        _isMoveOpen = false;
        var before = Stopwatch.GetTimestamp();
        StartWalker(candidate, aim, isRough);
        if (!isRough || !Evaluate(candidate, isRough, _scores))
            candidate.Scores.CopyTo(_scores, 0);
        _scores.CopyTo(_acceptedScores, 0);

        // On a very large solution the start alone could use up the slice.
        var worthStarting = before + LeastStartsPerWalk * (Stopwatch.GetTimestamp() - before);
        _limits = _limits with { Deadline = Math.Min(_limits.RunDeadline, Math.Max(_limits.Deadline, worthStarting)) };
    }

    private bool Evaluate(Candidate candidate, bool isRough, double[] scores)
    {
        Evaluate(candidate, isRough, new Scorecard(scores));
        return AreUsable(scores);
    }

    private bool AreUsable(double[] scores)
    {
        foreach (var score in scores)
        {
            if (!double.IsFinite(score))
            {
                Failures++;
                return false;
            }
        }
        for (var i = 0; _hasMaximized && i < _objectives.Length; i++)
            scores[i] = _objectives[i].Orient(scores[i]);
        return true;
    }

    // Reading the clock costs as much as a cheap move, so it is read less often while moves are quick.
    private bool Poll()
    {
        var now = Stopwatch.GetTimestamp();
        if (Moves >= _limits.Moves || now >= _limits.Deadline || _limits.Cancellation.IsCancellationRequested)
            return false;
        _stride = now - _lastPollTime < s_pollInterval ? Math.Min(2 * _stride, LongestStride) : Math.Max(1, _stride / 2);
        (_lastPollTime, _nextPoll) = (now, Math.Min(Moves + _stride, _limits.Moves));
        return true;
    }
}

/// <summary>When a walk ends: after so many moves, at a <see cref="Stopwatch"/> timestamp no later than the run's, or on cancellation.</summary>
internal readonly record struct WalkLimits(long Moves, long Deadline, long RunDeadline, CancellationToken Cancellation);

internal sealed class Walk<TSolution>(IWalkableProblem<TSolution> walkable, TypedProblem<TSolution> problem) : Walk(problem.Objectives)
{
    private IWalker<TSolution> _walker = walkable.CreateWalker();

    // The rough model's walker while the problem's own is in use, and the other way round.
    private IWalker<TSolution>? _idleWalker;
    private bool _isRough;

    private IWalkableProblem<TSolution> Rough => walkable.Rough
        ?? throw new NotSupportedException($"{problem.Name} has no rough model. Check CanWalkRoughly first.");

    public override double Guide => _walker.Guide;

    private protected override void StartWalker(Candidate candidate, Aim aim, bool isRough)
    {
        if (isRough != _isRough)
            (_walker, _idleWalker) = (_idleWalker ?? Rough.CreateWalker(), _walker);
        _isRough = isRough;
        _walker.Start(problem.SolutionOf(candidate), aim);
    }

    private protected override void Evaluate(Candidate candidate, bool isRough, Scorecard card) =>
        (isRough ? Rough : walkable).Evaluate(problem.SolutionOf(candidate), card);

    private protected override void SettleWalker(bool keepsMove)
    {
        if (keepsMove)
            _walker.Accept();
        else
            _walker.Reject();
    }

    private protected override bool MoveWalker(double limit, Scorecard card) => _walker.Move(Random, limit, card);

    private protected override Candidate SnapshotWalker() => problem.Wrap(_walker.Snapshot());
}
