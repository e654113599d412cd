namespace FpspMm.Optimizers.Tests;

public class MixedVariationTests
{
    private static FunctionProblem<Assignment> Pair(Action<double> onCall)
    {
        var variables = new Variables();
        var x = variables.Real("x", -1, 1);
        var n = variables.Integer("n", 0, 9);
        return Problem.Mixed(variables, ["a", "b"], v =>
        {
            onCall(v.Get(x));
            return [v.Get(x) * v.Get(x) + v.Get(n), 9 - v.Get(n)];
        });
    }

    [TestCase(0, 8)]
    [TestCase(1, 80)]
    public void The_chance_of_mutation_acts_on_mixed_variables(double chance, int distinctValues)
    {
        var seen = new HashSet<double>();
        var variation = new Variation { CrossoverProbability = 0, MutationProbability = chance };

        new Nsga2 { PopulationSize = 8, Variation = variation }.Minimize(Pair(x => seen.Add(x)), Budget.Evaluations(80));

        Assert.That(seen, Has.Count.EqualTo(distinctValues));
    }

    // The first has its solutions without real vectors; the second has the run loop's stores of the best and the known.
    [TestCase("release-1.0.0")]
    [TestCase("version-2")]
    public void A_stored_checkpoint_goes_on(string fixtures)
    {
        using var folder = new TemporaryFolder();
        File.Copy(Places.InRepository($"tests/Fixtures/{fixtures}/mixed.checkpoint"), folder["run"]);
        var calls = 0;
        var problem = Pair(_ => calls++);
        var optimizer = new Nsga2 { PopulationSize = 8, Variation = new() { MutationIndex = 5 } };
        var options = new RunOptions { Checkpoint = new(folder["run"]) { VerifiesProblem = false }, ReusesScores = true };

        var result = optimizer.Minimize(problem, Budget.Evaluations(200), options);

        Assert.That((calls, result.Evaluations), Is.EqualTo((200 - 44, 200L)));
        Assert.That(result.Front.Select(solution => problem.Evaluate(solution.Value).Objectives), Is.EqualTo(result.Points).And.Not.Empty);
    }
}
