using System.Text.Json.Nodes;

namespace FpspMm.Files.Tests;

/// <summary>The files of tests/Fixtures/version-3, which never change. The times and costs here follow from the model's rules.</summary>
public class StoredVersion3Tests
{
    private static string PathOf(string name) => Stored.PathOf(name, version: 3);

    private static void AssertHolds(string json, string file) =>
        Assert.That(StoredFileTests.Holds(JsonNode.Parse(json), StoredFileTests.Json(file, version: 3)), json);

    private static MouldingInstance Mirrors() => new MouldingInstanceBuilder
    {
        Name = "mirrors",
        Clock = new Clock(new DateTime(2027, 3, 1, 6, 0, 0), TimeUnit.Hours),
        Objectives = [MouldingObjective.ExpectedTardiness, MouldingObjective.ExpectedLateJobs, MouldingObjective.ExpectedMakespan],
        Closed = [new(16, 24) { Every = 24 }],
        Open = [new(22, 24)],
        Pools = [new("packers", 1) { Closed = [new(20, 30)], Open = [new(22, 26)] }],
        Machines = [new("P1"), new("printer") { TakesMoulds = false, Open = [new(16, 19)] }, new("bench") { TakesMoulds = false }],
        Moulds = [new("mirror", 0.02) { Cavities = 3, SetupTime = 2 }],
        Jobs =
        [
            new("left", "mirror", 1000)
            {
                UnitTimeOn = new Dictionary<string, FuzzyNumber> { ["P1"] = (0.009, 0.01, 0.012) },
                Cavities = 1,
                Due = 12,
                Also = [new("right", 1800) { Cavities = 2, Due = 10, Deadline = 15, Weight = 2, Details = new Dictionary<string, string> { ["Customer"] = "Acme" } }],
            },
            new("print", Job.NoMould, 1000) { Machines = ["printer"], UnitTime = 0.005, Follows = ["right"], Lag = 1, Deadline = 20 },
            new("pack", Job.NoMould, 1000)
            {
                Machines = ["bench"],
                UnitTimeOn = new Dictionary<string, FuzzyNumber> { ["bench"] = 0.002 },
                Follows = ["left", "print"],
                RunNeeds = new Dictionary<string, double> { ["packers"] = 1 },
            },
        ],
    }.Build();

    [Test]
    public void An_instance_opens_from_JSON_and_from_a_workbook()
    {
        AssertHolds(Mirrors().ToJson(), "instance.json");
        Assert.That(Stored.PlantOf(3).ToJson(), Is.EqualTo(Mirrors().ToJson()));
        Assert.That(Spreadsheet.Read(PathOf("instance.xlsx")).Instance.ToJson(), Is.EqualTo(Mirrors().ToJson()));
    }

    [Test]
    public void A_result_opens()
    {
        var result = MouldingResult.Load(PathOf("result.json"), Mirrors());
        var operations = result.Recommended.Operations;

        AssertHolds(result.ToJson(), "result.json");
        Assert.That(operations.Select(each => each.Mould), Is.EqualTo(new[] { "mirror", Job.NoMould, Job.NoMould }));
        // At worst, printing has an hour left when its own overtime ends at 19, and does that in the plant's from 22.
        Assert.That(operations.Select(each => each.End), Is.EqualTo(new FuzzyNumber[] { (11, 12, 14), (17, 18, 23), (24, 24, 25) }));
        Assert.That(result.Recommended.Overrun, Is.EqualTo((23 - 20) / 4.0));
    }

    [Test]
    public void An_instance_with_own_rules_opens_and_is_solved_only_with_their_code()
    {
        var plant = MouldingInstance.Load(PathOf("rules.instance.json"));

        AssertHolds(plant.ToJson(), "rules.instance.json");
        Assert.That(plant.Rules, Is.EqualTo(new[] { OwnRule.WithoutCode("stock").WithWeight(0.5), OwnRule.WithoutCode("night work").AsLimit() }));
        Assert.That(() => plant.Solve(Budget.Evaluations(10)), Throws.TypeOf<InvalidInputException>().With.Message.Contains("night work"));
        Assert.That(plant.WithRules(Stored.Rules).Solve(Budget.Evaluations(10)).Recommended["night work"], Is.EqualTo(2));
    }

    [Test]
    public void A_result_with_own_rules_opens([Values("instance.json", "rules.instance.json")] string instance, [Values] bool hasCode)
    {
        var plant = MouldingInstance.Load(PathOf(instance)).WithRules(hasCode ? Stored.Rules : []);

        var result = MouldingResult.Load(PathOf("rules.result.json"), plant);

        AssertHolds(result.ToJson(), "rules.result.json");
        Assert.That(JsonNode.Parse(result.ToJson())["lowerBounds"][3], Is.Null);
        Assert.That(result.Instance.Rules.Select(rule => (rule.Name, rule.HasCode)), Is.EqualTo(new[] { ("stock", hasCode), ("night work", hasCode) }));
        Assert.That(result.Recommended["stock"], Is.EqualTo(2.8 * (30 - 12.25) + (30 - 19) + (30 - 24.25)).Within(1e-9));
        Assert.That(result.Recommended["night work"], Is.EqualTo(0.25 + 1.75));
    }

    [Test]
    public void News_opens_and_leads_to_the_stored_remaining_problem()
    {
        var plant = Mirrors();
        var plan = MouldingResult.Load(PathOf("result.json"), plant).Recommended;
        var news = News.Load(PathOf("news.json"), plant);
        var stored = MouldingInstance.Load(PathOf("replanned.instance.json"));

        var remaining = plan.Replan(news, Budget.Evaluations(10)).Result.Instance;

        Assert.That((news.Now, news.Finished.Single(), news.Running.Single().Made), Is.EqualTo((14, new FinishedJob("left", 2, 12), 200)));
        Assert.That(news.NewJobs, Is.EqualTo(new Job[]
        {
            new("cover", "mirror", 100) { Cavities = 1, Also = [new("clip", 200) { Cavities = 2, Due = 30 }] },
            new("label", Job.NoMould, 100) { Machines = ["bench"], UnitTime = 0.01, Follows = ["pack", "clip"], Lag = (1, 2, 3), Deadline = 36 },
        }));
        AssertHolds(stored.ToJson(), "replanned.instance.json");
        Assert.That(remaining.Jobs, Is.EqualTo(stored.Jobs));
        Assert.That(remaining.History.Runs, Is.EqualTo(stored.History.Runs));
        Assert.That((stored.Jobs[0].Batch, stored.Jobs[1].Follows.Single(), stored.Running.Single().Job), Is.EqualTo((800, "print", "print")));
    }

    [Test]
    public void A_plan_workbook_opens_with_what_was_typed_into_it()
    {
        var workbook = PlanWorkbook.Load(PathOf("plan.xlsx"));

        var plan = workbook.Replan(budget: Budget.Evaluations(10)).Result.Recommended;

        Assert.That(workbook.Schedule.Instance.ToJson(), Is.EqualTo(Mirrors().ToJson()));
        Assert.That((workbook.Schedule.Overrun, workbook.News.Now, workbook.News.Running.Single().Made), Is.EqualTo((0.75, 14, 200)));
        Assert.That(plan.Operations.Select(each => (each.Job, each.End.Worst)), Is.EqualTo(new[] { ("print", 18.0), ("pack", 24.0) }));
    }
}
