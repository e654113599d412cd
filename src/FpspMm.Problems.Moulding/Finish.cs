namespace FpspMm.Problems.Moulding;

/// <summary>Shares out a little work after a search, to settle the ties in each schedule of its front, the recommended one most.</summary>
internal sealed class Finish(MouldingProblem problem, long seed, long evaluations, CancellationToken cancellation)
{
    // The recommended schedule gets a move for every so many evaluations of the search, and its first ones sooner.
    // All the others together get as many.
    private const int EvaluationsPerMove = 100;
    private const int EvaluationsPerFirstMove = 10;
    private const int FirstMoves = 10_000;
    private const int MostMovesPerJob = 5_000;
    private const int MostMoves = 400_000;

    // Each trial may time much of the schedule, so tidying a very large one would take minutes.
    private const int MostLotsTimedInTidying = 1_500_000;
    private const int MostLotsTimedInSorting = 3_000_000;

    private readonly Polisher _polisher = new(problem.Terrain, problem.Goals);
    private readonly LikeOrders _likeOrders = new(problem.Instance.Shop, problem.Goals);
    private readonly Ties? _ties = problem.Instance.Shop.Ties;
    private readonly RandomSource _random = new(seed);

    /// <summary>The front, without any schedule that another now beats.</summary>
    public Schedule[] Apply(Schedule[] front, int recommended)
    {
        var earned = Math.Max(evaluations / EvaluationsPerMove, Math.Min(evaluations / EvaluationsPerFirstMove, FirstMoves));
        var moves = Math.Min(earned, Math.Min(MostMovesPerJob * problem.Instance.Jobs.Count, MostMoves));
        Schedule[] polished = [.. front.Select((schedule, i) => Polish(schedule, moves, share: i == recommended ? 1 : 1.0 / front.Length))];

        // Of equal ones the first stays, so the recommended one leads.
        return Unbeaten(problem, [polished[recommended], .. polished]);
    }

    private Schedule Polish(Schedule schedule, long moves, double share)
    {
        var steps = schedule.Steps;

        // In a replan, changing nothing is worth more than slack.
        if (_ties is null && _polisher.HasTies && share * moves >= 1)
            steps = _polisher.Improve(steps, (long)(share * moves), _random, cancellation);
        if (schedule.Steps != _ties?.OldPlan && (problem.Terrain.HasWear || steps.Length > problem.Instance.Jobs.Count))
            steps = _polisher.Tidy(steps, (long)(share * MostLotsTimedInTidying));
        if (problem.Instance.Shop.Rules.HasDueDates)
            steps = _likeOrders.Sort(steps, (long)(share * MostLotsTimedInSorting));
        return steps == schedule.Steps ? schedule : new Schedule(schedule.Instance, steps);
    }

    /// <summary>Those that keep the limits best, scored anew by the reference timing, and in ascending order of the objectives.</summary>
    public static Schedule[] Unbeaten(MouldingProblem problem, Schedule[] schedules)
    {
        schedules = Least(schedules, each => problem.Instance.Shop.Rules.Searched.Violation(each.Totals));
        schedules = Least(schedules, each => each.Overrun);
        var costs = Array.ConvertAll(schedules, schedule => schedule.Totals.In(problem.Goals));
        for (var axis = 0; axis < problem.Goals.Length; axis++)
        {
            var values = Array.ConvertAll(costs, each => each[axis]);
            NearValues.Merge(values, problem.Objectives[axis].Tolerance);
            for (var i = 0; i < costs.Length; i++)
                costs[i][axis] = values[i];
        }
        return Array.ConvertAll(Pareto.Front(costs), i => schedules[i]);
    }

    private static Schedule[] Least(Schedule[] schedules, Func<Schedule, double> excess)
    {
        var least = schedules.Min(excess);
        return Array.FindAll(schedules, each => !Lateness.IsLate(excess(each), least));
    }
}
