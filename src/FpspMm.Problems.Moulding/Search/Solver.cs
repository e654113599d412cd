using FpspMm.Optimizers;

namespace FpspMm.Problems.Moulding;

internal static class Solver
{
    private static readonly Budget s_defaultBudget = Budget.Time(TimeSpan.FromSeconds(5));

    public static MouldingResult Solve(MouldingInstance instance, Budget? budget, SolveOptions options, CancellationToken cancellation)
    {
        var run = (options.Optimizer ?? new Nsga2()).Minimize(instance.AsProblem(), budget ?? s_defaultBudget, options, null, cancellation);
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
