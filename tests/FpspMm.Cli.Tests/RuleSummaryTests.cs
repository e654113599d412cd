using FpspMm.Problems.Moulding;

namespace FpspMm.Cli.Tests;

[Parallelizable(ParallelScope.All)]
public class RuleSummaryTests
{
    private const string MissedDeadline = @"Missed deadlines: 0 of 1 in the likely case, and 1 in the worst\..*print +2027-03-02 02:00 +2027-03-02 00:00 +2027-03-02 07:00";

    private static readonly string s_steps = Places.InRepository("tests/Fixtures/steps.instance.json");
    private static readonly string s_stepsResult = Places.InRepository("tests/Fixtures/steps.result.json");

    [Test]
    public void Solving_names_a_missed_deadline_first_and_counts_further_orders()
    {
        var output = Tool.Output("solve", s_steps, "--evaluations", "100");

        Assert.That(output, Does.Match($@"(?s){MissedDeadline}.*Late: 1 of 2 orders.*right +2027-03-01 16:00 +2027-03-01 18:00 +2\.0 h.*Front:"));
        Assert.That(output, Does.Match(@"(?s)No plan can save 1 order:.*right +2027-03-01 16:00 +2027-03-01 18:00 +takes too long"));
        Assert.That(output, Does.Contain("Lower bound on the expected tardiness: 5.0 h").And.Contain("Lower bound on the expected late jobs: 2.25"));
    }

    [Test]
    public void Checking_and_simulating_list_further_orders()
    {
        var explained = Tool.Output("check", s_steps, s_stepsResult, "--explain");
        var simulated = Tool.Output("simulate", s_steps, s_stepsResult, "--runs", "100");

        Assert.That(explained, Does.Match($@"(?s){MissedDeadline}.*Orders that may be late:.*right.*left").And.Not.Match(@"printer with"));
        Assert.That(simulated, Does.Contain("Of 2 orders with a due date").And.Match(@"right +100\.0%"));
    }

    [Test]
    public void A_replan_compares_overruns_and_names_no_mould_for_a_job_without_one()
    {
        using var folder = new TemporaryFolder();
        var news = folder.Write("news.json", """{"format": "fpspmm-news", "version": 1, "now": 0, "down": [{"machine": "printer", "from": 12, "until": 18}]}""");

        var output = Tool.Output("replan", s_steps, s_stepsResult, news, "--evaluations", "100");

        Assert.That(output, Does.Match(@"(?s)Missed deadlines: 1 of 1 in the likely case.*Front:.*expected overrun +8\.0 h +8\.0 h"));
        Assert.That(output, Does.Not.Contain("printer with"));
    }

    [Test]
    public void Each_order_of_a_running_family_job_has_its_own_due_date_and_lateness()
    {
        using var folder = new TemporaryFolder();
        var news = folder.Write("news.json", """{"format": "fpspmm-news", "version": 1, "now": 5, "running": [{"job": "left", "start": 0, "end": 11}]}""");

        var output = Tool.Output("replan", s_steps, s_stepsResult, news, "--evaluations", "100");

        Assert.That(output, Does.Match(@"left +P1 +2027-03-01 17:00 +2027-03-01 18:00\s+right, made with left +P1 +2027-03-01 17:00 +2027-03-01 16:00 +1\.0 h"));
    }

    [Test]
    public void A_plant_with_own_rules_is_shown_by_their_names_but_not_solved()
    {
        using var folder = new TemporaryFolder();
        var plant = new MouldingInstanceBuilder
        {
            Clock = new Clock(new DateTime(2027, 3, 1), TimeUnit.Minutes),
            Objectives = [],
            Rules = { OwnRule.PerOrder("gain\u001b", order => -order.End), OwnRule.PerSchedule("short day", schedule => schedule.Makespan - 100).AsLimit() },
            Machines = { new("M") },
            Moulds = { new("F", 1) },
            Jobs = { new("A", "F", 60), new("B", "F", 120) },
        }.Build();
        plant.Save(folder["plant.json"]);
        plant.Solve(Budget.Evaluations(300)).Save(folder["plan.json"]);
        var news = folder.Write("news.json", """{"format": "fpspmm-news", "version": 1, "now": 0}""");
        string[] files = [folder["plant.json"], folder["plan.json"]];

        var explained = Tool.Output(["check", .. files, "--explain"]);
        Outcome[] refused =
        [
            Tool.Run("solve", files[0], "--evaluations", "10"),
            Tool.Run(["replan", .. files, news, "--evaluations", "10"]),
            Tool.Run("compare", files[0], "--optimizers", "anneal", "--evaluations", "10"),
        ];

        Assert.That(explained, Does.Match(@"(?s)The limit 'short day' is broken, by 80\..*# +gain\\u001b +end: best.*1 +-300 +2027.*short day +limit +80"));
        Assert.That(Tool.Output(["report", .. files]), Does.Contain("Wrote"));
        Assert.That(Tool.Output(["simulate", .. files, "--runs", "10"]), Does.Contain("In 10 plays"));
        Assert.That(Tool.Output("convert", files[0], folder["copy.json"]), Does.Contain("'short day' (a limit)"));
        Assert.That(refused.Select(outcome => outcome.Status), Is.All.EqualTo(1));
        Assert.That(refused.Select(outcome => outcome.Error), Is.All.Contains("gain"));
    }
}
