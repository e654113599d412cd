using System.Text.Json.Nodes;
using FpspMm.Problems.Standard;

namespace FpspMm.Files.Tests;

/// <summary>Every release must open these files whole. Add files for a new version; never change these.</summary>
public class StoredFileTests
{
    internal static JsonNode Json(string name, int version = 1) => JsonNode.Parse(File.ReadAllText(Stored.PathOf(name, version)));

    /// <summary>Whether everything that was stored is there, whatever has been added.</summary>
    internal static bool Holds(JsonNode now, JsonNode stored) => stored switch
    {
        JsonObject fields => fields.All(field => field.Key is "version" or "lowerBound" or "lowerBounds" or "gap" || Holds(now[field.Key], field.Value)),
        JsonArray items => items.Count == now.AsArray().Count && now.AsArray().Zip(items, Holds).All(holds => holds),
        _ => JsonNode.DeepEquals(now, stored),
    };

    [Test]
    public void An_instance_opens_from_JSON_and_from_a_workbook()
    {
        Assert.That(Holds(JsonNode.Parse(Stored.Plant.ToJson()), Json("instance.json")));
        Assert.That(Spreadsheet.Read(Stored.PathOf("instance.xlsx")).Instance.ToJson(), Is.EqualTo(Stored.Plant.ToJson()));
    }

    [Test]
    public void A_result_opens() => Assert.That(Holds(JsonNode.Parse(MouldingResult.Load(Stored.PathOf("result.json"), Stored.Plant).ToJson()), Json("result.json")));

    [Test]
    public void An_instance_and_a_result_with_people_and_lots_open()
    {
        var plant = Stored.PlantOf(version: 2);
        var result = MouldingResult.Load(Stored.PathOf("result.json", version: 2), plant);

        Assert.That(Holds(JsonNode.Parse(plant.ToJson()), Json("instance.json", version: 2)));
        Assert.That(Holds(JsonNode.Parse(result.ToJson()), Json("result.json", version: 2)));
    }

    [Test]
    public void News_opens()
    {
        var news = News.Load(Stored.PathOf("news.json"), Stored.Plant);
        Assert.That((news.Now, news.Finished[0], news.Running[0].End, news.NewJobs[0].Batch), Is.EqualTo((30, new FinishedJob("A", 1, 9), new FuzzyNumber(31, 32, 35), 7)));
        Assert.That((news.Cancelled[0], news.Down[0], news.Skipped[0].After), Is.EqualTo(("C", new Outage(ResourceKind.Machine, "M1", 50) { From = 40 }, "A")));
    }

    [Test]
    public void News_with_lots_opens_and_leads_to_the_stored_remaining_problem()
    {
        var plant = Stored.PlantOf(version: 2);
        var plan = MouldingResult.Load(Stored.PathOf("result.json", version: 2), plant).Recommended;
        var stored = MouldingInstance.Load(Stored.PathOf("replanned.instance.json", version: 2));

        var remaining = plan.Replan(News.Load(Stored.PathOf("news.json", version: 2), plant), Budget.Evaluations(10)).Result.Instance;

        Assert.That(Holds(JsonNode.Parse(stored.ToJson()), Json("replanned.instance.json", version: 2)));
        Assert.That(remaining.History.Runs, Is.EqualTo(stored.History.Runs).And.Some.Property("Made").EqualTo(2000));
        Assert.That(remaining.Running, Is.EqualTo(stored.Running).And.Not.Empty);
        Assert.That(stored.History.Pins.Select(pin => pin.Job), Is.EqualTo(new[] { "C" }));
        Assert.That(stored.Jobs[^1].Details["Customer"], Is.EqualTo("Acme"));
    }

    [Test]
    public void A_plan_workbook_opens_with_what_was_typed_into_it()
    {
        var workbook = PlanWorkbook.Load(Stored.PathOf("plan.xlsx", version: 2));

        Assert.That((workbook.News.Now, workbook.News.Running.Single().Made, workbook.Options.Pins.Single().Job), Is.EqualTo((12, 2500, "C")));
        Assert.That(workbook.Replan(budget: Budget.Evaluations(10)).Result.Instance.History.RunningOn("P1").Start, Is.EqualTo(3));
    }

    [Test]
    public void A_checkpoint_with_lots_keeps_its_work_and_goes_on([Values(2, 3)] int version)
    {
        using var folder = new TemporaryFolder();
        File.Copy(Stored.PathOf("anneal.checkpoint", version), folder["run"]);
        MouldingResult Resume(long evaluations) => Stored.PlantOf(version: 2).Solve(Budget.Evaluations(evaluations), new SolveOptions { Checkpoint = new(folder["run"]) });

        Assert.That(Resume(1), Has.Property("Evaluations").EqualTo(300).And.Property("Front").Some.Property("Operations").Count.GreaterThan(3));
        Assert.That(Resume(600).Evaluations, Is.EqualTo(600));
    }

    [Test]
    public void A_population_with_lots_that_release_1_1_0_saved_goes_on()
    {
        using var folder = new TemporaryFolder();
        File.Copy(Stored.PathOf("lots.checkpoint", version: 2), folder["run"]);
        var options = new SolveOptions { Optimizer = new Nsga2 { PopulationSize = 4 }, Checkpoint = new(folder["run"]) };
        MouldingResult Resume(long evaluations) => Stored.PlantOf(version: 2).Solve(Budget.Evaluations(evaluations), options);

        var kept = Resume(1);

        Assert.That((kept.Evaluations, kept.Recommended.Makespan), Is.EqualTo((100, new FuzzyNumber(30.5, 31, 32))));
        Assert.That(kept.Recommended.Operations.Where(each => each.Job == "A").Select(each => each.Pieces), Is.EqualTo(new[] { 3200, 1600 }));
        Assert.That(Resume(200).Evaluations, Is.EqualTo(200));
    }

    [Test]
    public void News_of_finished_lots_leaves_what_it_left_in_release_1_1_0()
    {
        var plant = Stored.PlantOf(version: 2);
        var plan = MouldingResult.Load(Stored.PathOf("result.json", version: 2), plant).Recommended;

        var remaining = plan.Replan(News.Load(Stored.PathOf("lots.news.json", version: 2), plant), Budget.Evaluations(10)).Result.Instance;

        Assert.That(remaining.Jobs.Select(job => (job.Id, job.Batch)), Is.EqualTo(new[] { ("A", 1600L), ("B", 50L), ("C", 200L), ("D", 600L) }));
        Assert.That(JsonNode.DeepEquals(JsonNode.Parse(remaining.ToJson()), Json("lots.instance.json", version: 2)));
    }

    [Test]
    public void A_checkpoint_keeps_its_work_and_goes_on([ValueSource(typeof(Stored), nameof(Stored.OptimizerNames))] string optimizer)
    {
        using var folder = new TemporaryFolder();
        File.Copy(Stored.PathOf($"{optimizer}.checkpoint"), folder["run"]);
        Assert.That(Stored.Resume(optimizer, folder["run"], evaluations: 1), Has.Property("Evaluations").EqualTo(42).And.Property("Front").Not.Empty);
        Assert.That(Stored.Resume(optimizer, folder["run"], evaluations: 200).Evaluations, Is.EqualTo(200));
    }

    [Test]
    public void A_study_opens_and_resumes()
    {
        using var folder = new TemporaryFolder();
        Stored.CopyStudy(folder.Root);
        var run = Json("study/runs/tnk.nsga2.2.json");
        Assert.That(StudyResult.Load(folder.Root).Runs[1].Points, Is.EqualTo(run["points"].AsArray().Select(point => point.AsArray().Select(value => (double)value))));
        var study = new Study { Problems = [StudyProblem.Of(StandardProblem.Tnk())], Optimizers = [new Nsga2 { PopulationSize = 8 }], Budget = Budget.Evaluations(200), SeedCount = 2 };
        File.Delete(folder["runs/tnk.nsga2.1.json"]);
        Assert.That(study.Run(folder.Root).Runs[1].Elapsed.TotalSeconds, Is.EqualTo((double)run["seconds"]).Within(1e-6));
    }
}
