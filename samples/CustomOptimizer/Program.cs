using CustomOptimizer;
using FpspMm;
using FpspMm.Optimizers;
using FpspMm.Problems.Standard;

foreach (var optimizer in new IOptimizer[] { new Nsga2(), new DifferentialEvolution() })
{
    var result = optimizer.Minimize(StandardProblem.Zdt1(), Budget.Evaluations(25_000));
    Console.WriteLine(FormattableString.Invariant($"{optimizer.Name}: hypervolume {Indicators.Hypervolume(result.Costs, [1.1, 1.1]):0.000}"));
}
