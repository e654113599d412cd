using FpspMm.Optimizers;

namespace FpspMm.Problems.Moulding;

internal static class Solver
{
    // Keeps a result file to about 20 MB.
    private const int OperationsPerResult = 100_000;

    private static readonly Budget s_defaultBudget = Budget.Time(TimeSpan.FromSeconds(5));

    public static MouldingResult Solve(MouldingInstance instance, Budget? budget, SolveOptions options, CancellationToken cancellation)
    {
        var run = (options.Optimizer ?? new Anneal()).Minimize(
            instance.AsProblem(options.Encoding),
            budget ?? s_defaultBudget,
            options with { FrontSize = options.FrontSize ?? Math.Clamp(OperationsPerResult / instance.Jobs.Count, 10, 100) },
            options.WarmStarts.Select(instance.Adopt),
            cancellation);
        return new MouldingResult(instance, instance.Objectives, [.. run.Front.Select(solution => solution.Value)])
        {
            Optimizer = run.Optimizer,
            Seed = run.Seed,
            Evaluations = run.Evaluations,
            Elapsed = run.Elapsed,
            StopReason = run.StopReason,
        };
    }
}
