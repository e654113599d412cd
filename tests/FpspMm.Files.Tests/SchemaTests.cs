using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FpspMm.Problems.Moulding.Tests;
using Json.Schema;

namespace FpspMm.Files.Tests;

public class SchemaTests
{
    private static readonly JsonSchema s_instance = JsonSchema.FromFile(Places.InRepository("docs/schemas/instance.schema.json"));
    private static readonly JsonSchema s_result = JsonSchema.FromFile(Places.InRepository("docs/schemas/result.schema.json"));

    private static bool Fits(JsonSchema schema, string json) => schema.Evaluate(JsonNode.Parse(json)).IsValid;

    [SeededProperty(MaxTest = 60)]
    public void What_is_written_fits(int seed, bool isStaffed)
    {
        var plant = isStaffed ? RandomPlants.Staffed(new Random(seed)) : RandomPlants.Any(new Random(seed));
        Assert.That(Fits(s_instance, plant.ToJson()));
        Assert.That(Fits(s_result, plant.Solve(Budget.Evaluations(100), new SolveOptions { FrontSize = 2, Threads = 1 }).ToJson()));
    }

    [SeededProperty(MaxTest = 60)]
    public void What_is_written_with_steps_overtime_and_own_rules_fits(int seed)
    {
        var random = new Random(seed);
        var parts = RandomPlants.WithSteps(random, hasOvertime: true).ToBuilder();
        parts.Rules = [.. Stored.Rules.Where(_ => random.Toss())];
        if (parts.Rules.Any(rule => !rule.IsLimit) && random.Toss())
            parts.Objectives = [];
        var plant = parts.Build();
        var result = plant.Solve(Budget.Evaluations(100), new SolveOptions { FrontSize = 2, Threads = 1 }).ToJson();

        Assert.That(Fits(s_instance, plant.ToJson()));
        Assert.That(Fits(s_result, result));
        Assert.That(Fits(s_result, MouldingResult.Parse(result, MouldingInstance.Parse(plant.ToJson())).ToJson()));
    }

    [Test]
    public void What_is_read_fits()
    {
        var texts = Directory.GetFiles(Places.InRepository("samples/instances"), "*.json")
            .Concat(Directory.GetFiles(Places.InRepository("tests/Fixtures"), "*.json", SearchOption.AllDirectories)).Select(File.ReadAllText).ToLookup(text => (string)JsonNode.Parse(text)["format"]);
        Assert.That(texts["fpspmm-instance"].Select(text => Fits(s_instance, text)).ToArray(), Has.Length.GreaterThan(10).And.All.True);
        Assert.That(texts["fpspmm-result"].Select(text => Fits(s_result, text)).ToArray(), Has.Length.GreaterThan(2).And.All.True);
    }

    [TestCase("instance.json", "\"batch\":", "\"bacth\":")]
    [TestCase("instance.json", "\"batch\":", "\"batch\":-")]
    [TestCase("instance.json", "\"version\": 1", "\"version\": 4")]
    [TestCase("instance.json", "\"ageIn\":\"shots\"", "\"ageIn\":\"years\"")]
    [TestCase("instance.json", "\"unitTime\":[", "\"unitTime\":[0,")]
    [TestCase("instance.json", "\"moulds\":[\"", "\"mould\":\"x\",\"moulds\":[\"")]
    [TestCase("result.json", "\"job\":", "\"order\":")]
    [TestCase("result.json", "\"end\":[", "\"end\":[0,")]
    public void The_schema_and_the_reader_refuse_the_same_faults(string file, string sound, string faulty) => AssertRefused(1, file, sound, faulty);

    [TestCase("instance.json", "\"version\": 2", "\"version\": 1")]
    [TestCase("instance.json", "\"capacity\":1.5", "\"capacity\":0")]
    [TestCase("instance.json", "\"minLot\":100", "\"minLot\":0")]
    [TestCase("instance.json", "\"scrap\":0.2", "\"scrap\":1")]
    [TestCase("instance.json", "\"operators\":0.5", "\"operators\":-1")]
    [TestCase("instance.json", "\"strict\":true", "\"strict\":7")]
    [TestCase("instance.json", "\"maxAge\":1000,", "")]
    [TestCase("instance.json", "[16,24,24]", "[16,24,0]")]
    [TestCase("instance.json", "[16,24,24]", "[16,24,24,1]")]
    [TestCase("result.json", "\"pieces\":250", "\"pieces\":0")]
    [TestCase("result.json", "\"after\":\"A\"", "\"after\":\"A\",\"lot\":0")]
    public void They_refuse_the_same_faults_in_people_and_lots(string file, string sound, string faulty) => AssertRefused(2, file, sound, faulty);

    [TestCase("instance.json", "\"version\": 3", "\"version\": 2")]
    [TestCase("instance.json", "\"follows\":[\"right\"]", "\"follows\":\"right\"")]
    [TestCase("instance.json", "\"follows\":[\"right\"]", "\"follows\":[\"right\",\"right\"]")]
    [TestCase("instance.json", "\"follows\":[\"right\"],", "")]
    [TestCase("instance.json", "\"lag\":1", "\"lag\":-1")]
    [TestCase("instance.json", "\"deadline\":20", "\"deadline\":[19,20,21]")]
    [TestCase("instance.json", "\"cavities\":1", "\"cavities\":0")]
    [TestCase("instance.json", "\"cavities\":2", "\"cavities\":0")]
    [TestCase("instance.json", "\"id\":\"right\",", "\"id\":\"right\",\"lag\":1,")]
    [TestCase("instance.json", "\"batch\":1800,", "")]
    [TestCase("instance.json", "\"machines\":[\"printer\"],", "")]
    [TestCase("instance.json", "\"unitTime\":0.005,", "")]
    [TestCase("instance.json", "{\"bench\":0.002}", "{}")]
    [TestCase("instance.json", "{\"bench\":0.002}", "{\"bench\":-1}")]
    [TestCase("instance.json", "\"takesMoulds\":false", "\"takesMoulds\":\"no\"")]
    [TestCase("instance.json", "[[22,24]]", "[[22,24,24]]")]
    [TestCase("instance.json", "[[16,19]]", "[[16,19,24]]")]
    [TestCase("instance.json", "[[22,26]]", "[22,26]")]
    [TestCase("instance.json", "\"setupTime\":2", "\"setupTime\":2,\"open\":[[1,2]]")]
    [TestCase("instance.json", "[\"expectedTardiness\",\"expectedLateJobs\",\"expectedMakespan\"]", "[]")]
    [TestCase("rules.instance.json", "\"name\":\"stock\"", "\"name\":\" \"")]
    [TestCase("rules.instance.json", "\"weight\":0.5", "\"weight\":-1")]
    [TestCase("rules.instance.json", "\"limit\":true", "\"limit\":true,\"weight\":1")]
    [TestCase("rules.instance.json", "\"limit\":true", "\"limt\":true")]
    [TestCase("rules.instance.json", "\"expectedMakespan\"", "\"stock\"")]
    [TestCase("result.json", "\"version\": 3", "\"version\": 4")]
    [TestCase("result.json", "\"version\": 3", "\"version\": 2")]
    [TestCase("result.json", "\"overrun\": 0.75", "\"overrun\": -1")]
    [TestCase("result.json", "[5,2.25,24.25]", "[5,2.25,null]")]
    [TestCase("result.json", "\"expectedMakespan\"", "\"stock\"")]
    [TestCase("rules.result.json", "\"limits\": [2],", "")]
    [TestCase("rules.result.json", "\"limits\": [2]", "\"limits\": 2")]
    [TestCase("rules.result.json", "\"limit\":true", "\"limit\":false")]
    [TestCase("rules.result.json", "\"limit\":true", "\"limt\":true")]
    [TestCase("rules.result.json", "\"rules\"", "\"rule\"")]
    [TestCase("rules.result.json", "66.45", "\"66.45\"")]
    public void They_refuse_the_same_faults_in_version_3(string file, string sound, string faulty) => AssertRefused(3, file, sound, faulty);

    [TestCase("rules.instance.json", "[\"expectedTardiness\",\"expectedLateJobs\",\"expectedMakespan\"]", "[]")]
    [TestCase("instance.json", "\"deadline\":20", "\"deadline\":\"2027-03-02T02:00:00\"")]
    [TestCase("instance.json", "\"id\":\"print\",", "\"id\":\"print\",\"mould\":\"\",")]
    [TestCase("instance.json", "\"id\":\"print\",", "\"id\":\"print\",\"moulds\":[],")]
    [TestCase("rules.result.json", "66.45", "null")]
    [TestCase("rules.result.json", "\"limits\": [2]", "\"limits\": [null]")]
    [TestCase("rules.result.json", "\"stock\"", "7")]
    public void They_take_the_same_forms_in_version_3(string file, string written, string other)
    {
        Assert.That(Stored.TextOf(file, 3), Does.Contain(written));
        var text = Stored.TextOf(file, 3).Replace(written, other);
        var isResult = IsResult(file);
        Assert.That((IsRead(text, isResult, 3), Fits(isResult ? s_result : s_instance, text)), Is.EqualTo((true, true)));
    }

    [Test]
    public void Before_version_3_another_tool_may_add_fields_with_its_names([Values(1, 2)] int version)
    {
        var result = JsonNode.Parse(Stored.TextOf("result.json", version));
        result["rules"] = "earliest due date";
        result["solutions"][0]["limits"] = new JsonArray(1, 2);
        result["solutions"][0]["overrun"] = 7;

        Assert.That((IsRead(result.ToJsonString(), isResult: true, version), Fits(s_result, result.ToJsonString())), Is.EqualTo((true, true)));
    }

    [TestCase("rules.instance.json", 3)]
    [TestCase("rules.result.json", 3)]
    [TestCase("instance.json", 1)]
    [TestCase("instance.json", 2)]
    [TestCase("result.json", 2)]
    public void Whatever_spelling_the_reader_takes_fits(string file, int version)
    {
        var isResult = IsResult(file);
        var root = JsonNode.Parse(File.ReadAllText(Stored.PathOf(file, version)));
        var misfits = new List<string>();
        var taken = 0;
        foreach (var (owner, name) in FieldsOf(root).DistinctBy(field => Regex.Replace(field.Owner.GetPath(), @"\d+", "") + field.Name).ToArray())
        {
            var original = owner[name];
            foreach (var spelling in new JsonNode[] { null, 7, $" {original}".ToUpperInvariant(), new JsonArray() })
            {
                owner[name] = spelling;
                var text = root.ToJsonString();
                // The result's reader passes over what it does not need, whatever that holds.
                if ((isResult && spelling is not null) || !IsRead(text, isResult, version))
                    continue;
                taken++;
                if (!Fits(isResult ? s_result : s_instance, text))
                    misfits.Add($"{owner.GetPath()}.{name} = {spelling?.ToJsonString() ?? "null"}");
            }
            owner[name] = original;
        }

        Assert.That(misfits, Is.Empty);
        Assert.That(taken, Is.GreaterThan(5));
    }

    [Test]
    public void Ids_may_be_numbers()
    {
        const string Instance = """
            {"format": "fpspmm-instance", "version": 1, "objectives": ["ExpectedMakespan"], "machines": [{"id": 1, "mounted": 2}],
             "moulds": [{"id": 2, "unitTime": 1, "machines": [1]}], "jobs": [{"id": 3, "mould": null, "moulds": [2], "batch": 1}]}
            """;
        var plant = MouldingInstance.Parse(Instance);
        var result = Regex.Replace(plant.Solve(Budget.Evaluations(10)).ToJson(), "\"([123])\"", "$1");

        Assert.That(MouldingResult.Parse(result, plant).Recommended.Operations[0].Job, Is.EqualTo("3"));
        Assert.That((Fits(s_instance, Instance), Fits(s_result, result)), Is.EqualTo((true, true)));
    }

    [Test]
    public void A_max_age_without_bands_is_refused_by_both()
    {
        var instance = JsonNode.Parse(File.ReadAllText(Stored.PathOf("instance.json", 1)));
        instance["machineMaintenance"] = JsonNode.Parse("""{"maxAge": 5, "bands": []}""");

        Assert.That((IsRead(instance.ToJsonString(), isResult: false, 1), Fits(s_instance, instance.ToJsonString())), Is.EqualTo((false, false)));
    }

    [Test]
    public void The_result_s_schema_names_every_field_that_is_written([Values(2, 3)] int version)
    {
        var plant = version == 3 ? Stored.PlantOf(3).WithRules(Stored.Rules) : Stored.PlantOf(version);
        var plan = plant.Solve(Budget.Evaluations(100)).Recommended;
        var replanned = JsonNode.Parse(plan.Replan(new News(1) { AsPlanned = true }, Budget.Evaluations(100)).Result.ToJson());
        var schema = JsonNode.Parse(File.ReadAllText(Places.InRepository("docs/schemas/result.schema.json")));

        var named = FieldsOf(schema).Where(field => field.Owner.Parent is JsonObject && field.Owner.GetPropertyName() == "properties");

        Assert.That(FieldsOf(replanned).Select(field => field.Name).Distinct(), Does.Contain("replannedAt").And.SubsetOf(named.Select(field => field.Name)));
    }

    private static IEnumerable<(JsonObject Owner, string Name)> FieldsOf(JsonNode node) => node switch
    {
        JsonObject fields => fields.SelectMany(field => FieldsOf(field.Value).Prepend((fields, field.Key))),
        JsonArray items => items.SelectMany(FieldsOf),
        _ => [],
    };

    private static bool IsResult(string file) => file.EndsWith("result.json", StringComparison.Ordinal);

    private static bool IsRead(string text, bool isResult, int version)
    {
        try
        {
            _ = isResult ? (object)MouldingResult.Parse(text, Stored.PlantOf(version)) : MouldingInstance.Parse(text);
            return true;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }

    private static void AssertRefused(int version, string file, string sound, string faulty)
    {
        var text = File.ReadAllText(Stored.PathOf(file, version)).Replace(sound, faulty);
        var isResult = IsResult(file);
        Assert.That(() => isResult ? (object)MouldingResult.Parse(text, Stored.PlantOf(version)) : MouldingInstance.Parse(text), Throws.TypeOf<InvalidInputException>());
        Assert.That(Fits(isResult ? s_result : s_instance, text), Is.False);
    }
}
