namespace FpspMm.Files.Tests;

/// <summary>The files of tests/Fixtures/version-1, version-2 and version-3.</summary>
internal static class Stored
{
    public static IOptimizer[] Optimizers { get; } =
    [
        new Anneal { Chains = 4 }, new Mopio { PopulationSize = 4 }, new Nsga2 { PopulationSize = 4 }, new Mopso { PopulationSize = 4 },
        new Nsga3 { PopulationSize = 4 }, new Moead { PopulationSize = 4 }, new SmsEmoa { PopulationSize = 4 }, new RingPso { PopulationSize = 4 },
    ];

    public static IEnumerable<string> OptimizerNames => Optimizers.Select(optimizer => optimizer.Name);

    public static MouldingInstance Plant { get; } = MouldingInstance.Load(PathOf("instance.json"));

    public static string PathOf(string name, int version = 1) => Places.InRepository($"tests/Fixtures/version-{version}/{name}");

    /// <summary>The code of the rules that version 3's rules.*.json name.</summary>
    public static OwnRule[] Rules { get; } =
    [
        OwnRule.PerOrder("stock", order => order.Batch / 1000.0 * Math.Max(0, 30 - order.End)).WithWeight(0.5),
        OwnRule.PerOperation("night work", operation => operation.RunTimeBetween(22, 24)).AsLimit(),
    ];

    public static MouldingInstance PlantOf(int version) => MouldingInstance.Load(PathOf("instance.json", version));

    public static string TextOf(string name, int version) => File.ReadAllText(PathOf(name, version));

    public static MouldingResult Resume(string optimizer, string checkpoint, long evaluations) =>
        Plant.Solve(Budget.Evaluations(evaluations), new SolveOptions { Optimizer = Optimizers.Single(each => each.Name == optimizer), Threads = 1, Checkpoint = new(checkpoint) });

    public static void CopyStudy(string to)
    {
        foreach (var file in Directory.GetFiles(PathOf("study"), "*", SearchOption.AllDirectories))
        {
            var copy = new FileInfo(Path.Combine(to, Path.GetRelativePath(PathOf("study"), file)));
            copy.Directory.Create();
            File.Copy(file, copy.FullName);
        }
    }
}
