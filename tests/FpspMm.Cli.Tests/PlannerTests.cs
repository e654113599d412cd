namespace FpspMm.Cli.Tests;

[Parallelizable(ParallelScope.All)]
public class PlannerTests
{
    private static readonly string s_plant = Places.SampleInstance("plant");

    [Test]
    public void A_family_that_misses_its_changeovers_by_spelling_is_pointed_out()
    {
        using var folder = new TemporaryFolder();
        var plant = System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(s_plant));
        var known = (string)plant["changeovers"][0]["from"];
        plant["jobs"][0]["family"] = known.ToUpperInvariant() + " ";
        Assert.That(Tool.Output("check", folder.Write("a.json", plant.ToJsonString())), Does.Contain($"no changeover names: '{known.ToUpperInvariant()} '"));
        Assert.That(Tool.Output("check", s_plant), Does.Not.Contain("no changeover"));
    }

    [Test]
    public void Replanning_tells_of_running_jobs_that_will_be_late_and_of_jobs_without_news()
    {
        using var folder = new TemporaryFolder();
        var plant = folder.Write("a.json", """
            {"format": "fpspmm-instance", "version": 1, "machines": [{"id": "M"}, {"id": "N"}], "moulds": [{"id": "F", "unitTime": 10}, {"id": "G", "unitTime": 1}],
             "jobs": [{"id": "A", "mould": "F", "batch": 1, "due": 12, "machines": ["M"]}, {"id": "B", "mould": "G", "batch": 1, "due": 0, "machines": ["N"]}]}
            """);
        Assert.That(Tool.Run("solve", plant, "--evaluations", "10", "-o", folder["r.json"]).Output, Does.Contain("lateness was not minimised"));
        var news = folder.Write("n.json", """{"format": "fpspmm-news", "version": 1, "now": 5, "running": [{"job": "A", "start": 0}], "down": [{"machine": "M", "until": 25}]}""");
        Assert.That(Tool.Output("replan", plant, folder["r.json"], news, "--evaluations", "10"), Does.Match(@"A +M +30\.00 +12\.00 +18\.00").And.Contain("counts as not begun: B"));
    }

    [Test]
    public void A_plan_is_explained_simulated_and_replanned_twice()
    {
        using var folder = new TemporaryFolder();
        Assert.That(Tool.Output("solve", s_plant, "--evaluations", "20000", "--explain", "-o", folder["plan.json"]),
            Does.Contain("minutes from 2027-03-01 06:00").And.Contain("wait while closed").And.Contain("machine P350"));
        Assert.That(Tool.Output("simulate", s_plant, folder["plan.json"], "--runs", "500", "--draws", "per-mould", "--deadline", "2027-03-02"),
            Does.Contain("500 plays").And.Contain("Chance of ending by 2027-03-02 00:00: 0.0%"));

        var news = Places.InRepository("samples/instances/plant.news.json");
        Assert.That(Tool.Output("replan", s_plant, folder["plan.json"], news, "--evaluations", "20000", "--most-changes", "2", "--pin", "SO-2701", "-o", folder["second.json"]),
            Does.Match(@"\b[1-3] jobs? new or moved").And.Match(@"SO-2799 +new"));
        var later = folder.Write("later.json", """{"format": "fpspmm-news", "version": 1, "now": "2027-03-01T08:00:00", "cancelled": ["SO-2799"]}""");
        Tool.Output("replan", folder["second.instance.json"], folder["second.json"], later, "--evaluations", "2000", "-o", folder["third.json"]);
        Assert.That(Tool.Output("check", folder["third.instance.json"], folder["third.json"]), Does.Contain("35 jobs").And.Contain("The result is valid"));
        Assert.That(Tool.Run("replan", s_plant, folder["plan.json"], later), Has.Property("Status").EqualTo(1).And.Property("Error").Contains("'SO-2799'"));
    }
}
