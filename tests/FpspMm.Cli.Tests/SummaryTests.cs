namespace FpspMm.Cli.Tests;

[Parallelizable(ParallelScope.All)]
public class SummaryTests
{
    private static readonly string s_staffed = Places.InRepository("tests/Fixtures/people-and-lots.instance.json");

    [Test]
    public void An_explanation_tells_of_pools_and_lots()
    {
        var output = Tool.Output("check", s_staffed, Places.InRepository("tests/Fixtures/people-and-lots.result.json"), "--explain");

        Assert.That(output, Does.Contain("Pools: setters 1 (with its own hours), operators 1.5, toolroom 1").And.Contain("never past age 1,000 shots"));
        Assert.That(output, Does.Contain("the hours of setters").And.Contain("setters, busy with set-up of A lot 2 on P1 with cap"));
        Assert.That(output, Does.Match(@"setters +1 +10\.5 h +42% "));
        Assert.That(output, Does.Not.Contain("no changeover names"));
    }

    [TestCase("expectedTardiness", false)]
    [TestCase("expectedTardiness,expectedMakespan", true)]
    public void With_due_dates_late_jobs_lead_and_the_makespan_is_judged_only_if_asked_for(string objectives, bool showsMakespan)
    {
        using var folder = new TemporaryFolder();
        var plant = folder.Write("a.json", """
            {"format": "fpspmm-instance", "version": 1, "machines": [{"id": "M"}], "moulds": [{"id": "F", "unitTime": 1}],
             "jobs": [{"id": "A", "mould": "F", "batch": 5, "due": 20, "release": 18}, {"id": "B", "mould": "F", "batch": 5, "due": 9}]}
            """);

        var output = Tool.Output("solve", plant, "--objectives", objectives, "--evaluations", "200", "--explain");

        Assert.That(output, Does.Match(@"(?s)Late: 1 of 2 jobs.*No plan can save 1 job:.*A +20\.00 +23\.00 +released too late.*Front:"));
        Assert.That(output, Does.Contain("Lower bound on the expected tardiness: 3.00. The recommended schedule meets it"));
        Assert.That((output.Contains("The chain that decides"), output.Contains("bound on the expected makespan")), Is.EqualTo((showsMakespan, showsMakespan)));
    }

    [Test]
    public void Maintenance_is_marked_at_its_own_lot_and_late_jobs_are_not_hours()
    {
        using var folder = new TemporaryFolder();
        var plant = folder.Write("a.json", """
            {"format": "fpspmm-instance", "version": 2, "clock": {"origin": "2027-03-01", "unit": "minutes"}, "objectives": ["expectedLateJobs"],
             "mouldMaintenance": {"ageIn": "shots", "maxAge": 10, "strict": true, "bands": [{"fixed": 1}]},
             "machines": [{"id": "M"}], "moulds": [{"id": "F", "unitTime": 1}], "jobs": [{"id": "A", "mould": "F", "batch": 15, "due": 5, "weight": 3}]}
            """);

        var output = Tool.Output("solve", plant, "--evaluations", "10");

        Assert.That(output, Does.Match(@"M +A\[1\]\* A\[2\]\r?\n").And.Match(@"1 +3\.00 +2027").And.Not.Contain("not minimised"));
    }
}
