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
