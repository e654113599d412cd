using System.Diagnostics;

namespace FpspMm;

/// <summary>
/// A stretch of moves by one of the problem's walkers, as an optimizer sees it. It counts each move as an evaluation and ends when
/// its share of the budget is spent. Use it only within <see cref="IWalkingSearch.Take"/>.
/// </summary>
public abstract class Walk
{
    private const int LongestStride = 128;
    private static readonly long s_pollInterval = Stopwatch.Frequency / 10_000;

    private readonly Objective[] _objectives;
    private readonly double[] _scores;
    private readonly bool _hasMaximized;
    private WalkLimits _limits;
    private long _nextPoll;
    private long _lastPollTime;
    private int _stride;

    private protected Walk(Objective[] objectives)
    {
        _objectives = objectives;
        _scores = new double[objectives.Length + 1];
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

    /// <summary>What the walker threw, after which its state is unknown and the walk ends.</summary>
    internal Exception? Error { get; private set; }

    /// <summary>Puts the walker on a scored candidate.</summary>
    public abstract void Start(Candidate candidate, Aim aim);

    /// <summary>Makes a move. If it is scored, call <see cref="Accept"/> or <see cref="Reject"/> next; if not, it is already undone.</summary>
    /// <param name="limit">The aim's cost plus <see cref="Guide"/> above which the move will be rejected.</param>
    /// <returns>Whether the move was scored.</returns>
    /// <exception cref="InvalidOperationException"><see cref="CanMove"/> is false.</exception>
    public bool Move(double limit)
    {
        if (Moves >= _limits.Moves)
            throw new InvalidOperationException("This walk has spent its share of the budget. Check CanMove before each move.");
        Moves++;
        try
        {
            if (MoveWalker(limit, new Scorecard(_scores)) && AreScoresUsable())
                return true;
            Reject();
        }
        catch (Exception error)
        {
            (Error, _nextPoll) = (error, 0);
        }
        return false;
    }

    /// <summary>Keeps the last move.</summary>
    public abstract void Accept();

    /// <summary>Undoes the last move.</summary>
    public abstract void Reject();

    /// <summary>The outcome of the last scored move as a candidate. Call it before that move is rejected or another is made.</summary>
    public Candidate Snapshot()
    {
        var candidate = SnapshotWalker();
        candidate.Scores = [.. _scores];
        return candidate;
    }

    internal void Begin(RandomSource random, WalkLimits limits)
    {
        (Random, _limits) = (random, limits);
        (Moves, Failures, Error) = (0, 0, null);
        (_nextPoll, _stride, _lastPollTime) = (Math.Min(1, limits.Moves), 1, Stopwatch.GetTimestamp());
    }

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
        if (Moves >= _limits.Moves || now >= _limits.Deadline || Error is not null || _limits.Cancellation.IsCancellationRequested)
            return false;
        _stride = now - _lastPollTime < s_pollInterval ? Math.Min(2 * _stride, LongestStride) : Math.Max(1, _stride / 2);
        (_lastPollTime, _nextPoll) = (now, Math.Min(Moves + _stride, _limits.Moves));
        return true;
    }
}

/// <summary>When a walk ends: after so many moves, at a <see cref="Stopwatch"/> timestamp, or on cancellation.</summary>
internal readonly record struct WalkLimits(long Moves, long Deadline, CancellationToken Cancellation);

internal sealed class Walk<TSolution>(IWalker<TSolution> walker, TypedProblem<TSolution> problem) : Walk(problem.Objectives)
{
    public override double Guide => walker.Guide;

    public override void Start(Candidate candidate, Aim aim) => walker.Start(problem.SolutionOf(candidate), aim);

    public override void Accept() => walker.Accept();

    public override void Reject() => walker.Reject();

    private protected override bool MoveWalker(double limit, Scorecard card) => walker.Move(Random, limit, card);

    private protected override Candidate SnapshotWalker() => problem.Wrap(walker.Snapshot());
}
