using PuppeteerSharp;

namespace FpspMm.Reports.Tests;

public class StaffedReportTests : BrowserFixture
{
    private static MouldingResult Worked() => MouldingResult.Load(
        Places.InRepository("tests/Fixtures/people-and-lots.result.json"),
        MouldingInstance.Load(Places.InRepository("tests/Fixtures/people-and-lots.instance.json")));

    private static Task<int[]> WindowCounts(IPage page) =>
        page.EvaluateExpressionAsync<int[]>("[...document.querySelectorAll('.closed')].map(path => path.getAttribute('d').split('M').length - 1)");

    [Test]
    public async Task Lots_are_shown_as_parts_of_their_job()
    {
        await using var page = await Open(Report.Of(Worked()).Save);

        Assert.That(await Texts(page, ".by-machine .job text"), Is.EqualTo(new[] { "A 1/2", "B 1/2", "B 2/2", "A 2/2", "C" }));
        Assert.That((await Texts(page, ".by-machine .job title"))[0], Does.Contain("lot 1 of 2, 3,200 pieces").And.Contain("whole job ends 2027-03-02 13:00"));
        Assert.That(await Texts(page, ".by-machine .job:has(.wait) text"), Is.EqualTo(new[] { "B 2/2" }));
        Assert.That(await Texts(page, ".by-machine .job:has(.of-late-job) text"), Is.EqualTo(new[] { "A 1/2", "A 2/2" }));
        Assert.That(await Texts(page, ".by-machine .job:has(.past-due) text"), Is.EqualTo(new[] { "A 2/2", "C" }));
        Assert.That(await Texts(page, ".late td:first-child"), Is.EqualTo(new[] { "C", "A" }));
        Assert.That((await Texts(page, ".late td:last-child"))[1], Does.Contain("its own production (15 h); the hours of setters (8 h)"));
        await page.HoverAsync(".by-machine .job text");
        Assert.That(await Texts(page, ".lit text"), Is.EqualTo(new[] { "A 1/2", "A 2/2" }));
    }

    [Test]
    public async Task A_running_lot_is_drawn_as_running_from_its_real_start()
    {
        var news = new News(10) { Running = [new("A", 3) { Lot = 1, Made = 2000 }] };

        await using var page = await Open(Report.Of(Worked().Recommended.Replan(news, Budget.Evaluations(100)).Result).Save);

        Assert.That(await Texts(page, ".by-machine .job:has(.running):has(.made) title"),
            Has.Exactly(1).Items.And.All.Contains("running since 2027-03-01 09:00\n2,000 pieces made by 2027-03-01 16:00"));
        Assert.That(await Texts(page, ".by-machine .now"), Has.Exactly(1).Items);
    }

    [Test]
    public async Task Pools_are_drawn_and_summed_up_and_late_jobs_are_not_hours()
    {
        await using var page = await Open(Report.Of(Worked()).Save);

        Assert.That(await Texts(page, ".pool title"), Is.EqualTo(new[]
        {
            "setters: at most 1 of 1 in use", "operators: at most 1.5 of 1.5 in use", "toolroom: at most 1 of 1 in use",
        }));
        Assert.That(await Texts(page, ".pools tbody tr:first-child td:nth-child(-n+4)"), Is.EqualTo(new[] { "setters", "1", "10.5 h", "42%" }));
        Assert.That(await Texts(page, ".facts td:first-child"), Does.Contain("expected late jobs"));
    }

    [Test]
    public async Task With_due_dates_the_late_jobs_come_first_and_the_makespan_has_no_chain_or_gap()
    {
        var plant = new MouldingInstanceBuilder
        {
            Objectives = [MouldingObjective.ExpectedTardiness],
            Machines = { new("M") },
            Moulds = { new("F", 1) },
            Jobs = { new("<b>A", "F", 5) { Due = 20, Release = 18 }, new("B", "F", 5) { Due = 9 } },
        }.Build();

        await using var page = await Open(Report.Of(plant.Solve(Budget.Evaluations(200))).Save);

        Assert.That((await Texts(page, "h2"))[0], Does.StartWith("Late: 1 of 2 jobs"));
        Assert.That(await Texts(page, ".unavoidable td"), Is.EqualTo(new[] { "<b>A", "20", "23", "released too late" }));
        Assert.That(await Texts(page, ".facts td"), Has.Some.Contains("lower bound 3; this schedule meets it").And.None.Contains("makespan"));
        Assert.That(await Texts(page, ".chain td"), Is.Empty);
        Assert.That(await Texts(page, ".key"), Has.None.Contains("critical chain"));
    }

    [TestCase(100, new[] { 10 }, 0)]
    [TestCase(100_000_000, new int[0], 1)]
    public async Task A_repeating_window_is_drawn_each_time_unless_it_comes_too_often(long batch, int[] windows, int shades)
    {
        var plant = new MouldingInstanceBuilder
        {
            Closed = { new(-20, -10) { Every = 20 } },
            Pools = { new("</script><b>", 1) },
            Machines = { new("M") },
            Moulds = { new("F", 1) },
            Jobs = { new("J", "F", batch + 1) },
        }.Build();

        await using var page = await Open(Charts.Gantt(plant.CreateSchedule([new("J", "M")])).Save);

        Assert.That(await WindowCounts(page), Is.EqualTo(windows));
        Assert.That(await Texts(page, ".often-closed"), Has.Length.EqualTo(shades));
        Assert.That(await Texts(page, ".scroller > svg text"), Does.Contain("</script><b>"));
    }
}
