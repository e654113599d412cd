using System.Text;

namespace FpspMm.Files.Tests;

/// <summary>Whatever a file holds, reading it gives a value that can be used, or our own error.</summary>
[Parallelizable(ParallelScope.All)]
public class MutationTests
{
    private static readonly SolveOptions s_serial = new() { Threads = 1 };

    private static byte[] Fixture(string name, int version = 1) => File.ReadAllBytes(Stored.PathOf(name, version));

    private static void Use(MouldingInstance plant)
    {
        var result = plant.Solve(Budget.Evaluations(20), s_serial);
        MouldingInstance.Parse(plant.ToJson());
        result.ToJson();
        result.Recommended.Explain();
        result.Recommended.Simulate(new SimulationOptions { Runs = 2 });
    }

    private static async Task Try(string path, byte[] sound, Func<byte[], Random, byte[]> mutate, int count, Action read)
    {
        // FPSPMM_MUTATIONS multiplies the number of cases, for a longer hunt.
        count *= int.TryParse(Environment.GetEnvironmentVariable("FPSPMM_MUTATIONS"), out var factor) ? factor : 1;
        var (accepted, crashes) = (0, new Dictionary<string, string>());
        for (var seed = 0; seed < count; seed++)
        {
            await File.WriteAllBytesAsync(path, mutate(sound, new Random(seed)));
            try
            {
                await Task.Run(read).WaitAsync(TimeSpan.FromMinutes(1));
                accepted++;
            }
            catch (InvalidInputException)
            {
            }
            catch (TimeoutException)
            {
                Assert.Fail($"Seed {seed} hangs.");
            }
            catch (Exception error)
            {
                var place = string.Join(' ', $"{error}".Split('\n').Where(line => line.Contains("at FpspMm.")).Take(2));
                crashes.TryAdd(place, $"seed {seed}: {error.GetType().Name}: {error.Message} {place}");
            }
        }
        Assert.That(string.Join('\n', crashes.Values), Is.Empty);
        Assert.That(accepted, Is.InRange(1, count - 1), "the mutations should reach both outcomes");
    }

    [Test]
    public async Task Instance([Values(1, 2, 3)] int version)
    {
        using var folder = new TemporaryFolder();
        await Try(folder["a"], Fixture("instance.json", version), Mutator.Text, 3000, () => Use(MouldingInstance.Load(folder["a"])));
    }

    [Test]
    public async Task Result([Values(1, 2, 3)] int version)
    {
        using var folder = new TemporaryFolder();
        var plant = Stored.PlantOf(version);
        await Try(folder["a"], Fixture("result.json", version), Mutator.Text, 1500, () => MouldingResult.Load(folder["a"], plant).ToJson());
    }

    [Test]
    public async Task Instance_with_rules_or_a_history([Values("rules.instance.json", "replanned.instance.json")] string file)
    {
        using var folder = new TemporaryFolder();
        await Try(folder["a"], Fixture(file, 3), Mutator.Text, 1500, () =>
        {
            var plant = MouldingInstance.Load(folder["a"]);
            Use(plant.WithRules([.. plant.Rules.Select(rule => OwnRule.PerOrder(rule.Name, _ => 1) with { IsLimit = rule.IsLimit, Weight = rule.Weight })]));
        });
    }

    [Test]
    public async Task Result_with_rules([Values] bool hasCode)
    {
        using var folder = new TemporaryFolder();
        var plant = hasCode ? Stored.PlantOf(3).WithRules(Stored.Rules) : Stored.PlantOf(3);
        await Try(folder["a"], Fixture("rules.result.json", 3), Mutator.Text, 1500, () =>
        {
            var result = MouldingResult.Load(folder["a"], plant);
            result.ToJson();
            result.Recommended.Explain();
        });
    }

    [Test]
    public async Task News_with_steps()
    {
        using var folder = new TemporaryFolder();
        var plant = Stored.PlantOf(3);
        var plan = MouldingResult.Load(Stored.PathOf("result.json", 3), plant).Recommended;
        await Try(folder["a"], Fixture("news.json", 3), Mutator.Text, 1500, () =>
            plan.Replan(Problems.Moulding.News.Load(folder["a"], plant), Budget.Evaluations(20), new() { Solving = s_serial }));
    }

    [Test]
    public async Task News()
    {
        using var folder = new TemporaryFolder();
        var plan = Stored.Plant.CreateSchedule([new("A", "M1") { MaintainMould = true }, new("B", "M2"), new("C", "M1"), new("D", "M2")]);
        await Try(folder["a"], Fixture("news.json"), Mutator.Text, 1500, () =>
            plan.Replan(Problems.Moulding.News.Load(folder["a"], Stored.Plant), Budget.Evaluations(20), new() { Solving = s_serial }));
    }

    [Test]
    public async Task Checkpoint([ValueSource(typeof(Stored), nameof(Stored.OptimizerNames))] string optimizer)
    {
        using var folder = new TemporaryFolder();
        await Try(folder["a"], Fixture($"{optimizer}.checkpoint"), Mutator.Checkpoint, 150, () => Stored.Resume(optimizer, folder["a"], evaluations: 60));
    }

    [Test]
    public async Task Study([Values("study.json", "runs/tnk.nsga2.1.json")] string file)
    {
        using var folder = new TemporaryFolder();
        Stored.CopyStudy(folder.Root);
        await Try(folder[file], Fixture("study/" + file), Mutator.Text, 800, () => StudyResult.Load(folder.Root).Summary().ToCsv());
    }

    [Test]
    public async Task Table()
    {
        using var folder = new TemporaryFolder();
        var table = "Orders\nJob;Mould;Qty;Press;Cycle (s);Spread;Set-up;Release;Due;Colour\n007;F1/F2;1.200;M1, M2;9,5;10%;0:30:00;2027-03-02;13/03/2027 14:30;red\nB;F2;5;M2;12;;0:30:00;4;4 Mar 2027;\n";
        await Try(folder["a.csv"], Encoding.UTF8.GetBytes(table), Mutator.Text, 3000, () => Use(Spreadsheet.Read(folder["a.csv"], new() { Start = new DateTime(2027, 3, 1) }).Instance));
    }

    [Test]
    public async Task Workbook([Values(1, 3)] int version)
    {
        using var folder = new TemporaryFolder();
        await Try(folder["a.xlsx"], Fixture("instance.xlsx", version), Mutator.Workbook, 800, () => Use(Spreadsheet.Read(folder["a.xlsx"]).Instance));
    }
}
