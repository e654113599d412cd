using System.Text.Json.Nodes;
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
    [TestCase("instance.json", "\"version\": 1", "\"version\": 3")]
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

    private static void AssertRefused(int version, string file, string sound, string faulty)
    {
        var text = File.ReadAllText(Stored.PathOf(file, version)).Replace(sound, faulty);
        var isResult = file == "result.json";
        Assert.That(() => isResult ? (object)MouldingResult.Parse(text, Stored.PlantOf(version)) : MouldingInstance.Parse(text), Throws.TypeOf<InvalidInputException>());
        Assert.That(Fits(isResult ? s_result : s_instance, text), Is.False);
    }
}
