using System.Text.Json.Nodes;
using FpspMm.Optimizers;

namespace FpspMm.Problems.Moulding.Tests;

public class ResultTests
{
    private static readonly MouldingInstance s_plant = MouldingInstance.Load(Places.SampleInstance("7x2x3"));
    private static readonly string s_exact = File.ReadAllText(Places.InRepository("tests/Fixtures/7x2x3.result.json"));

    private static IEnumerable<TestCaseData> Tamperings()
    {
        static TestCaseData Case(string message, Action<JsonNode> change) => new TestCaseData(message, change).SetArgDisplayNames(message);
        yield return Case("solution 1: job 'J1': the end is stated as (58, 68, 81), but is (58, 68, 80)", first => first["operations"][0]["end"][2] = 81);
        yield return Case("job 'J1': it may not run on 'M2'", first => first["operations"][0]["machine"] = "M2");
        yield return Case("job 'J1': it is not scheduled", first => first["operations"].AsArray().RemoveAt(0));
        yield return Case("job 'J1': it is scheduled twice", first => first["operations"].AsArray().Add(first["operations"][0].DeepClone()));
        yield return Case("maintenance of machine 'M2' after 'J5': it is forced", first => first["maintenance"].AsArray().RemoveAt(0));
        yield return Case("it follows no job of that resource", first => first["maintenance"][0]["after"] = "J1");
        yield return Case("the makespan is stated as (500, 616, 712)", first => first["makespan"][0] = 500);
        yield return Case("the objectives are stated as [600, 96], but are [622.25, 96]", first => first["objectives"][0] = 600);
        yield return Case("solution 4: another solution dominates it", first => first.Parent.AsArray().Add(first.DeepClone()));
    }

    [Test]
    public void A_result_from_another_tool_is_replayed()
    {
        var result = MouldingResult.Parse(s_exact, s_plant);
        Assert.That(result.Front.Select(schedule => (schedule.Makespan.Expected, schedule[MouldingObjective.Robustness])),
            Is.EqualTo(new[] { (622.25, 96.0), (634.75, 78), (670, 72) }).Within(1e-9));
        Assert.That(s_plant.Check(result.Recommended.Operations, result.Recommended.Maintenance), Is.Empty);
    }

    [TestCaseSource(nameof(Tamperings))]
    public void A_false_result_is_refused(string message, Action<JsonNode> change)
    {
        var json = JsonNode.Parse(s_exact);
        change(json["solutions"][0]);
        Assert.That(() => MouldingResult.Parse(json.ToJsonString(), s_plant), Throws.TypeOf<InvalidInputException>().With.Message.Contains(message));
    }

    [SeededProperty(MaxTest = 40)]
    public void A_result_survives_json(int seed)
    {
        var plant = RandomPlants.Any(new Random(seed));
        var result = plant.Solve(Budget.Evaluations(300), new SolveOptions { Seed = seed });
        var copy = MouldingResult.Parse(result.ToJson(), plant);
        Assert.That(copy.ToJson(), Is.EqualTo(result.ToJson()));
        Assert.That(copy.Recommended.Operations, Is.EqualTo(result.Recommended.Operations));
        Assert.That((copy.Seed, copy.Evaluations, copy.StopReason), Is.EqualTo(((long?)seed, 300L, StopReason.Evaluations)));
    }

    [Test]
    public void A_failed_save_leaves_nothing_behind()
    {
        using var folder = new TemporaryFolder();
        var result = MouldingResult.Parse(s_exact, s_plant);
        Assert.That(() => result.Save(folder["absent/r.json"]), Throws.TypeOf<IOException>().With.Message.Contains("its folder does not exist"));
        // Too long a name fails only once the draft has been written.
        Assert.That(() => result.Save(folder[new string('r', 300) + ".json"]), Throws.InstanceOf<IOException>());
        result.Save(folder["r.json"]);
        result.Save(folder["r.json"]);
        Assert.That(Directory.GetFileSystemEntries(folder.Root), Is.EqualTo(new[] { folder["r.json"] }));
    }

    [Test]
    public void Mopio_at_the_paper_s_settings_is_of_the_order_of_a_reading_in_cpp()
    {
        var plant = MouldingInstance.Load(Places.SampleInstance("20x2x4"));
        var volumes = Enumerable.Range(1, 5).Select(seed => Indicators.Hypervolume(new Mopio().Minimize(plant.AsProblem(), Budget.Iterations(400), seed).Points, [5200, 400]));
        Assert.That(volumes.Average(), Is.EqualTo(349_683).Within(30).Percent);
    }
}
