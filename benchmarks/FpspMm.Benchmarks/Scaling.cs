using System.Diagnostics;
using FpspMm.Problems.Moulding;
using FpspMm.Reports;
using FpspMm.Spreadsheets;

namespace FpspMm.Benchmarks;

/// <summary>Prints the table of docs/limits.md: how the cost of each step grows with ten times the jobs, moulds and closed windows.</summary>
internal static class Scaling
{
    private const int Repeats = 3;

    public static void Print()
    {
        var folder = Directory.CreateTempSubdirectory("fpspmm-");
        try
        {
            Times(500, folder.FullName);
            var (small, large) = (Times(5_000, folder.FullName), Times(50_000, folder.FullName));
            Console.WriteLine("| Step | 5,000 jobs | 50,000 jobs | Ratio |\n|---|---|---|---|");
            foreach (var (step, seconds) in small)
                Console.WriteLine(FormattableString.Invariant($"| {step} | {1000 * seconds:N0} ms | {1000 * large[step]:N0} ms | {large[step] / seconds:0.0} |"));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static MouldingInstance Plant(int jobs)
    {
        var plant = InstanceGenerator.Generate(jobs, machines: 10, moulds: jobs / 10, seed: 1).ToBuilder();
        for (var i = 0; i < jobs / 10; i++)
            plant.Closed.Add(new(300 * i, 300 * i + 50));
        for (var i = 0; i < jobs; i++)
            plant.Jobs[i] = plant.Jobs[i] with { Due = 30 * i };
        return plant.Build();
    }

    private static Dictionary<string, double> Times(int jobs, string folder)
    {
        string In(string name) => Path.Combine(folder, name);
        var plant = Plant(jobs);
        var result = plant.Solve(Budget.Evaluations(1));
        (string Step, Action Work)[] steps =
        [
            ("Write an instance", () => plant.Save(In("a.json"))),
            ("Read and check it", () => MouldingInstance.Load(In("a.json"))),
            ("Write it as a workbook", () => plant.SaveWorkbook(In("a.xlsx"))),
            ("Read that", () => Spreadsheet.Read(In("a.xlsx"))),
            ("Write a schedule", () => result.Save(In("r.json"))),
            ("Read and check that", () => MouldingResult.Load(In("r.json"), plant)),
            ("Export its lists", () => result.Export(In("r.xlsx"))),
            ("Write its report", () => Report.Of(result).Save(In("r.html"))),
        ];
        return steps.ToDictionary(each => each.Step, each => Enumerable.Range(0, Repeats).Min(_ => Seconds(each.Work)));
    }

    private static double Seconds(Action work)
    {
        GC.Collect();
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalSeconds;
    }
}
