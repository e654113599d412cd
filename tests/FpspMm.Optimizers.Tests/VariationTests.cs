namespace FpspMm.Optimizers.Tests;

public class VariationTests
{
    private const int Count = 40_000;

    private static double[] Children(Variation variation, double mother, double father, double lower, double upper)
    {
        var probe = new Probe(variation);
        probe.Minimize(Problem.Real([(lower, upper)], ["f"], x => x), Budget.Iterations(1));
        var random = new RandomSource(2);
        return [.. Enumerable.Range(0, Count).Select(_ => probe.Breeder.Breed(probe.Space.At([mother]), probe.Space.At([father]), random).First.Position[0])];
    }

    [TestCase(20, 0.95)]
    [TestCase(20, 1.05)]
    [TestCase(2.5, 0.6)]
    [TestCase(2.5, 1.5)]
    public void Crossover_spreads_children_by_the_published_distribution(double index, double spread)
    {
        var variation = new Variation { CrossoverProbability = 1, CrossoverIndex = index, MutationProbability = 0 };
        var crossed = Children(variation, -1, 1, -1e6, 1e6).Where(child => child != -1).ToArray();
        var expected = spread <= 1 ? Math.Pow(spread, index + 1) / 2 : 1 - Math.Pow(spread, -index - 1) / 2;
        Assert.That((double)crossed.Length / Count, Is.EqualTo(0.5).Within(0.01));
        Assert.That(crossed.Average(child => Math.Abs(child) <= spread ? 1 : 0), Is.EqualTo(expected).Within(0.012));
        Assert.That(crossed.Average(Math.Sign), Is.EqualTo(0).Within(0.03));
    }

    [TestCase(20, 0.05)]
    [TestCase(8.5, 0.1)]
    public void Mutation_steps_by_the_published_distribution(double index, double step)
    {
        var children = Children(new Variation { CrossoverProbability = 0, MutationProbability = 0.4, MutationIndex = index }, 0.5, 0.5, 0, 1);
        var mutated = children.Where(child => child != 0.5).ToArray();
        Assert.That((double)mutated.Length / Count, Is.EqualTo(0.4).Within(0.01));
        Assert.That(mutated.Average(child => Math.Abs(child - 0.5) <= step ? 1 : 0), Is.EqualTo(1 - Math.Pow(1 - step, index + 1)).Within(0.015));
    }

    [Test]
    public void Both_operators_are_bounded_rather_than_clipped() => Assert.That(
        Children(new Variation { CrossoverIndex = 1, MutationIndex = 1 }, 0.01, 0.98, 0, 1), Is.All.GreaterThan(0).And.All.LessThan(1));

    private sealed class Probe(Variation variation) : IOptimizer
    {
        public Breeder Breeder { get; private set; }

        public RealSpace Space { get; private set; }

        public ISearch Start(SearchContext context)
        {
            (Breeder, Space) = (variation.For(context), context.RealSpace);
            return new Nsga2().Start(context);
        }
    }
}
