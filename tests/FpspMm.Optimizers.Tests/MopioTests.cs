namespace FpspMm.Optimizers.Tests;

public class MopioTests
{
    private static readonly IRealProblem<double[]> s_bowl = Problem.Real([(-9, 9), (-9, 9)], ["distance"], x => [1 + x[0] * x[0] + x[1] * x[1]]);

    /// <summary>How far along the way from one point to another a third lies, in each variable.</summary>
    private static double[] Shares(Candidate from, double[] to, Candidate at) =>
        [.. to.Select((target, i) => (at.Position[i] - from.Position[i]) / (target - from.Position[i]))];

    [Test]
    public void Without_inertia_a_pigeon_flies_part_of_the_way_to_the_best_of_its_ring_neighbours()
    {
        var batches = Recorder.Run(new Mopio { PopulationSize = 12, CompassFactor = 1000, DrawOncePerPigeon = true }, s_bowl, iterations: 20);
        var followers = 0;
        for (var i = 0; i < 12; i++)
        {
            // At first NBA{i} = PBA{i}, so nobody moves until the archives have been shared.
            Assert.That(batches[1][i].Position.ToArray(), Is.EqualTo(batches[0][i].Position.ToArray()));
            var leader = new[] { (i + 11) % 12, i, (i + 1) % 12 }.Select(j => batches[1][j]).MinBy(pigeon => pigeon.Costs[0]);
            if (leader == batches[1][i])
                continue;
            var shares = Shares(batches[1][i], leader.Position.ToArray(), batches[2][i]);
            Assert.That(shares[0], Is.InRange(0, 1).And.EqualTo(shares[1]).Within(1e-9));
            followers++;
        }
        Assert.That(followers, Is.GreaterThanOrEqualTo(6));
    }

    [Test]
    public void A_lone_leader_s_velocity_decays_as_equation_16_says()
    {
        // Wherever it flies is better than before, so it is always its own leader and only inertia is left.
        var calls = 0;
        var problem = Problem.Real([(-1000, 1000)], ["age"], _ => [-calls++]);
        var path = Recorder.Run(new Mopio { PopulationSize = 1, CompassFactor = 1.5 }, problem, 20, [[0.0]]).Select(batch => batch[0].Position[0]).ToArray();
        Assert.That((path[2] - path[1]) / (path[1] - path[0]), Is.EqualTo(Math.Exp(-1.5 * 2)).Within(1e-9));
        Assert.That((path[3] - path[2]) / (path[2] - path[1]), Is.EqualTo(Math.Exp(-1.5 * 3)).Within(1e-9));
    }

    [TestCase(false)]
    [TestCase(true)]
    public void The_landmark_operator_heads_for_the_weighted_centre_of_equation_14(bool asPrinted)
    {
        // With two iterations, the second is the first of the landmark operator, and Np is all three pigeons.
        double[][] starts = [[1, 2], [3, 1], [2, 4]];
        double[] fitness = [1.0 / 6, 1.0 / 11, 1.0 / 21];
        double[] centre = [.. Enumerable.Range(0, 2).Select(v => starts.Zip(fitness, (x, w) => x[v] * w).Sum() / fitness.Sum() / (asPrinted ? 3 : 1))];
        var batches = Recorder.Run(new Mopio { PopulationSize = 3, DrawOncePerPigeon = true, CentreAsPrinted = asPrinted }, s_bowl, 2, starts);
        foreach (var shares in batches[0].Zip(batches[1], (from, at) => Shares(from, centre, at)))
            Assert.That(shares[0], Is.InRange(0, 1).And.EqualTo(shares[1]).Within(1e-9));
    }

    [Test]
    public void Np_halves_to_one_so_the_flock_ends_on_its_best_pigeon()
    {
        var batches = Recorder.Run(new Mopio { PopulationSize = 8 }, s_bowl, iterations: 200);
        var best = batches.SelectMany(batch => batch).Min(pigeon => pigeon.Costs[0]);
        Assert.That(batches[^1].Select(pigeon => pigeon.Costs[0]), Is.All.EqualTo(best).Within(1e-9));
    }

    [Test]
    public void Small_archives_lose_no_point_from_the_result()
    {
        var problem = Problem.Real([(-4, 4), (-4, 4)], ["a", "b"], x => [x[0] * x[0] + x[1] - 9, (x[0] - 2) * (x[0] - 2) - x[1] - 9]);
        var recorder = new Recorder(new Mopio { PopulationSize = 6, PersonalArchiveSize = 1, NeighbourhoodArchiveSize = 1 });
        var result = recorder.Minimize(problem, Budget.Iterations(30));
        var seen = recorder.Batches.SelectMany(batch => batch).Select(pigeon => pigeon.Costs.ToArray()).DistinctBy(costs => (costs[0], costs[1])).ToList();
        Assert.That(result.Points, Has.Count.GreaterThan(6).And.EquivalentTo(seen.Where(point => !seen.Any(other => TestData.Dominates(other, point)))));
    }
}
