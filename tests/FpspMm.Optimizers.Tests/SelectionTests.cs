namespace FpspMm.Optimizers.Tests;

/// <summary>Without crossover or mutation a child is a copy, which shows who was picked as a parent.</summary>
public class SelectionTests
{
    private static readonly Variation s_copying = new() { CrossoverProbability = 0, MutationProbability = 0 };

    private static double[] Parents(IOptimizer optimizer, IProblem<double[]> problem, double[] members) =>
        [.. Enumerable.Range(1, 100).SelectMany(seed => Recorder.Run(optimizer, problem, 2, members.Select(x => new[] { x }), seed)[1]).Select(child => child.Position[0])];

    [Test]
    public void Nsga2_draws_parents_by_tournament()
    {
        // Everyone competes twice a generation: the best always wins, and the worst never.
        var parents = Parents(new Nsga2 { PopulationSize = 4, Variation = s_copying }, Problem.Real([(0, 9)], x => [x[0], x[0]]), [1, 2, 3, 4]);
        Assert.That((parents.Count(x => x == 1), parents.Count(x => x == 4)), Is.EqualTo((200, 0)));
    }

    [Test]
    public void Nsga2_knows_the_crowding_of_fronts_that_are_not_the_last()
    {
        // Of the first front, 0.5 has the nearest neighbours and 0.49 and 0.51 the next nearest. 9 is a second front.
        var problem = Problem.Real([(0, 9)], x => [x[0], x[0] > 1 ? 9 : 1 - x[0]]);
        var parents = Parents(new Nsga2 { PopulationSize = 6, Variation = s_copying }, problem, [0.5, 0.49, 0.51, 0, 1, 9]);
        Assert.That(parents.Count(x => x == 0.5), Is.InRange(20, 60), "it beats only the one member of the second front");
        Assert.That(parents.Count(x => x is 0 or 1), Is.InRange(330, 390));
    }

    [Test]
    public void Nsga3_s_tournament_prefers_the_smaller_violation()
    {
        var problem = Problem.Real([(0, 9)], ["a", "b"], (x, card) =>
        {
            card.Set(-x[0], -x[0]);
            card.RequireAtMost(x[0], 1);
        });
        var parents = Parents(new Nsga3 { PopulationSize = 4, Variation = s_copying }, problem, [1, 2, 3, 4]);
        Assert.That((parents.Count(x => x == 1), parents.Count(x => x == 4)), Is.EqualTo((200, 0)));
    }
}
