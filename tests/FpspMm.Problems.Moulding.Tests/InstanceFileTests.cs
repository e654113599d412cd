using System.Text;

namespace FpspMm.Problems.Moulding.Tests;

public class InstanceFileTests
{
    private const string Clean = """
        {
          "format": "fpspmm-instance", "version": 1, "name": "Düse",
          "mouldMaintenance": {"maxAge": 400, "bands": [{"upTo": 100, "fixed": 5}, {"fixed": [6, 7, 8], "perAge": 0.5}]},
          "machines": [{"id": "M1"}, {"id": "M2"}],
          "moulds": [{"id": "F1", "unitTime": [9, 10, 12]}],
          "jobs": [{"id": "J1", "mould": "F1", "batch": 2, "machines": ["M1"]},
                   {"id": "J2", "mould": "F1", "batch": 3}]
        }
        """;

    private static IReadOnlyList<string> FaultsOf(string json) => Assert.Throws<InvalidInputException>(() => MouldingInstance.Parse(json)).Faults;

    [TestCase("\"F1\", \"batch\": 2", "\"F9\", \"batch\": 2", "job 'J1': the mould 'F9' is unknown")]
    [TestCase("[\"M1\"]", "[\"m1\"]", "job 'J1': the machine 'm1' is unknown. Add it to the machines, or correct the id. Did you mean 'M1'?")]
    [TestCase("\"J2\"", "\"J1\"", "job 'J1': the id is used again by job number 2")]
    [TestCase("\"id\": \"J2\", ", "", "job number 2: it has no id")]
    [TestCase("[\"M1\"]", "[]", "job 'J1': it has no usable machine")]
    [TestCase("[9, 10, 12]", "[11, 10, 12]", "mould 'F1': unitTime is [11, 10, 12]. That is out of order")]
    [TestCase("[9, 10, 12]", "[-9, 10, 12]", "mould 'F1': unitTime has the negative value -9")]
    [TestCase("[9, 10, 12]", "[9, 10, 1e999]", "mould 'F1': unitTime is 1e999. That overflows")]
    [TestCase("[9, 10, 12]", "1e308", "mould 'F1': unitTime has the value 1E+308, beyond the limit")]
    [TestCase("[9, 10, 12]", "4e11", "job 'J2': it lasts 1.2E+12, above the limit")]
    [TestCase("[9, 10, 12]", "[9, 10]", "mould 'F1': unitTime is [9, 10]. Give one number, or three")]
    [TestCase("\"batch\": 3", "\"batch\": 2.5", "job 'J2': batch is 2.5. Give a whole number")]
    [TestCase("\"batch\": 3", "\"batch\": 0", "job 'J2': batch is 0")]
    [TestCase("\"batch\": 3", "\"batch\": \"3\"", "job 'J2': batch is \"3\". Give a number")]
    [TestCase("\"batch\": 3", "\"batch\": 3, \"batch\": 4", "the field 'batch' is given twice")]
    [TestCase("\"machines\": [\"M1\"]", "\"machnies\": [\"M1\"]", "job 'J1': the field 'machnies' is unknown. Correct or remove it. Did you mean 'machines'?")]
    [TestCase("\"name\"", "\"nmae\"", "the field 'nmae' is unknown")]
    [TestCase("\"version\": 1", "\"version\": 4, \"novelty\": 1", "version is 4, but this release reads up to version 3")]
    [TestCase("fpspmm-instance", "fpspmm-result", "format is 'fpspmm-result', where 'fpspmm-instance' is expected")]
    [TestCase("12]}],", "12]}]", "line 6: the JSON is broken")]
    [TestCase("{\"fixed\": [6", "{\"upTo\": 50}, {\"fixed\": [6", "mouldMaintenance, band 2: upTo is 50, not above the 100")]
    [TestCase("\"upTo\": 100, ", "", "mouldMaintenance, band 1: it has no upTo")]
    [TestCase("\"name\": \"Düse\"", "\"machineMaintenance\": \"wong2021\"", "Did you mean 'wong2012'?")]
    [TestCase("\"name\": \"Düse\"", "\"objectives\": [\"speed\"]", "objectives has the unknown value 'speed'")]
    [TestCase("\"Düse\"", "\"\\ud800\"", "half of a character")]
    [TestCase("\"F1\", \"batch\": 2", "\"\\u001b[2J\", \"batch\": 2", "the mould '\\u001b[2J' is unknown")]
    [TestCase("\"name\": \"Düse\"", "\"closed\": [[9, 5]]", "the closed window [9, 5] ends before it starts")]
    [TestCase("{\"id\": \"M1\"}, {\"id\": \"M2\"}", "{\"id\": \"M1\", \"mounted\": \"F1\"}, {\"id\": \"M2\", \"mounted\": \"F1\"}", "machine 'M2': the mould 'F1' is mounted here and on machine 'M1'")]
    [TestCase("[9, 10, 12]", "1, \"machines\": [\"M2\"]", "job 'J1': it has no usable machine, as its mould 'F1' fits none")]
    [TestCase("\"unitTime\": [9, 10, 12]", "\"unitTimeOn\": {\"M1\": 3}", "job 'J2': it has no unit time with the mould 'F1' on 'M2'")]
    [TestCase("\"batch\": 3", "\"batch\": 3, \"due\": \"2027-01-01\"", "give the instance a clock")]
    public void A_fault_is_reported_once_by_place_and_cause(string clean, string faulty, string message) =>
        Assert.That(FaultsOf(Clean.Replace(clean, faulty)), Has.Count.EqualTo(1).And.All.Contain(message));

    [Test]
    public void All_faults_are_reported_at_once() => Assert.That(
        FaultsOf(Clean.Replace("[9, 10, 12]", "[3, 2, 1]").Replace("\"J2\"", "\"J1\"").Replace("[\"M1\"]", "[\"M7\"]").Replace("\"name\"", "\"title\"")),
        Has.Count.EqualTo(4));

    [TestCase("utf-8", true)]
    [TestCase("utf-16", true)]
    [TestCase("utf-16", false)]
    [TestCase("utf-16BE", true)]
    [TestCase("utf-32", true)]
    public void Any_form_of_unicode_reads_alike_with_comments_and_trailing_commas(string name, bool isMarked)
    {
        using var folder = new TemporaryFolder();
        var encoding = Encoding.GetEncoding(name);
        var text = Clean.Replace("\n", " // a note\r\n").Replace("3}]", "3,},]");
        File.WriteAllBytes(folder["a.json"], [.. isMarked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]);
        Assert.That(MouldingInstance.Load(folder["a.json"]).ToJson(), Is.EqualTo(MouldingInstance.Parse(Clean).ToJson()));
    }

    [Test]
    public void A_code_page_is_refused_by_line()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["a.json"], Clean, Encoding.Latin1);
        Assert.That(() => MouldingInstance.Load(folder["a.json"]), Throws.TypeOf<InvalidInputException>().With.Message.Contains("line 2: the byte 0xFC"));
    }

    [SeededProperty]
    public void An_instance_survives_json(int seed)
    {
        var plant = RandomPlants.Any(new Random(seed));
        var copy = MouldingInstance.Parse(plant.ToJson());
        Assert.That((copy.Jobs, copy.Moulds, copy.Machines), Is.EqualTo((plant.Jobs, plant.Moulds, plant.Machines)));
        Assert.That((copy.Closed, copy.Changeovers, copy.Clock, copy.Objectives), Is.EqualTo((plant.Closed, plant.Changeovers, plant.Clock, plant.Objectives)));
        Assert.That((copy.MachineMaintenance, copy.MouldMaintenance), Is.EqualTo((plant.MachineMaintenance, plant.MouldMaintenance)));
    }

    [Test]
    public void An_instance_does_not_change_with_what_it_was_built_from()
    {
        string[] machines = ["M1"];
        var builder = new MouldingInstanceBuilder { Machines = { new("M1") }, Moulds = { new("F", 1) }, Jobs = { new("J", "F", 1) { Machines = machines } } };
        var plant = builder.Build();
        machines[0] = "other";
        builder.Jobs.Clear();
        Assert.That(plant.Jobs.Single().Machines, Is.EqualTo(new[] { "M1" }));
        Assert.That(builder.Build, Throws.TypeOf<InvalidInputException>().With.Message.Contains("jobs: there are none"));
    }

    [Test]
    public void Hours_that_combine_past_the_limit_are_refused_without_being_listed()
    {
        var parts = new MouldingInstanceBuilder
        {
            Machines = [.. Enumerable.Range(0, 1000).Select(i => new Machine($"M{i}") { Closed = [new(i + 2, i + 3) { Every = 40_013 }] })],
            Moulds = { new("F", 1) },
            Jobs = { new("J", "F", 10) },
            Closed = { new(0, 1) { Every = 40_009 } },
        };
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.That(parts.Build, Throws.TypeOf<InvalidInputException>().With.Message.Contains("combine into more than 20000000"));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(20 << 20));
    }
}
