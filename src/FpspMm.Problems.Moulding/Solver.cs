using FpspMm.Optimizers;

namespace FpspMm.Problems.Moulding;

internal static class Solver
{
    // Keeps a result file to about 20 MB.
    private const int OperationsPerResult = 100_000;

    private static readonly Budget s_defaultBudget = Budget.Time(TimeSpan.FromSeconds(5));

    public static MouldingResult Solve(MouldingInstance instance, Budget? budget, SolveOptions options, Anchor? anchor, CancellationToken cancellation)
    {
        var run = (options.Optimizer ?? new Anneal()).Minimize(
            MouldingProblem.For(instance, options.Encoding, anchor),
            budget ?? s_defaultBudget,
            options with { FrontSize = null },
            options.WarmStarts.Select(instance.Adopt),
            cancellation);

        // The recommendation is made on the whole front, and thinning must not drop it.
        Schedule[] front = [.. run.Front.Select(solution => solution.Value)];
        var recommended = Recommendation.IndexIn(front, instance.Objectives, anchor?.OldPlan.Totals);
        var size = options.FrontSize ?? Math.Clamp(OperationsPerResult / instance.Jobs.Count, 10, 100);
        var kept = Pareto.Thin(run.Costs, size);
        if (!kept.Contains(recommended))
            kept = [.. (size == 1 ? [] : Pareto.Thin(run.Costs, size - 1)).Append(recommended).Order()];
        return new MouldingResult(instance, instance.Objectives, [.. kept.Select(i => front[i])], Array.IndexOf(kept, recommended))
        {
            Optimizer = run.Optimizer,
            History = run.History,
            Seed = run.Seed,
            Evaluations = run.Evaluations,
            Elapsed = run.Elapsed,
            StopReason = run.StopReason,
        };
    }
}
