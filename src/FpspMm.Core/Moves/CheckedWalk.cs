namespace FpspMm;

/// <summary>One walk of a <see cref="WalkerCheck"/>. Scores are the objectives' values and then the violation.</summary>
internal sealed class CheckedWalk<TSolution>(
    WalkerCheck check, IWalkableProblem<TSolution> problem, Func<TSolution, TSolution> rebuild, int number, RandomSource random)
{
    private const double ChanceOfLimit = 0.25;
    private const double ChanceOfAccepting = 0.6;
    private const double Rounding = 1e-9;
    private const int NoteCount = 128;

    private readonly Objective[] _objectives = ProblemChecks.Objectives(problem.Objectives);
    private readonly TSolution _start = problem.Create(random);
    private readonly double[] _weights = [.. problem.Objectives.Select(_ => random.NextDouble())];
    private readonly double _stage = random.NextDouble();
    private readonly long _seed = (long)random.NextBits();
    private readonly List<(double Limit, double[]? Scores, bool IsAccepted)> _steps = [];
    private int _move;

    /// <summary>Returns the number of moves that were scored.</summary>
    public int Take(IWalker<TSolution> walker)
    {
        var atStart = Evaluate(_start);
        var aim = Start(walker, out var moveRandom);
        var kept = (Scores: atStart, walker.Guide);
        var earlier = (Snapshot: walker.Snapshot(), Scores: atStart);
        Compare(Evaluate(earlier.Snapshot), atStart, "after Start, Snapshot gives {0}, but the start has {1}. Let Start copy all of the solution.");
        for (_move = 1; _move <= check.Moves; _move++)
        {
            // A limit lets a walker give up half way, which it must also undo.
            var limit = random.Chance(ChanceOfLimit) ? CostOf(kept.Scores, aim) + kept.Guide : double.PositiveInfinity;
            var scores = Move(walker, moveRandom, limit);
            if (scores is not null)
            {
                Compare(scores, Evaluate(walker.Snapshot()), "Move scored {0}, but Evaluate gives {1} for the snapshot. " +
                    "Let Move score as Evaluate does, and check that Start, Accept and Reject keep up all that it reads.");
            }
            var isAccepted = scores is not null && Array.TrueForAll(scores, double.IsFinite) && random.Chance(ChanceOfAccepting);
            _steps.Add((limit, scores, isAccepted));
            if (isAccepted)
                kept = (scores!, walker.Guide);
            Settle(walker, isAccepted);

            Compare(Evaluate(earlier.Snapshot), earlier.Scores, "an earlier snapshot now has {0}, where it had {1}. Let Snapshot make a deep copy.");
            earlier = (walker.Snapshot(), kept.Scores);
            Compare(Evaluate(earlier.Snapshot), kept.Scores, isAccepted
                ? "after Accept the solution has {0}, but the move had {1}. Let Accept keep all of a move."
                : "after Reject the solution has {0}, but before the move it had {1}. Let Reject undo all of a move, also of one that was given up.");
            if (!double.IsFinite(walker.Guide))
                throw Fault($"Guide is {UserText.Number(walker.Guide)}. Give a finite number.");
        }
        _move = check.Moves;
        Compare(Evaluate(_start), atStart, "the start now has {0}, where it had {1}. Let Start make a deep copy.");
        return _steps.Count(step => step.Scores is not null);
    }

    public void Repeat(IWalker<TSolution> walker)
    {
        Start(walker, out var moveRandom);
        foreach (var (limit, scores, isAccepted) in _steps)
        {
            _move++;
            var again = Move(walker, moveRandom, limit);
            if (again is null ? scores is not null : scores is null || !again.SequenceEqual(scores))
            {
                throw Fault($"the same start, aim and random numbers gave {Describe(scores)} and then {Describe(again)}. " +
                    "Let Start reset all that a move reads, and draw only from the RandomSource that Move is given.");
            }
            Settle(walker, isAccepted);
        }
    }

    private static void Settle(IWalker<TSolution> walker, bool isAccepted)
    {
        if (isAccepted)
            walker.Accept();
        else
            walker.Reject();
    }

    private Aim Start(IWalker<TSolution> walker, out RandomSource moveRandom)
    {
        var aim = new Aim(_weights, new double[_weights.Length], sharpness: 0) { Stage = _stage, Notes = new double[NoteCount] };
        _move = 0;
        moveRandom = new RandomSource(_seed);
        walker.Start(_start, aim);
        return aim;
    }

    private double[]? Move(IWalker<TSolution> walker, RandomSource moveRandom, double limit)
    {
        var scores = new double[_objectives.Length + 1];
        return walker.Move(moveRandom, limit, new Scorecard(scores)) ? scores : null;
    }

    private double[] Evaluate(TSolution solution)
    {
        var scores = new double[_objectives.Length + 1];
        try
        {
            problem.Evaluate(rebuild(solution), new Scorecard(scores));
        }
        catch (Exception error) when (_move > 0)
        {
            throw Fault($"a snapshot cannot be evaluated, so a move or its undoing has spoilt the solution: {error.Message}", error);
        }
        return scores;
    }

    private double CostOf(double[] scores, Aim aim) => aim.Cost([.. _objectives.Select((objective, i) => objective.Orient(scores[i]))]);

    private void Compare(double[] found, double[] expected, string fault)
    {
        bool Agree(double first, double second) => first.Equals(second)
            || (double.IsFinite(second) && Math.Abs(first - second) <= check.Tolerance + Rounding * Math.Abs(second));
        if (!found.Zip(expected, Agree).All(agrees => agrees))
            throw Fault(string.Format(null, fault, Describe(found), Describe(expected)));
    }

    private string Describe(double[]? scores)
    {
        if (scores is null)
            return "no score";
        var values = string.Join(", ", _objectives.Select((objective, i) => $"{objective.Name} {UserText.Number(scores[i])}"));
        return scores[^1] == 0 ? $"({values})" : $"({values}, violation {UserText.Number(scores[^1])})";
    }

    private InvalidOperationException Fault(string what, Exception? cause = null) =>
        new(FormattableString.Invariant($"The walker of {problem.Name}, in walk {number} of seed {check.Seed}, at move {_move}: {what}"), cause);
}
