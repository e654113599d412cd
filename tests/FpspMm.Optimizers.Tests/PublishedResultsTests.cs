using FpspMm.Problems.Standard;

namespace FpspMm.Optimizers.Tests;

[Parallelizable(ParallelScope.All)]
public class PublishedResultsTests
{
    // What is published is an optimizer's own last front.
    private static RunOptions AsPublished(int seed) => new() { Seed = seed, ReturnsOwnFront = true };

    private static double MedianHypervolume(IOptimizer optimizer, StandardProblem problem, int seeds) => Enumerable.Range(1, seeds)
        .Select(seed => Indicators.Hypervolume(optimizer.Minimize(problem, Budget.Evaluations(25_000), AsPublished(seed)).Points, [.. problem.Objectives.Select(_ => 1.1)]))
        .Order().ElementAt(seeds / 2);

    // The medians that pagmo, pymoo, jMetal, MOEA Framework, DEAP and HeuristicLib all reach, given to three decimals.
    [TestCase("zdt1", 0.869)]
    [TestCase("zdt2", 0.535)]
    [TestCase("zdt3", 1.326)]
    [TestCase("zdt4", 0.864)]
    [TestCase("zdt6", 0.494)]
    [TestCase("dtlz2", 0.697)]
    public void Nsga2_reaches_what_other_libraries_reach(string problem, double hypervolume)
    {
        var ours = MedianHypervolume(new Nsga2(), StandardProblem.All[problem], 11);
        TestContext.Out.WriteLine($"FIGURE nsga2 {problem} {ours:0.0000}");
        Assert.That(ours, Is.GreaterThanOrEqualTo(hypervolume - 0.0005));
    }

    [Test]
    public void The_many_objective_optimizers_beat_nsga2_on_dtlz2([Values("nsga3", "moead", "sms-emoa")] string name)
    {
        var ours = MedianHypervolume(Each.Create(name, 100), StandardProblem.Dtlz2(), 3);
        TestContext.Out.WriteLine($"FIGURE {name} {ours:0.0000}");
        Assert.That(ours, Is.GreaterThan(MedianHypervolume(new Nsga2(), StandardProblem.Dtlz2(), 3) + 0.02));
    }

    [TestCase("mmf1", 66.8, 400)]
    [TestCase("mmf4", 115.3, 400)]
    [TestCase("sym-part", 21.5, 396)]
    public void The_ring_pso_reaches_its_published_psp(string name, double published, int referencePoints)
    {
        var (problem, set) = (StandardProblem.All[name], StandardProblem.All[name].TrueSet(referencePoints));
        var psp = Enumerable.Range(1, 3).Average(seed =>
        {
            double[][] positions = [.. new RingPso().Minimize(problem, Budget.Iterations(100), AsPublished(seed)).Front.Select(solution => solution.Value)];
            return Indicators.CoverRate(positions, set) / Indicators.Igdx(positions, set);
        });
        TestContext.Out.WriteLine($"FIGURE psp {name} {psp:0.0}");
        Assert.That(psp, Is.EqualTo(published).Within(15).Percent);
    }
}
