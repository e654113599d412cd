using FpspMm.Problems.Standard;
using static FpspMm.Optimizers.Tests.Landscapes;

namespace FpspMm.Optimizers.Tests;

[Parallelizable(ParallelScope.All)]
public class AdaptiveDeTests
{
    // Rastrigin needs a low crossover rate and a rotation a high one, so no fixed rate would pass.
    [Test]
    public void It_tunes_itself_to_separate_and_to_interacting_variables()
    {
        static double Least(Func<double[], double> cost) => new AdaptiveDe().Minimize(InBox(10, cost), Budget.Evaluations(22_000)).Costs[0][0];

        Assert.That(Least(Rastrigin), Is.LessThan(1e-3));
        Assert.That(Least(RotatedEllipsoid), Is.LessThan(1e-8));
    }

    // The medians that other libraries' NSGA-II reach.
    [TestCase("zdt1", 0.869)]
    [TestCase("zdt2", 0.535)]
    [TestCase("dtlz2", 0.697)]
    public void Its_fronts_are_as_good_as_those_of_NSGA_II(string name, double hypervolume)
    {
        var problem = StandardProblem.All[name];

        var result = new AdaptiveDe().Minimize(problem, Budget.Evaluations(25_000));

        Assert.That(Indicators.Hypervolume(result.Costs, [.. problem.Objectives.Select(_ => 1.1)]), Is.GreaterThan(hypervolume));
    }
}
