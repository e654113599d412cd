using static FpspMm.Optimizers.Tests.Landscapes;

namespace FpspMm.Optimizers.Tests;

/// <summary>What the optimizers for one objective must do.</summary>
[TestFixture("cma-es")]
[TestFixture("diagonal cma-es")]
[TestFixture("de")]
[Parallelizable(ParallelScope.All)]
public class OneObjectiveTests(string kind)
{
    private IOptimizer Create(int? size = null) => kind switch
    {
        "cma-es" => new CmaEs { PopulationSize = size },
        "diagonal cma-es" => new CmaEs { PopulationSize = size, FullCovarianceLimit = 0 },
        _ => new AdaptiveDe { PopulationSize = size ?? 20 },
    };

    [Test]
    public void Any_population_keeps_to_the_budget_and_the_bounds([Values(2, 3, 9, 101)] int size, [Values(1, 7, 1003)] int budget)
    {
        var seen = new List<double[]>();
        var problem = InBox(3, x =>
        {
            seen.Add(x);
            return Sphere(x);
        });

        var result = Create(size).Minimize(problem, Budget.Evaluations(budget));

        Assert.That(seen, Has.Count.EqualTo(budget));
        Assert.That(seen.SelectMany(x => x).Max(Math.Abs), Is.AtMost(5));
        Assert.That(result.Costs[0][0], Is.EqualTo(seen.Min(Sphere)));
    }

    [Test]
    public void A_stated_violation_guides_the_search_when_the_objective_is_left_unset()
    {
        var problem = Problem.Real([.. Enumerable.Repeat((-5.0, 5.0), 6)], ["cost"], (x, card) =>
        {
            card.RequireAtMost(Sphere(x), 0.25);
            if (Sphere(x) <= 0.25)
                card.Set(Sphere(x));
        });

        Assert.That(Create().Minimize(problem, Budget.Evaluations(3000)).Points.Single()[0], Is.LessThan(0.01));
    }

    [Test]
    public void A_stored_checkpoint_keeps_its_work_and_goes_on()
    {
        using var folder = new TemporaryFolder();
        File.Copy(Places.InRepository($"tests/Fixtures/version-2/{kind.Replace(' ', '-')}.checkpoint"), folder["run"]);
        var calls = 0;
        var problem = InBox(3, x =>
        {
            calls++;
            return x.Sum(v => v * v);
        });

        var result = Create(8).Minimize(problem, Budget.Evaluations(900), new RunOptions { Checkpoint = new(folder["run"]) });

        // The file holds 100 evaluations, and resuming checks one.
        Assert.That(calls, Is.EqualTo(900 - 100 + 1));
        Assert.That(result.Points.Single()[0], Is.LessThan(1e-4));
    }

    [Test]
    public void A_seed_repeats_on_any_number_of_threads_even_when_ties_abound()
    {
        var problem = InBox(6, x => Math.Floor(Sphere(x)));
        double[] Run(long seed, int threads) =>
            Create().Minimize(problem, Budget.Evaluations(600), new RunOptions { Seed = seed, Threads = threads }).Front.Single().Value;

        Assert.That(Run(5, threads: 3), Is.EqualTo(Run(5, threads: 1)).And.Not.EqualTo(Run(6, threads: 1)));
    }

    // The terraces make CMA-ES restart within the longer runs.
    [TestCase(1, 30)]
    [TestCase(100, 1500)]
    [TestCase(333, 1500)]
    public void A_resumed_run_evaluates_what_an_unbroken_one_does(int breakEvery, int evaluations)
    {
        using var folder = new TemporaryFolder();
        var unbroken = new List<double[]>();
        var resumed = new List<double[]>();
        StopReason Run(List<double[]> seen, Checkpoint checkpoint)
        {
            using var source = new CancellationTokenSource();
            var problem = InBox(3, x =>
            {
                seen.Add(x);
                if (checkpoint is not null && seen.Count % breakEvery == 0)
                    source.Cancel();
                return Math.Floor(10 * Sphere(x));
            });
            return Create().Minimize(problem, Budget.Evaluations(evaluations), new RunOptions { Checkpoint = checkpoint }, [[1, 1, 1]], source.Token).StopReason;
        }

        Run(unbroken, checkpoint: null);
        var breaks = 0;
        while (Run(resumed, new Checkpoint(folder["run"]) { VerifiesProblem = false }) == StopReason.Cancelled)
            Assert.That(++breaks, Is.AtMost(evaluations), "it does not get on");

        Assert.That(resumed, Is.EqualTo(unbroken));
        Assert.That(breaks, Is.AtLeast(evaluations / breakEvery - 1));
    }

    [Test]
    public void An_optimum_on_the_bounds_is_reached_beside_a_fixed_variable()
    {
        var problem = Problem.Real([(1, 4), (2, 2), (-7, 3), (0, 1)], [Objective.Maximize("gain")], x => [x[2] - x[0] - Math.Pow(x[3] - 0.99, 2)]);

        var best = Create().Minimize(problem, Budget.Evaluations(3000)).Front.Single().Value;

        Assert.That(best, Is.EqualTo([1, 2, 3, 0.99]).Within(1e-5));
    }

    [Test]
    public void A_problem_whose_variables_are_all_fixed_has_its_one_solution()
    {
        var result = Create().Minimize(Problem.Real([(2, 2), (3, 3)], ["sum"], x => [x.Sum()]), Budget.Evaluations(100));

        Assert.That(result.Costs.Single().Single(), Is.EqualTo(5));
    }

    [Test]
    public void Ranges_may_differ_by_fifteen_orders_of_magnitude()
    {
        var problem = Problem.Real([(0, 1e-3), (-1, 1), (-1e6, 1e7), (-1e12, 1e12)], ["cost"], x => [x.Sum(v => Math.Pow(v - 1e-4, 2))]);

        var best = Create().Minimize(problem, Budget.Evaluations(8000)).Front.Single().Value;

        Assert.That(best, Is.All.EqualTo(1e-4).Within(1e-7));
    }

    [Test]
    public void A_constraint_that_cuts_off_the_optimum_is_kept()
    {
        var problem = Problem.Real([(-5, 5), (-5, 5), (-5, 5)], ["cost"], (x, card) =>
        {
            card[0] = x.Sum(v => v * v);
            card.RequireAtMost(3, x.Sum());
        });

        var result = Create().Minimize(problem, Budget.Evaluations(4000));

        // A diagonal covariance cannot lie along a slanting constraint, and only creeps along it.
        var tolerance = kind == "diagonal cma-es" ? 0.1 : 1e-6;
        Assert.That(result.Costs[0][0], Is.InRange(3 - 1e-12, 3 + tolerance));
    }

    [Test]
    public void The_small_part_of_the_box_where_evaluations_work_is_found([Values(double.NaN, double.NegativeInfinity)] double bad)
    {
        var problem = InBox(3, x => x.Min() < 2 ? bad : x.Sum(v => Math.Pow(v - 3, 2)));

        var result = Create().Minimize(problem, Budget.Evaluations(4000));

        Assert.That(result.FailedEvaluations, Is.Positive);
        Assert.That(result.Costs[0][0], Is.InRange(0, 1e-6));
    }

    [Test]
    public void A_run_in_which_everything_fails_ends_with_an_empty_front()
    {
        var result = Create().Minimize(InBox(3, _ => double.NaN), Budget.Evaluations(300), warmStarts: [[1, 1, 1]]);

        Assert.That((result.Front.Count, result.FailedEvaluations), Is.EqualTo((0, 300L)));
    }

    [Test]
    public void The_best_warm_start_is_searched_from_though_it_is_the_last_of_many()
    {
        var poor = Enumerable.Range(0, 30).Select(i => Enumerable.Repeat(5 - 0.01 * i, 20).ToArray());
        double[] good = [.. Optimum(20).Select(value => value + 0.1)];

        var batches = Recorder.Run(Create(10), InBox(20, Sphere), iterations: 20, [.. poor, good]);

        Assert.That(batches[^1].Min(candidate => candidate.Costs[0]), Is.LessThan(5));
    }
}
