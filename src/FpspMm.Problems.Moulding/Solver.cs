using System.Diagnostics;
using System.Runtime.ExceptionServices;
using FpspMm.Optimizers;

namespace FpspMm.Problems.Moulding;

internal static class Solver
{
    // Keeps a result file to about 20 MB.
    private const int OperationsPerResult = 100_000;

    // Finishing can make one schedule beat another, so a few more go into it than are wanted.
    private const double SpareShare = 1.25;

    private static readonly Budget s_defaultBudget = Budget.Time(TimeSpan.FromSeconds(5));

    public static MouldingResult Solve(MouldingInstance instance, Budget? budget, SolveOptions options, CancellationToken cancellation)
    {
        var optimizer = options.Optimizer ?? new Anneal();
        var problem = MouldingProblem.For(instance, options.Encoding, options.SetupRate);
        var run = Search(optimizer, problem, budget ?? s_defaultBudget, options, cancellation);

        var clock = Stopwatch.StartNew();

        Totals? oldTotals = instance.Shop.Ties is { } ties ? new Schedule(instance, ties.OldPlan).Totals : null;
        int Recommend(Schedule[] schedules) =>
            Recommendation.IndexIn(schedules.Select(each => each.Totals), problem.Goals, options.SetupRate, oldTotals, instance.Shop);
        var size = options.FrontSize ?? Math.Clamp(OperationsPerResult / instance.Jobs.Count, 10, 100);
        Schedule[] front = [.. run.Front.Select(solution => solution.Value)];
        var costs = run.Costs;
        var recommended = Recommend(front);
        if (!instance.Shop.Rules.Searched.IsEmpty)
        {
            front = Finish.Unbeaten(problem, front);
            costs = Array.ConvertAll(front, schedule => schedule.Totals.In(problem.Goals));
            recommended = Recommend(front);
        }

        if (optimizer.AllowsFinishing && options.Encoding != ScheduleEncoding.Paper)
        {
            (front, recommended) = Thin(front, costs, (int)Math.Min(front.Length, SpareShare * size), recommended);
            front = new Finish(problem, run.Seed, run.Evaluations, cancellation).Apply(front, recommended);
            costs = Array.ConvertAll(front, schedule => schedule.Totals.In(problem.Goals));
            recommended = Recommend(front);
        }
        (front, recommended) = Thin(front, costs, size, recommended);
        return new MouldingResult(instance, instance.Objectives, front, recommended)
        {
            Optimizer = run.Optimizer,
            History = run.History,
            Seed = run.Seed,
            Evaluations = run.Evaluations,
            Elapsed = run.Elapsed + clock.Elapsed,
            StopReason = run.StopReason,
        };
    }

    private static RunResult<Schedule> Search(IOptimizer optimizer, MouldingProblem problem, Budget budget, SolveOptions options, CancellationToken cancellation)
    {
        try
        {
            Schedule[] oldPlan = problem.Instance.Shop.Ties is { } ties ? [new Schedule(problem.Instance, ties.OldPlan)] : [];
            var starts = oldPlan.Concat(options.WarmStarts.Select(problem.Instance.Adopt));
            return optimizer.Minimize(problem, budget, options with { FrontSize = null }, starts, cancellation);
        }
        catch (RunFailedException failure) when (failure.InnerException is RuleException cause)
        {
            ExceptionDispatchInfo.Throw(cause);
            throw;
        }
    }

    /// <summary>The recommendation is made on the whole front, and thinning must not drop it.</summary>
    private static (Schedule[] Front, int Recommended) Thin(Schedule[] front, IReadOnlyList<IReadOnlyList<double>> costs, int size, int recommended)
    {
        var kept = Pareto.Thin(costs, size);
        if (!kept.Contains(recommended))
            kept = [.. (size == 1 ? [] : Pareto.Thin(costs, size - 1)).Append(recommended).Order()];
        return (Array.ConvertAll(kept, i => front[i]), Array.IndexOf(kept, recommended));
    }
}
