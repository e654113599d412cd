using BenchmarkDotNet.Attributes;
using FpspMm.Optimizers;

namespace FpspMm.Benchmarks;

/// <summary>NSGA-II on evaluations of rising cost: a second thread must never lose, and should win once they are dear.</summary>
public class ThreadBenchmarks
{
    [Params(1, 100, 1000, 10_000)]
    public int RootsPerEvaluation { get; set; }

    [Benchmark(Baseline = true)]
    public object OneThread() => Run(1);

    [Benchmark]
    public object TwoThreads() => Run(2);

    private RunResult<double[]> Run(int threads)
    {
        var problem = Problem.Real([(0, 1), (0, 1)], ["a", "b"], x =>
        {
            var sum = x[1];
            for (var i = 0; i < RootsPerEvaluation; i++)
                sum = Math.Sqrt(sum + x[1]);
            return [x[0], sum - x[0]];
        });
        return new Nsga2().Minimize(problem, Budget.Evaluations(5000), new RunOptions { Threads = threads });
    }
}
