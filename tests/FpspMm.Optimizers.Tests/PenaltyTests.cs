namespace FpspMm.Optimizers.Tests;

/// <summary>MOPIO and the ring PSO are left out: the crowding distance of their papers scales by the whole range.</summary>
[Parallelizable(ParallelScope.All)]
public class PenaltyTests
{
    [Test]
    public void A_penalty_on_the_front_does_not_set_the_scale(
        [Values("anneal", "nsga2", "nsga3", "moead", "mopso", "sms-emoa")] string name, [Values(1e6, 1e12)] double penalty)
    {
        double Volume(double inStrip)
        {
            var problem = Problem.Real([.. Enumerable.Repeat((0.0, 1.0), 5)], x =>
            {
                var distance = 1 + x[1..].Sum();
                return [x[0], x[0] < 0.05 ? inStrip : distance - Math.Sqrt(x[0] * distance)];
            });
            var results = Enumerable.Range(1, 3).Select(seed => Each.Create(name, 40).Minimize(problem, Budget.Evaluations(2400), seed));
            return results.Average(result => Indicators.Hypervolume(result.Costs, [1.1, 1.1]));
        }

        Assert.That(Volume(penalty), Is.GreaterThan(0.9 * Volume(inStrip: 2)));
    }
}
