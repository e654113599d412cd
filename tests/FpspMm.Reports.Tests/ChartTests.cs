using FpspMm.Optimizers;
using FpspMm.Problems.Standard;
using FpspMm.Studies;

namespace FpspMm.Reports.Tests;

public class ChartTests : BrowserFixture
{
    private static RunResult[] Runs(StandardProblem problem) =>
        [.. new IOptimizer[] { new Nsga2 { PopulationSize = 30 }, new Mopso(), new Moead() }.Select(each => each.Minimize(problem, Budget.Evaluations(3000), new RunOptions { KeepHistory = true, FrontSize = 30 }))];

    [Test]
    public async Task Each_kind_of_chart_is_drawn_from_its_data()
    {
        var flat = Runs(StandardProblem.Zdt1(6));
        await using var page = await Open(new Report("Charts").With(
            Charts.Front(flat), Charts.Front(Runs(StandardProblem.Dtlz2())), Charts.Front(Runs(StandardProblem.Dtlz2(5))), Charts.ParallelCoordinates(flat), Charts.Convergence(flat),
            Charts.BoxPlot("f2", "value", flat.Select(run => (run.Optimizer, (IReadOnlyList<double>)[.. run.Points.Select(point => point[1]), double.PositiveInfinity])))).Save);
        Task<T> Data<T>(int figure, string path) => page.EvaluateExpressionAsync<T>($"document.querySelectorAll('.figure')[{figure}].data{path}");

        Assert.That(await Data<double[]>(0, "[1].y"), Is.EqualTo(flat[1].Points.Select(point => point[1])));
        Assert.That(await Texts(page, ".figure:nth-child(1) .scatterlayer .point"), Has.Length.EqualTo(flat.Sum(run => run.Points.Count)));
        Assert.That(await Texts(page, ".figure:nth-child(2) .gl-container canvas"), Is.Not.Empty);
        Assert.That(await Texts(page, ".figure:nth-child(3) .xtick"), Has.Length.EqualTo(5));
        Assert.That(await Texts(page, ".figure:nth-child(4) .xtick"), Has.Length.EqualTo(2));
        var volumes = await Data<double[]>(4, "[0].y");
        Assert.That(volumes[^1], Is.GreaterThan(volumes[0]).And.AtMost(1));
        Assert.That(await Texts(page, ".figure:nth-child(6) path.box"), Has.Length.EqualTo(3));
    }

    [Test]
    public async Task Plain_bars_stand_in_their_rows_at_their_times_and_their_text_stays_text()
    {
        (string, double, double, string)[] bars =
            [("saw", 0, 30, "table"), ("saw", 30, 45, "chair"), ("10", 45, 105, "chair"), ("10", 30, 45, "table"), ("<b>2</b>", 60, 120, "<i>shelf</i>"), ("saw", 50, 50, "")];

        await using var page = await Open(Charts.GanttBars("Workshop", bars).Save);
        var boxes = await page.EvaluateExpressionAsync<double[][]>(
            "[...document.querySelectorAll('.point path')].map(bar => bar.getBoundingClientRect()).map(box => [box.left, box.right, box.top])");

        var perMinute = (boxes[0][1] - boxes[0][0]) / 30;
        Assert.That(boxes[2][..2].Select(x => (x - boxes[0][0]) / perMinute), Is.EqualTo(new[] { 45, 105 }).Within(0.5));
        Assert.That(new[] { boxes[0][2], boxes[2][2], boxes[4][2] }, Is.Ordered.And.Unique);
        Assert.That(await Texts(page, ".ytick text"), Is.EquivalentTo(new[] { "saw", "10", "<b>2</b>" }));
        Assert.That(await Texts(page, ".bartext"), Does.Contain("<i>shelf</i>"));
    }

    [Test]
    public async Task A_study_s_report_draws_each_problem_whatever_its_objectives()
    {
        var bowl = Problem.Real([(-1, 1), (-1, 1)], ["height"], x => [x[0] * x[0] + x[1] * x[1]]).WithName("bowl");
        var study = new Study
        {
            Problems = [StudyProblem.Of(StandardProblem.Zdt1(4)), StudyProblem.Of(bowl)],
            Optimizers = [new Nsga2 { PopulationSize = 20 }, new Anneal()],
            Budget = Budget.Evaluations(400),
            SeedCount = 5,
        }.Run();
        var heights = study.Runs.Where(run => run is { Problem: "bowl", Optimizer: "anneal" }).Select(run => run.Points[0][0]);

        await using var page = await Open(Report.Of(study).Save);

        Assert.That(await Texts(page, "h2"), Is.EqualTo(study.Problems));
        Assert.That(await Texts(page, "caption"), Does.Contain(study.Comparison().Title).And.Contain(study.References().Title));
        Assert.That(await page.EvaluateExpressionAsync<double[]>("document.querySelectorAll('.figure')[2].data[1].y"), Is.EqualTo(heights));
        Assert.That(await Texts(page, "path.box"), Has.Length.EqualTo(4));
    }

    [Test]
    public async Task A_chart_draws_itself_in_a_notebook_s_frame()
    {
        var result = MouldingInstance.Load(Places.SampleInstance("plant")).Solve(Budget.Evaluations(2000));
        await using var page = await Open(path => File.WriteAllText(path, Charts.Gantt(result.Recommended).ToHtml() + Charts.Front(result).ToHtml() + result.ToHtml()));
        Assert.That(await page.EvaluateExpressionAsync<int[]>("[frames[0].document.querySelectorAll('.job').length, frames[1].document.querySelectorAll('.point').length]"), Is.EqualTo(new[] { result.Recommended.Operations.Count, result.Front.Count }));
    }
}

public class RefusalTests
{
    [Test]
    public void What_cannot_be_drawn_is_refused_with_its_mend()
    {
        Assert.That(() => Charts.Convergence(new Nsga2().Minimize(StandardProblem.Zdt1(), Budget.Evaluations(10))), Throws.ArgumentException.With.Message.Contains("KeepHistory"));
        Assert.That(() => Charts.Front(new Nsga2().Minimize(StandardProblem.Zdt1(), Budget.Evaluations(1)), new Nsga2().Minimize(StandardProblem.Dtlz2(), Budget.Evaluations(1))), Throws.ArgumentException.With.Message.Contains("different objectives"));
        Assert.That(() => Charts.GanttBars("t", [("saw", 5, 3, "table")]), Throws.ArgumentException.With.Message.Contains("[5, 3]"));
        Assert.That(() => new Report("r").Save("r.png"), Throws.ArgumentException.With.Message.Contains("only .html"));
        Assert.That(() => Charts.Front("t", ["a", "b"], [("x", [[1, double.NaN]])]), Throws.ArgumentException.With.Message.Contains("[1, NaN]"));
    }
}
