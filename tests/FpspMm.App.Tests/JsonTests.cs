using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Microsoft.Extensions.Logging.Abstractions;

namespace FpspMm.App.Tests;

[TestFixture(Serializer.Web)]
[TestFixture(Serializer.GeneratedWeb)]
public class JsonTests(Serializer serializer)
{
    private static IEnumerable<Type> Optimizers() => Samples.PublicTypes.Where(type => type.IsClass && type.IsAssignableTo(typeof(IOptimizer)));

    [Test]
    public void A_mould_keeps_its_times_and_is_written_as_its_properties()
    {
        var mould = new Mould("cap", (1, 2, 4));

        var json = serializer.Write(mould);

        Assert.That(json, Does.Contain("""
            "unitTime":{"best":1,"likely":2,"worst":4,"expected":2.25,"spread":3,"deviation":2}
            """));
        Assert.That(serializer.Read<Mould>(json), Is.EqualTo(mould));
    }

    [Test]
    public void What_is_left_out_has_the_same_default_as_in_code()
    {
        Assert.That(serializer.Read<Job>("""{"id":"A","mould":"cap","batch":5}"""), Is.EqualTo(new Job("A", "cap", 5)));
        Assert.That(serializer.Read<Mould>("""{"id":"cap","unitTime":[1,2,4],"setupTime":3}"""), Is.EqualTo(new Mould("cap", (1, 2, 4)) { SetupTime = 3 }));
    }

    [Test]
    public void News_keeps_a_planned_time() => Assert.That(
        serializer.Read<News>(serializer.Write(new News(5) { Finished = [new("A", News.PlannedTime, 4)] })).Finished,
        Is.EqualTo(new[] { new FinishedJob("A", double.NaN, 4) }));

    [Test]
    public void A_zero_survives_options_that_leave_out_defaults()
    {
        var options = serializer.For(typeof(Job));
        options.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault;
        var job = new Job("A", "cap", 5) { Weight = 0 };

        Assert.That(JsonSerializer.Deserialize<Job>(JsonSerializer.Serialize(job, options), options), Is.EqualTo(job));
    }

    [TestCase(typeof(Job), """{"id":"A","mould":"cap"}""", "Job.batch is missing")]
    [TestCase(typeof(Job), """{"id":null,"mould":"cap","batch":1}""", "Job.id is null")]
    [TestCase(typeof(Job), """{"id":"A","mould":"cap","batch":1,"spareMoulds":["a",null]}""", "Job.spareMoulds[1] is null")]
    [TestCase(typeof(Job), "[]", "Give an object")]
    [TestCase(typeof(News), """{"now":1,"finished":[{"job":"A","end":3}]}""", "News.finished[0]: FinishedJob.start is missing")]
    [TestCase(typeof(FuzzyNumber), """{"best":3,"likely":2,"worst":1}""", "[3, 2, 1] is not a fuzzy number")]
    [TestCase(typeof(FuzzyNumber), """{"likely":2,"worst":3}""", "FuzzyNumber.best is missing")]
    [TestCase(typeof(FuzzyNumber), "[1,2]", "'[1,2]' is not a fuzzy number")]
    [TestCase(typeof(FuzzyNumber), "null", "'null' is not a fuzzy number")]
    [TestCase(typeof(Budget), "\"soon\"", "'soon' is no budget")]
    [TestCase(typeof(Budget), """{"mostEvaluations":0}""", "'0'")]
    [TestCase(typeof(SolveOptions), """{"threads":0}""", "SolveOptions.threads")]
    [TestCase(typeof(SolveOptions), """{"optimizer":"nsga22"}""", "Did you mean 'nsga2'?")]
    [TestCase(typeof(SolveOptions), """{"optimizer":{"name":"nsga2","settings":{"Chains":"2"}}}""", "Nsga2 has no 'Chains'")]
    public void Bad_input_is_a_JsonException_that_names_the_place(Type type, string json, string fault) =>
        Assert.That(() => JsonSerializer.Deserialize(json, type, serializer.For(type)), Throws.TypeOf<JsonException>().With.Message.Contains(fault));

    [Test]
    public void An_optimizer_in_options_keeps_every_setting([ValueSource(nameof(Optimizers))] Type type)
    {
        var optimizer = (IOptimizer)Samples.Of(type);

        Assert.That(serializer.Read<SolveOptions>(serializer.Write(new SolveOptions { Optimizer = optimizer })).Optimizer, Is.EqualTo(optimizer));
    }

    [Test]
    public void What_only_code_can_give_is_written_but_not_read()
    {
        var logged = serializer.Write(new RunOptions { Logger = NullLogger.Instance });
        var renamed = serializer.Write(new SolveOptions { Optimizer = new Anneal().Named("mine") });
        var asBase = serializer.Write<RunOptions>(new SolveOptions { SetupRate = 3 });

        Assert.That(() => serializer.Read<RunOptions>(logged), Throws.TypeOf<JsonException>().With.Message.Contains("set it in code"));
        Assert.That(() => serializer.Read<SolveOptions>(renamed), Throws.TypeOf<JsonException>().With.Message.Contains("no optimizer 'mine'"));
        Assert.That(() => serializer.Read<RunOptions>(asBase), Throws.TypeOf<JsonException>().With.Message.Contains("part of a SolveOptions"));
    }

    [Test]
    public void An_instance_and_a_result_are_their_files()
    {
        var result = Samples.Plant.Solve(Budget.Evaluations(100));

        Assert.That(JsonNode.DeepEquals(JsonNode.Parse(serializer.Write(Samples.Plant)), JsonNode.Parse(Samples.Plant.ToJson())));
        Assert.That(MouldingResult.Parse(serializer.Write(result), Samples.Plant).ToJson(), Is.EqualTo(result.ToJson()));
        Assert.That(serializer.Read<MouldingInstanceBuilder>(Samples.Plant.ToJson()).Build().ToJson(), Is.EqualTo(Samples.Plant.ToJson()));
    }

    [Test]
    public void A_replanned_schedule_comes_back_from_its_instance_and_decisions()
    {
        var schedule = ((Replan)Samples.Of(typeof(Replan))).Result.Recommended;

        var instance = serializer.Read<MouldingInstance>(serializer.Write(schedule.Instance));
        var decisions = schedule.Decisions.Select(decision => serializer.Read<Decision>(serializer.Write(decision)));

        Assert.That(instance.CreateSchedule(decisions).Operations, Is.EqualTo(schedule.Operations));
    }

    [Test]
    public void A_name_in_an_instance_is_escaped_as_the_app_asks()
    {
        var builder = Samples.Plant.ToBuilder();
        builder.Name = "</script>";

        Assert.That(serializer.Write(builder.Build()), Does.Not.Contain("<"));
    }

    [Test]
    public void What_release_1_1_0_wrote_is_read()
    {
        var plant = serializer.Read<MouldingInstance>("""
            {"Name":"plant","Machines":[{"Mounted":null,"Family":null,"Id":"M","AvailableFrom":{"Best":0,"Likely":0,"Worst":0,"Expected":0,"Spread":0,"Deviation":0},"Age":{"Best":0,"Likely":0,"Worst":0,"Expected":0,"Spread":0,"Deviation":0},"Closed":[],"Maintenance":null}],
            "Moulds":[{"UnitTime":{"Best":1,"Likely":2,"Worst":4,"Expected":2.25,"Spread":3,"Deviation":2},"Cavities":1,"SetupTime":{"Best":0,"Likely":0,"Worst":0,"Expected":0,"Spread":0,"Deviation":0},"Machines":null,"UnitTimeOn":{},"Scrap":0,"SetupNeeds":null,"RunNeeds":null,"Id":"cap","AvailableFrom":{"Best":0,"Likely":0,"Worst":0,"Expected":0,"Spread":0,"Deviation":0},"Age":{"Best":0,"Likely":0,"Worst":0,"Expected":0,"Spread":0,"Deviation":0},"Closed":[],"Maintenance":null}],
            "Jobs":[{"Id":"A","Mould":"cap","Batch":5,"Machines":null,"SpareMoulds":[],"UnitTime":null,"Release":{"Best":0,"Likely":0,"Worst":0,"Expected":0,"Spread":0,"Deviation":0},"Due":null,"Weight":1,"Family":null,"MinLot":null,"Scrap":null,"SetupNeeds":null,"RunNeeds":null,"Details":{}}],
            "Running":[],"History":null,"Closed":[],"Changeovers":[],"Pools":[],"SetupNeeds":{},"RunNeeds":{},"Clock":null,"MachineMaintenance":{"Bands":[],"MaxAge":null,"AgeIn":0,"IsStrict":false,"Needs":{}},
            "MouldMaintenance":{"Bands":[],"MaxAge":null,"AgeIn":0,"IsStrict":false,"Needs":{}},"Objectives":[0,1],"MakespanLowerBound":11.249999999998874,"UnavoidablyLateJobs":[]}
            """);
        var budget = serializer.Read<Budget>("""{"MostEvaluations":9,"MostIterations":null,"MostTime":"00:00:05","MostEvaluationsWithoutAdvance":4}""");

        Assert.That(plant.Solve(Budget.Evaluations(5)).Recommended.Makespan, Is.EqualTo(new FuzzyNumber(5, 10, 20)));
        Assert.That(budget, Is.EqualTo(Budget.Parse("9 evaluations or 5 s").Or(Budget.Stagnation(4))));
    }

    [Test]
    public void A_generated_serializer_that_names_enums_names_ours()
    {
        var names = GeneratedWithNames.Default;
        var outage = new Outage(ResourceKind.Mould, "cap", 9);
        var placement = JsonSerializer.Serialize((Placement)Samples.Of(typeof(Placement)), names.Placement);

        var json = JsonSerializer.Serialize(outage, names.Outage);

        Assert.That(json, Does.Contain("\"Kind\":\"Mould\""));
        Assert.That(JsonSerializer.Deserialize(json, names.Outage), Is.EqualTo(outage));
        Assert.That(JsonSerializer.Deserialize(placement, names.Placement).ObjectiveChanges.Keys, Is.EqualTo(new[] { MouldingObjective.Robustness }));
        Assert.That(JsonSerializer.Deserialize("""{"Unit":"hours"}""", names.LearnOptions).Unit, Is.EqualTo(TimeUnit.Hours));
        Assert.That(JsonSerializer.Deserialize(JsonSerializer.Serialize(new LearnOptions(), names.LearnOptions), names.LearnOptions).Unit, Is.Null);
    }
}
