using PuppeteerSharp;

namespace FpspMm.Reports.Tests;

public class RuleReportTests : BrowserFixture
{
    private static MouldingResult Worked() => MouldingResult.Load(
        Places.InRepository("tests/Fixtures/steps.result.json"),
        MouldingInstance.Load(Places.InRepository("tests/Fixtures/steps.instance.json")));

    /// <summary>The first ends at 60 or at 120 minutes, and the second at 180.</summary>
    private static MouldingInstanceBuilder TwoJobs(params OwnRule[] rules) => new()
    {
        Clock = new Clock(new DateTime(2027, 3, 1), TimeUnit.Minutes),
        Objectives = [],
        Rules = [.. rules],
        Machines = { new("M") },
        Moulds = { new("F", 1) },
        Jobs = { new("A", "F", 60), new("B", "F", 120) },
    };

    /// <summary>For each row, whether it is shaded at a time, in a chart from 0 to the last time.</summary>
    private static Task<bool[]> ShadesAt(IPage page, double time, double last) => page.EvaluateFunctionAsync<bool[]>("""
        share => {
          const [names, chart] = document.querySelector(".scroller").querySelectorAll("svg");
          const x = 1 + (chart.width.baseVal.value - 12) * share, veils = [...chart.querySelectorAll(".closed")];
          return [...names.querySelectorAll("text:not([fill])")].map(name => veils.some(veil => veil.isPointInFill(new DOMPoint(x, +name.getAttribute("y")))));
        }
        """, time / last);

    [Test]
    public async Task A_missed_deadline_comes_first_and_further_orders_count_as_orders()
    {
        await using var page = await Open(Report.Of(Worked()).Save);

        var headings = await Texts(page, "h2");
        Assert.That(headings[0], Does.StartWith("Missed deadlines: 0 of 1 in the likely case, and 1 in the worst."));
        Assert.That(headings[1], Is.EqualTo("Late: 1 of 2 orders with a due date in the likely case, and 2 in the worst."));
        Assert.That(await Texts(page, ".missed td:nth-child(-n+4)"), Is.EqualTo(new[] { "print", "2027-03-02 02:00", "2027-03-02 00:00", "2027-03-02 07:00" }));
        Assert.That(await Texts(page, ".late td:nth-child(-n+2)"), Is.EqualTo(new[] { "right", "2027-03-01 16:00", "left", "2027-03-01 18:00" }));
        Assert.That(await Texts(page, ".unavoidable td:nth-child(-n+2)"), Is.EqualTo(new[] { "right", "2027-03-01 16:00" }));
    }

    [Test]
    public async Task A_bar_tells_what_its_job_follows_and_also_makes_and_may_have_no_mould()
    {
        await using var page = await Open(Report.Of(Worked()).Save);

        var details = await Texts(page, ".by-machine .job title");
        Assert.That(details[0], Does.EndWith("also makes right: 1,800 pieces, due 2027-03-01 16:00"));
        Assert.That(details[1], Does.StartWith("print on printer\n").And.EndWith("deadline 2027-03-02 02:00\nfollows right, after a wait of 1 h"));
        Assert.That(await Texts(page, ".by-mould .job text"), Is.EqualTo(new[] { "left" }));
        Assert.That(await Texts(page, ".by-machine .job:has(.past-due) text"), Is.EqualTo(new[] { "left" }));
    }

    [Test]
    public async Task Overtime_is_not_shaded_on_the_rows_that_work_it()
    {
        var plant = new MouldingInstanceBuilder
        {
            Closed = { new(10, 20) { Every = 20 } },
            Open = { new(10, 12) },
            Pools = { new("crew", 1) { Closed = [new(0, 8)], Open = [new(0, 4)] } },
            Machines = { new("M1"), new("M2") { Open = [new(14, 16)] }, new("M3") { Open = [new(16, 18)] } },
            Moulds = { new("F", 1) },
            Jobs = { new("J", "F", 25) },
        }.Build();
        var schedule = plant.CreateSchedule([new("J", "M1")]);

        await using var page = await Open(Charts.Gantt(schedule).Save);

        async Task<string> Row(double time) => string.Concat((await ShadesAt(page, time, schedule.Makespan.Worst)).Select(isShaded => isShaded ? '#' : '.'));
        string[] shades = [await Row(2), await Row(6), await Row(11), await Row(13), await Row(15), await Row(17), await Row(35)];
        Assert.That(shades, Is.EqualTo(new[] { "....", "...#", "....", "####", "#.#.", "##..", "####" }));
    }

    [Test]
    public async Task Own_rules_are_shown_by_name_as_plain_numbers_and_a_broken_limit_comes_first()
    {
        var plant = TwoJobs(
            OwnRule.PerOrder("<b>gain", order => order.Id == "A" ? -order.End : 0),
            OwnRule.PerOrder("wait", order => order.End),
            OwnRule.PerSchedule("kept", _ => 0).AsLimit(),
            OwnRule.PerSchedule("short day", schedule => schedule.Makespan - 100).AsLimit());
        var result = plant.Build().Solve(Budget.Evaluations(500), new SolveOptions { KeepHistory = true });

        await using var page = await Open(Report.Of(result, result.Front.Single(each => each.Operations[0].Job == "A")).Save);

        Assert.That(await Texts(page, ".verdicts > *"), Is.EqualTo(new[] { "The limit 'short day' is broken, by 80.", "The limit 'kept' is kept." }));
        Assert.That(await Texts(page, ".front .xtitle, .front .ytitle"), Is.EqualTo(new[] { "<b>gain", "wait" }));
        Assert.That((await Texts(page, ".facts td"))[..4], Is.EqualTo(new[] { "<b>gain", "-60", "wait", "240" }));
        Assert.That(await Texts(page, ".rules tbody tr:nth-child(2) td"), Is.EqualTo(new[] { "wait", "objective", "240", "B: 180; A: 60" }));
    }

    [Test]
    public async Task A_rule_without_its_code_or_a_stated_value_is_shown_as_unknown()
    {
        var plant = TwoJobs(OwnRule.WithoutCode("energy"), OwnRule.WithoutCode("changes").AsLimit()).Build();
        var result = plant.CreateSchedule([new("A", "M"), new("B", "M")]).ToResult();

        await using var page = await Open(Report.Of(result).With(Charts.Front(result)).Save);

        Assert.That(await Texts(page, ".verdicts > *"), Is.EqualTo(new[] { "The limit 'changes' cannot be judged without its code." }));
        Assert.That(await Texts(page, ".rules td:nth-child(3)"), Is.EqualTo(new[] { "unknown", "unknown" }));
    }
}
