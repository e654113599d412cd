using System.Globalization;
using FpspMm.Optimizers;
using FpspMm.Problems.Moulding;

namespace FpspMm.Benchmarks;

/// <summary>Prints the table of docs/benchmarks.md that sets the optimizers side by side at equal time.</summary>
internal static class EqualTime
{
    private const int Seeds = 3;

    private static readonly string[] s_instances = ["20x2x4", "30x3x5", "35x4x6", "40x6x10", "60x9x15", "65x8x10", "100x10x30"];
    private static readonly double[] s_reference = [5200, 400];

    private static readonly (string Title, SolveOptions Options)[] s_columns =
    [
        ("anneal", new()),
        ("MOPIO", new() { Optimizer = new Mopio() }),
        ("NSGA-II", new() { Optimizer = new Nsga2() }),
        ("MOPSO", new() { Optimizer = new Mopso() }),
        ("NSGA-II, direct", new() { Optimizer = new Nsga2(), Encoding = ScheduleEncoding.Direct }),
    ];

    public static void Print(double seconds)
    {
        Console.WriteLine($"| Instance | {string.Join(" | ", s_columns.Select(column => column.Title))} |");
        Console.WriteLine($"|---|{string.Concat(s_columns.Select(_ => "---|"))}");
        foreach (var name in s_instances)
        {
            var plant = MouldingInstance.Load($"samples/instances/{name}.json");
            double[][] known = [.. File.ReadLines($"samples/instances/best-known/{name}.csv").Skip(1).Select(Numbers)];
            Console.WriteLine($"| {name} | {string.Join(" | ", s_columns.Select(column => Cell(plant, known, column.Options, seconds)))} |");
        }
    }

    private static double[] Numbers(string line) => [.. line.Split(',').Select(value => double.Parse(value, CultureInfo.InvariantCulture))];

    private static string Cell(MouldingInstance plant, double[][] known, SolveOptions options, double seconds)
    {
        var fronts = Enumerable.Range(1, Seeds)
            .Select(seed => plant.Solve(Budget.Time(TimeSpan.FromSeconds(seconds)), options with { Seed = seed }))
            .Select(result => result.Front.Select(schedule => new[] { schedule.Makespan.Expected, schedule.Makespan.Deviation }).ToArray())
            .ToArray();
        double Median(Func<double[][], double> measure) => fronts.Select(measure).Order().ElementAt(Seeds / 2) / measure(known);
        return FormattableString.Invariant($"{100 * Median(front => Indicators.Hypervolume(front, s_reference)):0.0}% / {100 * Median(front => front[0][0]) - 100:+0.0;-0.0;+0.0}%");
    }
}
