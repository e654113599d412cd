using FpspMm.Problems.Standard;
using static FpspMm.Optimizers.Tests.Each;

namespace FpspMm.Optimizers.Tests;

/// <summary>What every optimizer must do. Most of these are faults that other libraries have shipped.</summary>
[TestFixtureSource(typeof(Each), nameof(Each.Names))]
[Parallelizable(ParallelScope.All)]
public class ContractTests(string name)
{
    private IOptimizer Create(int size = 20) => Each.Create(name, size);

    [Test]
    public void It_nears_a_known_front()
    {
        // The front is sqrt(a) + sqrt(b) = sqrt(3), which leaves 9 - 9/6 of the square at (3, 3).
        var result = Create(40).Minimize(Bowls(), Budget.Evaluations(8000));
        Assert.That(Indicators.Hypervolume(result.Points, [3, 3]), Is.InRange(0.93 * 7.5, 7.5));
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

    [Test]
    public void Scores_that_are_not_finite_never_win([Values(double.NaN, double.NegativeInfinity, double.PositiveInfinity)] double bad)
    {
        var result = Create().Minimize(Bowls(x => x[0] < -1 ? [bad, -1] : TwoBowls(x)), Budget.Evaluations(3000));
        Assert.That(result.FailedEvaluations, Is.InRange(1, 1000));
        Assert.That(result.Front.Select(solution => solution.Value[0]), Is.All.GreaterThanOrEqualTo(-1));
        Assert.That(Indicators.Hypervolume(result.Points, [3, 3]), Is.GreaterThan(6));
    }

    [Test]
    public void A_run_in_which_everything_fails_ends_with_an_empty_front()
    {
        var result = Create().Minimize(Bowls(_ => throw new IOException()), Budget.Evaluations(300), new RunOptions { OnFailure = FailurePolicy.Discard });
        Assert.That((result.Front.Count, result.FailedEvaluations, result.IsFeasible), Is.EqualTo((0, 300L, false)));
    }

    [Test]
    public void An_exception_stops_the_run_and_keeps_its_work()
    {
        var seen = new List<double[]>();
        var problem = Bowls(x =>
        {
            seen.Add(seen.Count < 510 ? TwoBowls(x) : throw new IOException("licence server"));
            return seen[^1];
        });
        var failure = Assert.Throws<RunFailedException>(() => Create().Minimize(problem, Budget.Evaluations(5000)));
        Assert.That((failure.InnerException.Message, failure.Result.Evaluations, failure.Result.StopReason), Is.EqualTo(("licence server", 510L, StopReason.Failed)));
        Assert.That(Indicators.Hypervolume(failure.Result.Points, [20, 20]), Is.GreaterThan(0.97 * Indicators.Hypervolume(seen, [20, 20])));
    }

    [Test]
    public void A_constant_objective_and_a_fixed_variable_do_no_harm()
    {
        var problem = Problem.Real([(0, 1), (2, 2), (0, 1)], ["up", "flat", "down"], x => [x[0] + x[2], 7, x[1] - x[0] + x[2]]);
        var result = Create().Minimize(problem, Budget.Evaluations(3000));
        Assert.That(result.Front.Select(solution => solution.Value[1]), Is.All.EqualTo(2));
        Assert.That(Indicators.Hypervolume(result.Points, [1, 8, 2]), Is.GreaterThan(0.4));
    }

    [Test]
    public void One_maximised_objective_and_eight_minimised_ones_both_work()
    {
        var peak = Create().Minimize(Problem.Real([(-5, 5), (-5, 5)], [Objective.Maximize("height")], x => [9 - TwoBowls(x)[1]]), Budget.Evaluations(3000));
        Assert.That((peak.Front.Single()["height"], -peak.Costs[0][0]), Is.EqualTo((9.0, 9.0)).Within(0.05));
        Assert.That(Create(10).Minimize(StandardProblem.Dtlz2(8), Budget.Evaluations(200)).Front, Has.Count.GreaterThan(3));
    }

    [Test]
    public void Constraints_are_kept([Values("srn", "tnk", "bnh")] string problem)
    {
        var (result, front) = (Create(40).Minimize(StandardProblem.All[problem], Budget.Evaluations(6000)), StandardProblem.All[problem].TrueFront());
        Assert.That(result.Front.Select(solution => StandardProblem.All[problem].Evaluate(solution.Value).Violation), Is.Not.Empty.And.All.Zero);
        Assert.That(Indicators.Igd(result.Points, front), Is.LessThan(0.06 * (front[^1][0] - front[0][0])));
    }

    [Test]
    public void When_nothing_is_feasible_the_result_says_so_and_holds_the_least_infeasible()
    {
        var least = double.PositiveInfinity;
        var problem = Problem.Real([(-5, 5), (-5, 5)], ["a", "b"], (x, card) =>
        {
            card.Set(x[0], x[1]);
            card.RequireAtMost(TwoBowls(x)[1], -1);
            least = Math.Min(least, TwoBowls(x)[1] + 1);
        });
        var result = Create().Minimize(problem, Budget.Evaluations(2000));
        Assert.That((result.IsFeasible, result.Front[0].Violation), Is.EqualTo((false, least)));
        Assert.That(least, Is.LessThan(1.05));
    }

    [Test]
    public void A_warm_start_is_searched_from_and_one_outside_the_bounds_is_refused()
    {
        var problem = Problem.Real([.. Enumerable.Repeat((-5.0, 5.0), 20)], ["distance"], x => [TwoBowls(x)[0]]);
        double[] start = [.. Enumerable.Repeat(0.1, 20)];
        double TenthBest(double[][] starts) => Recorder.Run(Create(), problem, name == "sms-emoa" ? 400 : 20, starts).SelectMany(batch => batch)
            .Select(candidate => candidate.Costs[0]).Distinct().Order().ElementAt(10);
        Assert.That(TenthBest([start]), Is.LessThan(TenthBest([]) / 2));
        Assert.That(Create().Minimize(problem, Budget.Evaluations(1), warmStarts: [start]).Front.Single().Value, Is.EqualTo(start).And.Not.SameAs(start));
        Assert.That(() => Create().Minimize(Bowls(), Budget.Evaluations(9), warmStarts: [[0, 0, 0], [0, 7, 0]]),
            Throws.ArgumentException.With.Message.Contains("Warm start 1 has 7 for variable 1, outside its bounds [-5, 5]"));
    }

    [Test]
    public void History_holds_what_the_front_was_at_the_time()
    {
        var reports = new List<(long, double[][])>();
        var options = new RunOptions { KeepHistory = true, Progress = new Listener<RunProgress>(now => reports.Add((now.Iterations, [.. now.Points.Select(point => point.ToArray())]))) };
        var result = Create(4).Minimize(Bowls(), Budget.Iterations(300), options);
        Assert.That(result.History[0].Points, Is.EqualTo(reports[0].Item2).And.Not.EqualTo(result.Points));
        Assert.That(result.History[^1].Points, Is.EqualTo(result.Points));
        Assert.That(result.History.Select(entry => entry.Iterations), Is.EqualTo(Enumerable.Range(0, 75).Select(i => 1 + 4 * i).Append(300)));
    }

    [Test]
    public void A_resumed_run_equals_an_unbroken_one([Values(1, 20, 333)] int breakEvery)
    {
        using var folder = new TemporaryFolder();
        var (budget, options) = (Budget.Evaluations(breakEvery == 1 ? 45 : 700), new RunOptions { KeepHistory = true, Seed = 3 });
        var unbroken = Create().Minimize(Bowls(), budget, options, [[1, 1, 1]]);
        RunResult<double[]> resumed;
        var calls = 0;
        var starts = 0;
        do
        {
            Assert.That(++starts, Is.AtMost(unbroken.Evaluations + 1), "it does not get on");
            using var source = new CancellationTokenSource();
            var problem = Bowls(x =>
            {
                if (++calls % breakEvery == 0)
                    source.Cancel();
                return TwoBowls(x);
            });
            resumed = Create().Minimize(problem, budget, options with { Checkpoint = new(folder["run"]) { VerifiesProblem = false } }, [[1, 1, 1]], source.Token);
        }
        while (resumed.StopReason == StopReason.Cancelled);
        Assert.That(resumed.Front.Select(solution => solution.Value), Is.EqualTo(unbroken.Front.Select(solution => solution.Value)));
        Assert.That(resumed.History.Select(entry => entry.Points), Is.EqualTo(unbroken.History.Select(entry => entry.Points)));
        Assert.That(calls, Is.EqualTo(unbroken.Evaluations));
        Assert.That(starts, Is.AtLeast(unbroken.Evaluations / breakEvery).And.GreaterThan(1), "it was not broken off");
    }

    [Test]
    public async Task Ask_and_tell_and_asynchronous_evaluation_equal_a_plain_run()
    {
        var (budget, elsewhere) = (Budget.Evaluations(333), Problem.Real(Bowls().Bounds, Bowls().Objectives));
        var run = Create().AskAndTell(elsewhere, budget);
        while (run.Ask() is [.., var last])
            last.Tell(TwoBowls(last.Solution));
        var awaited = await Create().MinimizeAsync(elsewhere, budget, Evaluator.Async<double[]>(async (trial, _) =>
        {
            await Task.Yield();
            trial.Tell(TwoBowls(trial.Solution));
        }, maxConcurrency: 3));
        Assert.That(Create().Minimize(Bowls(), budget).Points, Is.EqualTo(run.Result.Points).And.EqualTo(awaited.Points));
    }

    [Test]
    public void Variables_of_every_kind_are_mixed_and_read_back_typed()
    {
        var variables = new Variables();
        var (width, count, isCoated) = (variables.Real("width", 0, 4), variables.Integer("count", -3, 9), variables.Binary("coated"));
        var (metal, order) = (variables.Choice("metal", "tin", "zinc", "lead"), variables.Permutation("order", "abcd"));
        var problem = Problem.Mixed(variables, ["faults"], v =>
        [
            Math.Abs(v.Get(width) - 1) + Math.Abs(v.Get(count) - 7) + (v.Get(isCoated) ? 0 : 1) + (v.Get(metal) == "zinc" ? 0 : 1)
                + v.Get(order).Zip("cadb").Count(pair => pair.First != pair.Second),
        ]);
        var best = Create(100).Minimize(problem, Budget.Evaluations(8000)).Front.Single().Value;
        Assert.That(best.Get(width), Is.EqualTo(1).Within(0.2));
        Assert.That(best.With(width, 1).ToString(), Is.EqualTo("width = 1, count = 7, coated = True, metal = zinc, order = [c, a, d, b]"));
    }

    [Test]
    public void A_solution_type_of_one_s_own_is_searched_or_the_message_says_what_to_add()
    {
        if (name is "mopio" or "mopso" or "ring-pso")
            Assert.That(() => Create().Minimize(new Spelling(), Budget.Evaluations(9)), Throws.TypeOf<NotSupportedException>().With.Message.Contains("Implement IRealProblem"));
        else
            Assert.That(Create().Minimize(new Spelling(), Budget.Evaluations(8000)).Front.Single().Value, Is.EqualTo("pigeon"));
    }

    private sealed class Spelling : IEvolvableProblem<string>
    {
        public IReadOnlyList<Objective> Objectives => ["mistakes"];

        public void Evaluate(string solution, Scorecard card) => card[0] = solution.Zip("pigeon").Count(pair => pair.First != pair.Second);

        public string Create(RandomSource random) => Mutate("??????", random);

        public string Mutate(string solution, RandomSource random) =>
            random.Next(6) is var i ? solution[..i] + (char)('a' + random.Next(26)) + solution[(i + 1)..] : solution;
    }
}
