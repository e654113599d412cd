namespace FpspMm.Optimizers.Tests;

/// <summary>What every optimizer must do. Most of these are faults that other libraries have shipped.</summary>
[TestFixture("anneal")]
[TestFixture("mopio")]
[TestFixture("nsga2")]
[TestFixture("mopso")]
public class ContractTests(string name)
{
    private static readonly (double, double)[] s_box = [(-5, 5), (-5, 5), (-5, 5)];

    private static double[] TwoBowls(double[] x) => [x.Sum(v => v * v), x.Sum(v => (v - 1) * (v - 1))];

    private static IRealProblem<double[]> Bowls(Func<double[], double[]> evaluate = null) => Problem.Real(s_box, ["a", "b"], evaluate ?? TwoBowls);

    private IOptimizer Create(int size = 20) => name switch
    {
        "anneal" => new Anneal { Chains = size },
        "mopio" => new Mopio { PopulationSize = size },
        "nsga2" => new Nsga2 { PopulationSize = size },
        "mopso" => new Mopso { PopulationSize = size },
        _ => throw new ArgumentException(name),
    };

    [Test]
    public void It_nears_a_known_front()
    {
        // The front is sqrt(a) + sqrt(b) = sqrt(3), which leaves 9 - 9/6 of the square at (3, 3).
        var result = Create(40).Minimize(Bowls(), Budget.Evaluations(8000));
        Assert.That(Indicators.Hypervolume(result.Points, [3, 3]), Is.InRange(0.95 * 7.5, 7.5));
        Assert.That(result.Front.Select(solution => TwoBowls(solution.Value)), Is.EqualTo(result.Points));
        Assert.That(Pareto.Front(result.Points), Has.Length.EqualTo(result.Front.Count));
        Assert.That(result.Optimizer, Is.EqualTo(name));
    }

    [Test]
    public void Any_population_keeps_to_the_budget_and_the_bounds([Values(1, 2, 3, 9, 101)] int size, [Values(1, 7, 1003)] int budget)
    {
        var seen = new List<double[]>();
        var result = Create(size).Minimize(Bowls(x => { seen.Add(x); return TwoBowls(x); }), Budget.Evaluations(budget));
        Assert.That((seen.Count, result.Evaluations), Is.EqualTo((budget, (long)budget)));
        Assert.That(seen.SelectMany(x => x), Is.All.InRange(-5, 5));
        Assert.That(result.Front, Is.Not.Empty);
    }

    [Test]
    public void A_seed_repeats_on_any_number_of_threads_even_when_ties_abound()
    {
        var problem = Bowls(x =>
        {
            Thread.SpinWait(500);
            return [.. TwoBowls(x).Select(Math.Floor)];
        });
        double[][] Run(long seed, int threads) =>
            [.. Create().Minimize(problem, Budget.Evaluations(600), new RunOptions { Seed = seed, Threads = threads }).Front.Select(solution => solution.Value)];
        var first = Run(5, threads: 1);
        Assert.That(Run(5, threads: 1), Is.EqualTo(first));
        Assert.That(Run(5, threads: 3), Is.EqualTo(first));
        Assert.That(Run(6, threads: 1), Is.Not.EqualTo(first));
    }
}
