namespace FpspMm.Files.Tests;

/// <summary>A slip in a file's own rules or overrun is named, with its mend.</summary>
public class RuleFaultTests
{
    [TestCase("rules.result.json", ",\"stock\"]", ",\"stok\"]", "'stock'")]
    [TestCase("rules.result.json", ",\"stock\"]", ",\"night work\"]", "That rule is a limit")]
    [TestCase("rules.result.json", ",\"limit\":true", "", "no rule is a limit")]
    [TestCase("rules.result.json", "\"name\":\"night work\"", "\"name\":\"stock\"", "rules names 'stock' twice")]
    [TestCase("rules.result.json", "\"limits\": [2],", "", "limits is missing")]
    [TestCase("result.json", "\"overrun\": 0.75,", "", "passes deadlines by 0.75, but does not say so")]
    [TestCase("result.json", "\"version\": 3", "\"version\": 2", "in version 3")]
    [TestCase("result.json", "\"overrun\": 0.75", "\"overrun\": 1", "stated as 1, but is 0.75")]
    [TestCase("result.json", "\"mould\":\"mirror\",", "", "its mould is missing")]
    public void In_a_result(string file, string sound, string faulty, string fault) => Assert.That(
        () => MouldingResult.Parse(Stored.TextOf(file, 3).Replace(sound, faulty), Stored.PlantOf(3)),
        Throws.TypeOf<InvalidInputException>().With.Message.Contains(fault));

    [Test]
    public void An_own_rule_among_an_instance_s_objectives() => Assert.That(
        () => MouldingInstance.Parse(Stored.TextOf("rules.instance.json", 3).Replace("expectedMakespan", "stock")),
        Throws.TypeOf<InvalidInputException>().With.Message.Contains("Take it out of objectives"));
}
