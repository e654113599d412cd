using FpspMm.Optimizers;
using FpspMm.Problems.Standard;

namespace FpspMm.Studies.Tests;

public class StudyTests
{
    private static readonly Study s_study = new()
    {
        Problems = [StudyProblem.Of(StandardProblem.Zdt1(5)) with { ReferenceFront = StandardProblem.Zdt1().TrueFront(50) }, StudyProblem.Of(StandardProblem.Tnk())],
        Optimizers = [new Nsga2 { PopulationSize = 20 }, new Nsga2 { PopulationSize = 1000 }.Named("random")],
        Budget = Budget.Evaluations(1000),
        SeedCount = 6,
    };

    private sealed record Own(int Size) : IOptimizer
    {
        public ISearch Start(SearchContext context) => new Nsga2 { PopulationSize = Size }.Start(context);
    }

    private static StudyProblem Constant(string name, params double[] point) =>
        StudyProblem.Of(Problem.Real([(0, 1)], ["cost", Objective.Maximize("life")], _ => point)) with { Name = name };

    [Test]
    public void Each_run_is_the_run_of_that_seed_and_the_better_optimizer_is_marked()
    {
        var result = s_study.Run();
        Assert.That(result.Runs, Has.Count.EqualTo(24));
        var alone = s_study.Optimizers[0].Minimize(StandardProblem.Zdt1(5), s_study.Budget, new RunOptions { Seed = 4, ReturnsOwnFront = true });
        Assert.That(result.Runs[3].Points, Is.EqualTo(alone.Points));
        Assert.That(result.Values("zdt1", "nsga2")[3], Is.EqualTo(Indicators.Hypervolume(result.Runs[3].Points, [1.1, 1.1])).Within(1e-12));
        foreach (var table in new[] { result.Comparison(), result.Comparison(Indicator.Igd) })
        {
            Assert.That(table.Rows[0][2], Does.EndWith(" -"));
            Assert.That(table.Rows[^1], Is.EqualTo(new object[] { "mean rank", 1.0, 2.0 }));
        }
    }

    [Test]
    public void One_normalisation_serves_all_runs_and_respects_each_objective_s_direction()
    {
        var problem = Constant("p", 15, 250) with { ReferenceFront = [[10, 100], [20, 300]] };
        var result = (s_study with { Problems = [problem, problem with { Name = "q", ReferencePoint = [25, 0] }], SeedCount = 1 }).Run();
        Assert.That(result.Values("p", "nsga2").Single(), Is.EqualTo((1.1 - 0.5) * (1.1 - 0.25)).Within(1e-12));
        Assert.That(result.Values("q", "nsga2").Single(), Is.EqualTo(10 * 250));
        Assert.That(result.References().Rows[0], Is.EqualTo(new[] { "p", "(10, 300)", "(20, 100)", "2 points, given", "1.1, normalised" }));
    }

    [Test]
    public void A_run_without_a_feasible_solution_is_measured_as_the_worst()
    {
        var result = (s_study with { Problems = [Constant("broken", double.NaN, 0)], SeedCount = 2 }).Run();
        Assert.That((result.Values("broken", "nsga2")[0], result.Values("broken", "nsga2", Indicator.Igd)[0]), Is.EqualTo((0, double.PositiveInfinity)));
        Assert.That(result.Comparison(Indicator.Igd).Rows[0][2], Is.EqualTo("Infinity (n/a) ="));
    }

    [Test]
    public void A_broken_study_resumes_repeats_nothing_and_gives_the_same_tables()
    {
        using var folder = new TemporaryFolder();
        using var source = new CancellationTokenSource();
        var stopping = new StudyOptions { Threads = 1, Progress = new Listener<StudyProgress>(now => { if (now.Finished == 10) source.Cancel(); }) };
        Assert.That(() => s_study.Run(folder["broken"], stopping, source.Token), Throws.InstanceOf<OperationCanceledException>());
        Assert.That(() => StudyResult.Load(folder["broken"]), Throws.TypeOf<InvalidInputException>().With.Message.Contains("runs are missing"));

        var finished = new List<int>();
        s_study.Run(folder["broken"], new StudyOptions { Progress = new Listener<StudyProgress>(now => finished.Add(now.Finished)) });
        var unbroken = s_study.Run(folder["whole"]);
        Assert.That(finished, Is.EqualTo(Enumerable.Range(10, 15)));
        foreach (var file in new[] { "summary.csv", "tests.csv", "tables.md", "tables.tex", "fronts/tnk.random.6.csv" })
            Assert.That(File.ReadAllText(folder[$"broken/{file}"]), Is.EqualTo(File.ReadAllText(folder[$"whole/{file}"])));
        Assert.That(StudyResult.Load(folder["broken"]).Summary().ToCsv(), Is.EqualTo(unbroken.Summary().ToCsv()));
    }

    [Test]
    public void A_study_grows_in_its_folder_but_does_not_shrink()
    {
        using var folder = new TemporaryFolder();
        var small = s_study with { Problems = [s_study.Problems[1]], Optimizers = [s_study.Optimizers[0]], SeedCount = 2 };
        small.Run(folder.Root);
        var finished = new List<int>();
        var grown = s_study.Run(folder.Root, new StudyOptions { Progress = new Listener<StudyProgress>(now => finished.Add(now.Finished)) });
        Assert.That((finished[0], grown.Summary().ToCsv()), Is.EqualTo((2, s_study.Run().Summary().ToCsv())));
        Assert.That(() => small.Run(folder.Root), Throws.TypeOf<InvalidInputException>().With.Message.Contains("6 seeds instead of 2"));
        Assert.That(() => (small with { SeedCount = 6 }).Run(folder.Root), Throws.TypeOf<InvalidInputException>().With.Message.Contains("the problem 'zdt1'"));
    }

    [Test]
    public void Another_constraint_or_another_option_of_a_record_is_another_study()
    {
        using var folder = new TemporaryFolder();
        static Study Of(double limit, int size) => new()
        {
            Problems = [StudyProblem.Of(Problem.Real([(0, 1)], ["a"], (x, card) => card.RequireAtMost(card[0] = x[0], limit)))],
            Optimizers = [new Own(size)],
            Budget = Budget.Evaluations(20),
        };
        Of(1, 5).Run(folder.Root);
        Assert.That(() => Of(0.3, 5).Run(folder.Root), Throws.TypeOf<InvalidInputException>().With.Message.Contains("fingerprint"));
        Assert.That(() => Of(1, 6).Run(folder.Root), Throws.TypeOf<InvalidInputException>().With.Message.Contains("'Own { Size = 5 }' instead of 'Own { Size = 6 }'"));
    }

    [Test]
    public void A_run_that_throws_is_named_and_stops_the_study_unless_failures_are_discarded()
    {
        var problem = Problem.Real([(0, 1)], ["a"], x => x[0] > 0.5 ? throw new InvalidOperationException("No mesh.") : x) with { Name = "mesh" };
        var study = s_study with { Problems = [StudyProblem.Of(problem)], SeedCount = 1 };
        Assert.That(() => study.Run(), Throws.TypeOf<StudyFailedException>().With.Message.Contains("nsga2 on mesh with seed 1").And.Message.EndsWith("No mesh."));
        Assert.That((study with { OnFailure = FailurePolicy.Discard }).Run().Runs.Select(run => run.FailedEvaluations), Is.All.Positive);
    }

    [Test]
    public void A_folder_with_another_study_or_other_files_is_refused()
    {
        using var folder = new TemporaryFolder();
        var study = s_study with { Problems = [Constant("p", 1, 2)], SeedCount = 1 };
        study.Run(folder["a"]);
        void AssertRefused(Study other, string message, string path = "a") =>
            Assert.That(() => other.Run(folder[path]), Throws.TypeOf<InvalidInputException>().With.Message.Contains(message));
        AssertRefused(study with { Budget = Budget.Evaluations(9) }, "budget '1000 evaluations' instead of '9 evaluations'");
        AssertRefused(study with { Problems = [Constant("p", 1, 3)] }, "fingerprint of p");
        AssertRefused(study with { Optimizers = [new Nsga2(), study.Optimizers[1]] }, "PopulationSize of nsga2 '20' instead of '100'");
        folder.Write("a/runs/p.nsga2.1.json", "{\"format\": \"fpspmm-study-run\", \"version\": 1, \"points\": [[1]]}");
        AssertRefused(study, "Delete it, and that run is made again");
        folder.Write("runs.csv", "mine");
        AssertRefused(study, "which a study would overwrite", path: "");
    }

    [Test]
    public void Names_that_clash_are_refused_and_none_leaves_the_folder()
    {
        using var folder = new TemporaryFolder();
        Assert.That(() => (s_study with { Optimizers = [new Nsga2(), new Nsga2()] }).Run(), Throws.ArgumentException.With.Message.Contains("Call Named"));
        (s_study with { Problems = [Constant("../../up", 1, 2)], SeedCount = 1 }).Run(folder["a"]);
        Assert.That(File.ReadAllText(folder["a/fronts/______up.nsga2.1.csv"]), Is.EqualTo("cost,life\n1,2\n"));
    }

    [Test]
    public void Names_stay_text_in_every_format()
    {
        var table = new StudyTable("50% & more", ["name", "value"], [["=1+2", -1.23456], ["[a|b_c], \"d\"\\", 12345.6]]);
        Assert.That(table.ToCsv(), Is.EqualTo("name,value\n'=1+2,-1.23456\n\"[a|b_c], \"\"d\"\"\\\",12345.6\n"));
        Assert.That(table.ToMarkdown(), Does.Contain(@"| \[a\|b\_c], ""d""\\ | 12346  |").And.Contain("| -1.235 |"));
        Assert.That(table.ToLatex(), Does.Contain(@"\caption{50\% \& more.}").And.Contain(@"{}[a\textbar{}b\_c], ""d""\textbackslash{} & 12346 \\"));
    }
}
