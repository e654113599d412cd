using System.Globalization;
using FpspMm.Problems.Moulding;

namespace FpspMm.Benchmarks;

/// <summary>Solves the cases of benchmarks/records.csv, and prints how far the first objective ends above each record.</summary>
internal static class Records
{
    /// <summary>Without a folder of the published sets, only the invented plants are solved.</summary>
    public static void Print(double seconds, string? publishedFolder)
    {
        Console.WriteLine("| Set | Mean gap | Each case | Million moves a second |");
        Console.WriteLine("|---|---|---|---|");
        var cases = File.ReadLines("benchmarks/records.csv").Skip(1).Select(line => line.Split(','));
        foreach (var set in cases.Where(row => publishedFolder is not null || IsInvented(row[1])).GroupBy(row => row[0]))
        {
            var outcomes = set.Select(row => Solve(Load(row[1], publishedFolder), double.Parse(row[2], CultureInfo.InvariantCulture), seconds)).ToArray();
            var gaps = string.Join(", ", outcomes.Select(each => each.Gap.ToString("0.0", CultureInfo.InvariantCulture)));
            var speeds = string.Join(", ", outcomes.Select(each => each.Speed.ToString("0.0", CultureInfo.InvariantCulture)));
            Console.WriteLine(FormattableString.Invariant($"| {set.Key} | {outcomes.Average(each => each.Gap):0.00}% | {gaps} | {speeds} |"));
        }
    }

    private static bool IsInvented(string name) => name.EndsWith(".json", StringComparison.Ordinal);

    private static MouldingInstance Load(string name, string? publishedFolder) =>
        IsInvented(name) ? MouldingInstance.Load($"benchmarks/instances/{name}") : PublishedSets.Read(publishedFolder ?? "", name);

    private static (double Gap, double Speed) Solve(MouldingInstance plant, double record, double seconds)
    {
        var result = plant.Solve(Budget.Time(TimeSpan.FromSeconds(seconds)), new SolveOptions { Threads = 2, FrontSize = 4 });
        var best = result.Front.Min(schedule => schedule[plant.Objectives[0]]);
        return (100 * (best / record - 1), result.Evaluations / result.Elapsed.TotalMicroseconds);
    }
}
