using FpspMm.Problems.Moulding;

namespace FpspMm.Cli;

/// <summary>Gets the solver compiled on an idle core while the call and the instance are read, so that it does not come out of the budget.</summary>
internal static class Warmup
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(SolveTinyInstance) { IsBackground = true }.Start();
    }

    private static void SolveTinyInstance() =>
        InstanceGenerator.Generate(jobs: 12, machines: 2, moulds: 3, seed: 1).Solve(Budget.Evaluations(3_000), new SolveOptions { Threads = 1 });
}
