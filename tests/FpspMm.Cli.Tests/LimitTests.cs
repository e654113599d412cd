using System.IO.Compression;

namespace FpspMm.Cli.Tests;

/// <summary>The tool with its heap capped at 384 MB and its processor time at a minute.</summary>
[Parallelizable(ParallelScope.All)]
[Platform(Exclude = "Win")]
public class LimitTests
{
    private const string Caps = "ulimit -t 60; export DOTNET_GCHeapHardLimit=0x18000000";

    // The runtime otherwise maps its own code through a file, which a limit on files' sizes would break.
    private const string SmallFiles = "export DOTNET_EnableWriteXorExecute=0; ulimit -c 0; ulimit -f 4";

    private static readonly Dictionary<string, Func<string>> s_oversized = new()
    {
        ["50001 jobs, above the limit of 50000"] = () => Instance("jobs", 50_001, i => $$"""{"id":"J{{i}}","mould":"F","batch":1}"""),
        ["50001 moulds, above the limit of 50000"] = () => Instance("moulds", 50_001, i => $$"""{"id":"F{{i}}"}"""),
        ["1001 machines, above the limit of 1000"] = () => Instance("machines", 1001, i => $$"""{"id":"M{{i}}"}"""),
        ["than the limit of 100000"] = () => Instance("closed", 100_001, i => $"[{i},{i}.5]"),
        ["depth of 32"] = () => new string('[', 1_000_000),
        ["larger than the limit of 64 MB"] = () => new string(' ', (64 << 20) + 1),
        ["above the limit of 1000. Check"] = () => "job,mould\n" + new string(',', 5000) + "x",
        ["longer than 1048576 characters"] = () => "job,mould\n" + new string('x', 3_000_000),
        ["limit of 1000000 rows"] = () => "job,mould\n" + string.Concat(Enumerable.Repeat("a,b\n", 1_000_001)),
    };

    private static IEnumerable<string> Limits => s_oversized.Keys;

    private static string Instance(string list, int count, Func<int, string> item) =>
        $$"""{"format":"fpspmm-instance","version":1,"{{list}}":[{{string.Join(',', Enumerable.Range(0, count).Select(item))}}]}""";

    private static Outcome Run(string limits, params string[] arguments) =>
        Command.Run("bash", ["-c", limits + "; exec \"$@\"", "bash", "dotnet", Path.Combine(AppContext.BaseDirectory, "FpspMm.Cli.dll"), .. arguments]);

    [Test]
    public void A_file_past_a_limit_is_refused_by_that_limit([ValueSource(nameof(Limits))] string limit)
    {
        using var folder = new TemporaryFolder();
        var text = s_oversized[limit]();
        Assert.That(Run(Caps, "check", folder.Write(text[0] == 'j' ? "a.csv" : "a.json", text)), Has.Property("Status").EqualTo(1).And.Property("Error").Contains(limit));
    }

    [Test]
    public void A_small_workbook_that_unpacks_to_a_vast_one_is_refused()
    {
        using var folder = new TemporaryFolder();
        using (var zip = ZipFile.Open(folder["a.xlsx"], ZipArchiveMode.Create))
        using (var part = zip.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open())
        {
            var megabyte = new byte[1 << 20];
            for (var i = 0; i < 500; i++)
                part.Write(megabyte);
        }
        Assert.That(Run(Caps, "check", folder["a.xlsx"]), Has.Property("Status").EqualTo(1).And.Property("Error").Contains("unpacks to more than the limit"));
    }

    [TestCase("nsga2", "100001", "from 1 to 100000")]
    [TestCase("moead", "10001", "above the limit of 10000")]
    [TestCase("anneal", "100000", "Give at most 50000")]
    public void A_population_past_a_limit_is_refused(string optimizer, string size, string message)
    {
        using var folder = new TemporaryFolder();
        Problems.Moulding.InstanceGenerator.Generate(200, 2, 2, seed: 1).Save(folder["a.json"]);
        Assert.That(Run(Caps, "solve", folder["a.json"], "--optimizer", optimizer, "--population", size), Has.Property("Status").EqualTo(2).And.Property("Error").Contains(message));
    }

    [Test]
    public void A_disk_that_takes_no_more_leaves_the_earlier_file_whole([Values("a.json", "a.html", "a.xlsx", "a.csv")] string name)
    {
        using var folder = new TemporaryFolder();
        var earlier = File.ReadAllBytes(Places.InRepository("tests/Fixtures/release-1.1.0/untouched-plan.xlsx"));
        File.WriteAllBytes(folder[name], earlier);
        var outcome = Run(SmallFiles + "; trap '' XFSZ", "solve", Places.SampleInstance("100x10x30"), "--evaluations", "50", "-o", folder[name]);
        Assert.That(outcome, Has.Property("Status").EqualTo(1).And.Property("Error").StartsWith("error: Cannot write"));
        Assert.That(outcome.Error, Does.Contain("Nor could the result be saved"));
        Assert.That(outcome.Output, Does.Contain("<- recommended"));
        // The small files beside a work list still fit.
        var files = Directory.GetFiles(folder.Root).Except([folder["a.front.csv"], folder["a.maintenance.csv"]]);
        Assert.That(files.Select(File.ReadAllBytes), Is.EqualTo(new[] { earlier }));
    }

    [Test]
    public void A_kill_in_the_middle_of_writing_leaves_the_earlier_file_whole()
    {
        using var folder = new TemporaryFolder();
        // The system kills a process as it writes past the limit.
        var outcome = Run(SmallFiles, "solve", Places.SampleInstance("100x10x30"), "--evaluations", "50", "-o", folder.Write("a.json", "earlier"));
        Assert.That((outcome.Status > 128, File.ReadAllText(folder["a.json"]), Directory.GetFiles(folder.Root).Length), Is.EqualTo((true, "earlier", 2)));
    }

    [Test]
    public void An_input_folder_s_tables_are_never_overwritten()
    {
        using var folder = new TemporaryFolder();
        File.Copy(Places.InRepository("samples/instances/20x2x4.csv"), folder["Jobs.csv"]);
        Assert.That(Tool.Run("solve", folder.Root, "-o", folder["Jobs.csv"]), Has.Property("Status").EqualTo(2).And.Property("Error").Contains("among the CSV files"));
        Assert.That(File.ReadAllText(folder["Jobs.csv"]), Is.EqualTo(File.ReadAllText(Places.InRepository("samples/instances/20x2x4.csv"))));
    }
}
