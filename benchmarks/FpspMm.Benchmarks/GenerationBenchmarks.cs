using BenchmarkDotNet.Attributes;
using FpspMm.Optimizers;
using FpspMm.Problems.Standard;

namespace FpspMm.Benchmarks;

/// <summary>The cost of a generation at two population sizes, as the mean over a run of 100 on one thread.</summary>
public class GenerationBenchmarks
{
    private const int Generations = 100;

    [Params("nsga2", "mopio", "mopso")]
    public string Optimizer { get; set; } = "";

    [Params("zdt1", "dtlz2")]
    public string Problem { get; set; } = "";

    [Benchmark(Baseline = true, OperationsPerInvoke = Generations)]
    public object Population100() => Run(100);

    [Benchmark(OperationsPerInvoke = Generations)]
    public object Population1000() => Run(1000);

    private RunResult<double[]> Run(int size)
    {
        IOptimizer[] all = [new Nsga2 { PopulationSize = size }, new Mopio { PopulationSize = size }, new Mopso { PopulationSize = size }];
        var options = new RunOptions { Threads = 1, ReturnsOwnFront = true };
        return all.Single(each => each.Name == Optimizer).Minimize(StandardProblem.All[Problem], Budget.Iterations(Generations), options);
    }
}
