namespace FpspMm.Reports.Tests;

public class ReportTests : BrowserFixture
{
    private static readonly string[] s_names = ["</script>", "=1+2", "[bold]", "<b>x</b>", "<!--&amp;"];

    [Test]
    public async Task The_recommended_schedule_opens_and_a_click_on_a_point_shows_another()
    {
        var result = MouldingInstance.Load(Places.SampleInstance("20x2x4")).Solve(Budget.Evaluations(100_000), new SolveOptions { FrontSize = 6, KeepHistory = true });
        await using var page = await Open(Report.Of(result).Save);
        async Task AssertShown(Schedule schedule, string title)
        {
            Assert.That(await Texts(page, ".shown"), Is.EqualTo(new[] { title }));
            Assert.That((await Texts(page, ".by-machine .job title")).Select(text => text.Split('\n')[0]), Is.EqualTo(schedule.Operations.Select(each => $"{each.Job} on {each.Machine} with {each.Mould}")));
            Assert.That(await Texts(page, ".chain td:last-child"), Is.EqualTo(schedule.Explain().CriticalChain.Select(link => $"{link}")));
        }
        await AssertShown(result.Recommended, "Schedule 1 of 6, recommended");
        Assert.That(await Texts(page, ".facts td"), Has.Some.Contains(FormattableString.Invariant($"{100 * result.Gap:0.00}% above it")).And.Some.Contains("95% by"));

        var point = await (await page.QuerySelectorAllAsync(".front .scatterlayer .trace:first-child .point"))[^1].BoundingBoxAsync();
        await page.Mouse.MoveAsync(point.X + point.Width / 2, point.Y + point.Height / 2);
        await page.WaitForSelectorAsync(".front .hovertext");
        await page.Mouse.ClickAsync(point.X + point.Width / 2, point.Y + point.Height / 2);
        await page.WaitForFunctionAsync("() => !document.querySelector('.shown').textContent.includes('recommended')");
        await AssertShown(result.Front[^1], "Schedule 6 of 6");
    }

    [Test]
    public async Task Names_appear_as_typed()
    {
        var result = new MouldingInstanceBuilder
        {
            Name = s_names[0],
            Machines = [.. s_names.Select(name => new Machine(name))],
            Moulds = [.. s_names.Select(name => new Mould(name, (1, 2, 3)))],
            Jobs = [.. s_names.Select(name => new Job(name, name, 5) { Machines = [name], Due = 1 })],
        }.Build().Solve(Budget.Evaluations(100), new SolveOptions { KeepHistory = true });
        await using var page = await Open(Report.Of(result)
            .WithHeading(s_names[3]).WithTable("names", s_names, [s_names])
            .With(Charts.BoxPlot(s_names[3], s_names[0], s_names.Select(name => (name, (IReadOnlyList<double>)[1, 2]))), Charts.Front(s_names[4], s_names[2..4], s_names.Select(name => (name, (IReadOnlyList<IReadOnlyList<double>>)[[1, 2]]))))
            .Save);
        Assert.That((await page.GetTitleAsync(), (await Texts(page, "h1")).Single()), Is.EqualTo((s_names[0], s_names[0])));
        foreach (var selector in new[] { ".by-machine .scroller > svg text", ".by-mould .scroller > svg text", ".by-machine .job text", ".late td", ".loads td", "body > table th", ".xtick text", ".legendtext" })
            Assert.That(await Texts(page, selector), Is.SupersetOf(s_names), selector);
        Assert.That(await Texts(page, ".gtitle, .ytitle"), Is.SupersetOf(new[] { s_names[0], s_names[3], s_names[4] }));
    }

    [Test]
    public async Task A_plant_with_dates_and_three_objectives_opens_at_a_chosen_schedule_and_prints()
    {
        var plant = MouldingInstance.Load(Places.SampleInstance("plant")).ToBuilder();
        plant.Objectives = [.. plant.Objectives, MouldingObjective.ExpectedMakespan];
        var result = plant.Build().Solve(Budget.Evaluations(20_000), new SolveOptions { FrontSize = 8 });
        await using var page = await Open(Report.Of(result, result.Front[^1]).Save);
        Assert.That(await Texts(page, ".front"), Has.Length.EqualTo(2));
        Assert.That(await Texts(page, ".facts td"), Has.Some.EqualTo(FormattableString.Invariant($"{plant.Clock.DateOf(result.Front[^1].Makespan.Likely):yyyy-MM-dd HH:mm}")));
        Assert.That(await page.PdfDataAsync(), Has.Length.GreaterThan(10_000));
    }

    [Test]
    public async Task A_result_with_one_objective_needs_no_front()
    {
        var plant = MouldingInstance.Load(Places.SampleInstance("7x2x3")).ToBuilder();
        plant.Objectives = [MouldingObjective.ExpectedMakespan];
        await using var page = await Open(Report.Of(plant.Build().Solve(Budget.Evaluations(500))).Save);
        Assert.That(await Texts(page, ".job"), Has.Length.EqualTo(14));
        Assert.That(await Texts(page, ".front"), Is.Empty);
    }
}
