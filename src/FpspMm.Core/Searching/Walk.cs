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

    /// <summary>The costs after the last scored move.</summary>
    public ReadOnlySpan<double> Costs => _scores.AsSpan(..^1);

    /// <summary>The violation after the last scored move.</summary>
    public double Violation => _scores[^1];

    /// <summary>The walker's <see cref="IWalker{TSolution}.Guide"/> for the solution as it now stands.</summary>
    public abstract double Guide { get; }

    internal long Moves { get; private set; }

    internal long Failures { get; private set; }

    /// <summary>Puts the walker on a scored candidate.</summary>
    public void Start(Candidate candidate, Aim aim)
    {
        ArgumentNullException.ThrowIfNull(candidate);
        ArgumentNullException.ThrowIfNull(aim);
        candidate.Scores.CopyTo(_acceptedScores, 0);
        _isMoveOpen = false;
        var before = Stopwatch.GetTimestamp();
        StartWalker(candidate, aim);

        // On a very large solution the start alone could use up the slice.
        var worthStarting = before + LeastStartsPerWalk * (Stopwatch.GetTimestamp() - before);
        _limits = _limits with { Deadline = Math.Min(_limits.RunDeadline, Math.Max(_limits.Deadline, worthStarting)) };
    }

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
        if (MoveWalker(limit, new Scorecard(_scores)) && AreScoresUsable())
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
        candidate.Scores = [.. _isMoveOpen ? _scores : _acceptedScores];
        return candidate;
    }

    internal void Begin(RandomSource random, WalkLimits limits)
    {
        (Random, _limits) = (random, limits);
        (Moves, Failures) = (0, 0);
        (_nextPoll, _stride, _lastPollTime) = (Math.Min(1, limits.Moves), 1, Stopwatch.GetTimestamp());
    }

    private protected abstract void StartWalker(Candidate candidate, Aim aim);

    private protected abstract void SettleWalker(bool keepsMove);

    private protected abstract bool MoveWalker(double limit, Scorecard card);

    private protected abstract Candidate SnapshotWalker();

    private bool AreScoresUsable()
    {
        foreach (var score in _scores)
        {
            if (!double.IsFinite(score))
            {
                Failures++;
                return false;
            }
        }
        for (var i = 0; _hasMaximized && i < _objectives.Length; i++)
            _scores[i] = _objectives[i].Orient(_scores[i]);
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

internal sealed class Walk<TSolution>(IWalker<TSolution> walker, TypedProblem<TSolution> problem) : Walk(problem.Objectives)
{
    public override double Guide => walker.Guide;

    private protected override void StartWalker(Candidate candidate, Aim aim) => walker.Start(problem.SolutionOf(candidate), aim);

    private protected override void SettleWalker(bool keepsMove)
    {
        if (keepsMove)
            walker.Accept();
        else
            walker.Reject();
    }

    private protected override bool MoveWalker(double limit, Scorecard card) => walker.Move(Random, limit, card);

    private protected override Candidate SnapshotWalker() => problem.Wrap(walker.Snapshot());
}
