namespace FpspMm.Problems.Moulding;

/// <summary>Turns what a search from an old plan has found into schedules of ordinary instances.</summary>
/// <param name="found">Its result, on the instance with the ties.</param>
/// <param name="timing">The pins.</param>
/// <param name="setupRate">The lateness that a unit of set-up time is worth.</param>
internal sealed class TiedResult(MouldingResult found, HeldTiming timing, double setupRate)
{
    private const int MostAlternativesEachWay = 3;

    private readonly Shop _shop = found.Instance.Shop;

    /// <summary>Whether the search has found nothing that keeps the limits better than the old plan.</summary>
    public bool AllowsOldPlan => ViolationOf(OldPlan) <= ViolationOf(found.Recommended);

    public Schedule OldPlan => field ??= new Schedule(found.Instance, _shop.Ties?.OldPlan ?? []);

    /// <summary>The front around one schedule: those that change no more, keep their pins with its releases, and do not beat it.</summary>
    public MouldingResult Around(Schedule chosen)
    {
        var plan = timing.Settle(chosen.Steps);
        var problem = MouldingProblem.For(plan.Instance, ScheduleEncoding.Direct, setupRate);
        var others = found.Front
            .Where(each => each != chosen && !Lateness.IsLate(PriceOf(each), PriceOf(chosen)))
            .Select(each => new Schedule(plan.Instance, each.Steps))
            .Where(each => timing.IsSettled(each) && Finish.Unbeaten(problem, [plan, each]).Contains(plan));
        var front = Finish.Unbeaten(problem, [plan, .. others]);
        front = front.Contains(plan) ? front : [plan];
        return new MouldingResult(plan.Instance, found.Objectives, front, Array.IndexOf(front, plan))
        {
            Optimizer = found.Optimizer,
            History = found.History,
            Seed = found.Seed,
            Evaluations = found.Evaluations,
            Elapsed = found.Elapsed,
            StopReason = found.StopReason,
        };
    }

    /// <summary>A few schedules that move fewer jobs than one, and a few that move more. Each gains on all that move fewer.</summary>
    public Schedule[] AlternativesTo(Schedule chosen, Func<Schedule, int> movedIn)
    {
        if (_shop.Ties is not { PricesChanges: true })
            return [];
        var steps = new List<(Schedule Plan, int Moved)>();
        var chosenMoves = movedIn(timing.Settle(chosen.Steps));
        var least = CostOf(OldPlan);
        var rated = found.Front.Where(each => each != chosen).Select(each => (Plan: timing.Settle(each.Steps), Cost: CostOf(each)))
            .Select(each => (each.Plan, each.Cost, Moved: movedIn(each.Plan)));
        foreach (var (plan, cost, moved) in rated.OrderBy(each => (each.Moved, each.Cost)))
        {
            least = moved >= chosenMoves ? Math.Min(least, CostOf(chosen)) : least;
            if (moved == chosenMoves || !Lateness.IsLate(least, cost))
                continue;
            least = cost;
            steps.Add((plan, moved));
        }
        return [.. steps.GroupBy(step => step.Moved > chosenMoves, step => step.Plan).SelectMany(side => Spread([.. side]))];
    }

    private static IEnumerable<Schedule> Spread(Schedule[] plans) =>
        Enumerable.Range(0, MostAlternativesEachWay).Select(i => plans[i * (plans.Length - 1) / (MostAlternativesEachWay - 1)]).Distinct();

    private double ViolationOf(Schedule schedule) => _shop.Rules.Searched.Violation(schedule.Totals);

    private double PriceOf(Schedule schedule) => found.Goals.Where(goal => goal.IsOnLines).Sum(goal => schedule.Totals[goal]);

    private double CostOf(Schedule schedule) =>
        found.Goals.Where(goal => !goal.IsOnLines).Sum(goal => goal.Weight(_shop, setupRate) * schedule.Totals[goal] ?? 0);
}
