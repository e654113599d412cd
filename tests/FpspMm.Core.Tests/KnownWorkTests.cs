namespace FpspMm.Core.Tests;

/// <summary>What a run takes on trust, and what it keeps of a long search.</summary>
public class KnownWorkTests
{
    private static readonly FunctionProblem<double[]> s_line = Problem.Real([(0, 1)], ["a", "b"], x => [x[0], 1 - x[0]]);

    [Test]
    public void A_check_of_the_whole_front_finds_a_constraint_that_spares_its_ends()
    {
        using var folder = new TemporaryFolder();
        var options = new RunOptions { Checkpoint = new(folder["run"]) { VerifiesWholeFront = true } };
        var withHole = Problem.Real([(0, 1)], ["a", "b"], (x, card) =>
        {
            card.Set(x[0], 1 - x[0]);
            card.RequireAtLeast(Math.Abs(x[0] - 0.5), 0.2);
        });
        new Forgetful().Minimize(s_line, Budget.Evaluations(100), options);

        Assert.That(() => new Forgetful().Minimize(withHole, Budget.Evaluations(200), options),
            Throws.TypeOf<InvalidInputException>().With.Message.Contains("with violation"));
        Assert.That(new Forgetful().Minimize(s_line, Budget.Evaluations(200), options).Evaluations, Is.EqualTo(200));
    }

    [Test]
    public void Scores_that_were_given_are_not_held_against_a_checkpoint()
    {
        using var folder = new TemporaryFolder();
        var options = new RunOptions<double[]> { Checkpoint = new(folder["run"]), ScoredStarts = [Solution.Of(s_line, [0.0], [-0.01, 1])] };
        new Forgetful().Minimize(s_line, Budget.Evaluations(20), options);

        var resumed = new Forgetful().Minimize(s_line, Budget.Evaluations(40), new RunOptions { Checkpoint = options.Checkpoint });

        Assert.That((resumed.Evaluations, resumed.Points[0][0]), Is.EqualTo((40L, -0.01)));
    }

    [Test]
    public void Scores_that_do_not_fit_the_problem_are_refused()
    {
        var other = Problem.Real([(0, 1)], ["a", Objective.Maximize("b")]);
        RunResult Run(RunOptions options) => new Forgetful().Minimize(s_line, Budget.Evaluations(1), options);

        Assert.That(() => Solution.Of(s_line, [0.5], [1]), Throws.ArgumentException.With.Message.Contains("1 values for 2 objectives"));
        Assert.That(() => Run(new RunOptions<double[]> { ScoredStarts = [Solution.Of(other, [0.5], [1, 2])] }),
            Throws.ArgumentException.With.Message.Contains("not scored on the objectives"));
        Assert.That(() => Run(new RunOptions<double[]> { ScoredStarts = [Solution.Of(s_line, [0.5], [1, double.NaN])] }),
            Throws.ArgumentException.With.Message.Contains("Give finite ones"));
        Assert.That(() => Run(new RunOptions<string>()), Throws.ArgumentException.With.Message.Contains("another type"));
    }

    [Test]
    public void A_front_too_large_to_keep_is_thinned_evenly_and_keeps_its_ends()
    {
        var seen = new List<double>();
        var problem = Problem.Real([(0, 1)], ["a", "b"], x =>
        {
            seen.Add(x[0]);
            return [x[0], 1 - x[0]];
        });

        var result = new Forgetful().Minimize(problem, Budget.Evaluations(40_000), new RunOptions { FrontSize = 5 });

        Assert.That(result.Points.Select(point => point[0]), Is.EqualTo(new[] { 0, 0.25, 0.5, 0.75, 1 }).Within(0.002));
        Assert.That((result.Points[0][0], result.Points[^1][0]), Is.EqualTo((seen.Min(), seen.Max())));
    }

    [Test]
    public void The_own_front_is_only_what_the_search_holds()
    {
        var own = new Forgetful().Minimize(s_line, Budget.Evaluations(100), new RunOptions { ReturnsOwnFront = true, FrontSize = 100 });
        var best = new Forgetful().Minimize(s_line, Budget.Evaluations(100), new RunOptions { FrontSize = 100 });

        Assert.That((own.Front.Count, best.Front.Count), Is.EqualTo((10, 100)));
    }

    /// <summary>Samples at random, and holds its last batch alone.</summary>
    private sealed record Forgetful : IOptimizer
    {
        public ISearch Start(SearchContext context) => new Search(context, context.Memory.Candidates("last"));

        private sealed class Search(SearchContext context, List<Candidate> last) : ISearch
        {
            public IEnumerable<Candidate> Best => last;

            public IReadOnlyList<Candidate> Propose() => [.. Enumerable.Range(0, 10).Select(_ => context.RealSpace.Sample(context.Random))];

            public void Observe(IReadOnlyList<Candidate> batch)
            {
                last.Clear();
                last.AddRange(batch);
            }
        }
    }
}
