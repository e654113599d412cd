using static FpspMm.Optimizers.Tests.Each;

namespace FpspMm.Optimizers.Tests;

/// <summary>With every optimizer, no evaluation need be paid for twice.</summary>
[TestFixtureSource(typeof(Each), nameof(Each.Names))]
[Parallelizable(ParallelScope.All)]
public class DearProblemTests(string name)
{
    private IOptimizer Create(int size = 8) => Each.Create(name, size);

    private static FunctionProblem<Assignment> Grid(int side, Action<(int, int)> onCall)
    {
        var variables = new Variables();
        var row = variables.Integer("row", 1, side);
        var column = variables.Integer("column", 1, side);
        return Problem.Mixed(variables, ["a", "b"], v =>
        {
            onCall((v.Get(row), v.Get(column)));
            return [v.Get(row) + v.Get(column), Math.Pow(v.Get(row) - side, 2) + v.Get(column)];
        });
    }

    [Test]
    public void A_repeated_solution_is_evaluated_once_and_costs_no_budget([Values(3, 30)] int side)
    {
        var calls = new List<(int, int)>();
        var problem = Grid(side, calls.Add);

        var result = Create().Minimize(problem, Budget.Evaluations(60), new RunOptions { ReusesScores = true });

        Assert.That(calls, Is.Unique.And.Count.EqualTo(result.Evaluations));
        Assert.That(result.StopReason, Is.EqualTo(calls.Count == 60 ? StopReason.Evaluations : StopReason.Exhausted));
        Assert.That(result.Front.Select(solution => problem.Evaluate(solution.Value).Objectives), Is.EqualTo(result.Points));
    }

    [Test]
    public void Known_scores_outlive_a_checkpoint()
    {
        using var folder = new TemporaryFolder();
        var options = new RunOptions { ReusesScores = true };
        var unbroken = new List<(int, int)>();
        Create().Minimize(Grid(12, unbroken.Add), Budget.Evaluations(50), options);

        var calls = new List<(int, int)>();
        using var source = new CancellationTokenSource();
        var problem = Grid(12, cell =>
        {
            calls.Add(cell);
            if (calls.Count == 19)
                source.Cancel();
        });
        options = options with { Checkpoint = new(folder["run"]) { VerifiesProblem = false } };
        Create().Minimize(problem, Budget.Evaluations(50), options, cancellationToken: source.Token);
        Create().Minimize(problem, Budget.Evaluations(50), options);

        Assert.That(calls, Is.EqualTo(unbroken).And.Count.GreaterThan(19));
    }

    [Test]
    public void A_crash_within_a_batch_loses_no_evaluation_that_was_due_to_be_saved()
    {
        using var folder = new TemporaryFolder();
        var calls = 0;
        var problem = Bowls(x =>
        {
            if (++calls == 7)
                File.Copy(folder["run"], folder["crashed"]);
            return TwoBowls(x);
        });
        var unbroken = Create().Minimize(problem, Budget.Evaluations(20), new RunOptions { Checkpoint = new(folder["run"]) { Interval = TimeSpan.Zero } });

        var resumed = Create().Minimize(problem, Budget.Evaluations(20), new RunOptions { Checkpoint = new(folder["crashed"]) { VerifiesProblem = false } });

        Assert.That(calls - 20, Is.EqualTo(20 - 6));
        Assert.That(resumed.Points, Is.EqualTo(unbroken.Points));
    }

    [Test]
    public void A_told_trial_is_not_asked_again_though_nothing_followed()
    {
        using var folder = new TemporaryFolder();
        var options = new RunOptions { Checkpoint = new(folder["run"]) };
        var trials = Create().AskAndTell(Bowls(), Budget.Evaluations(16), options).Ask();
        trials[2].Tell(TwoBowls(trials[2].Solution));

        var resumed = Create().AskAndTell(Bowls(), Budget.Evaluations(16), options);

        Assert.That(resumed.Ask().Select(trial => trial.Solution), Is.EqualTo(trials.Where((_, i) => i != 2).Select(trial => trial.Solution)));
        Assert.That(resumed.Result.Evaluations, Is.EqualTo(1));
    }

    [Test]
    public void A_warm_start_with_scores_is_trusted_and_not_evaluated()
    {
        var seen = new List<double[]>();
        var problem = Problem.Real([(0, 1), (0, 1)], [Objective.Maximize("yield")], x =>
        {
            seen.Add(x);
            return [x[0]];
        });
        var options = new RunOptions<double[]> { ScoredStarts = [Solution.Of(problem, [0.25, 0.5], [7])] };

        var result = Create().Minimize(problem, Budget.Evaluations(5), options);

        Assert.That(seen, Has.Count.EqualTo(5).And.No.Member(new[] { 0.25, 0.5 }));
        Assert.That(result.Front.Single()["yield"], Is.EqualTo(7));
    }
}
