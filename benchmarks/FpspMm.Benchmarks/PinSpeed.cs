using FpspMm.Problems.Moulding;

namespace FpspMm.Benchmarks;

/// <summary>The moves a second of a replan with pins or a limit on changes, as a share of those without, on one thread.</summary>
internal static class PinSpeed
{
    private const int Seeds = 3;

    private static readonly Budget s_budget = Budget.Time(TimeSpan.FromSeconds(2));

    public static void Print(string path)
    {
        var plan = MouldingInstance.Load(path).Solve(s_budget).Recommended;
        var news = new News(plan.Makespan.Likely / 20) { AsPlanned = true };
        string[] waiting = [.. plan.Operations.Where(lot => lot.Pieces is null && lot.SetupStart.Likely > 2 * news.Now).OrderBy(lot => lot.Start.Likely).Select(lot => lot.Job)];
        (string Name, ReplanOptions Options)[] variants =
        [
            ("nothing", new()),
            ("one pin", new() { Pinned = [waiting[waiting.Length / 2]] }),
            ("ten pins", new() { Pinned = [.. Enumerable.Range(0, 10).Select(i => waiting[i * waiting.Length / 10])] }),
            ("a frozen period", new() { FrozenUntil = 2 * news.Now }),
            ("at most 20 changes", new() { MostChanges = 20 }),
        ];

        double RateOf(ReplanOptions options, double? price, int seed)
        {
            var result = plan.Replan(news, s_budget, options with { ChangePrice = price, Solving = new() { Seed = seed, Threads = 1 } }).Result;
            return result.Evaluations / result.Elapsed.TotalSeconds;
        }
        Console.WriteLine("| Price of a change | With | Moves a second | Share |\n|---|---|---|---|");
        foreach (var price in (double?[])[null, 0])
        {
            RateOf(variants[1].Options, price, seed: 0);
            var rates = Enumerable.Range(1, Seeds)
                .SelectMany(seed => variants.Select(each => (each.Name, Rate: RateOf(each.Options, price, seed))))
                .GroupBy(each => each.Name, (name, runs) => (Name: name, Rate: runs.Average(run => run.Rate)))
                .ToArray();
            foreach (var (name, rate) in rates)
                Console.WriteLine(FormattableString.Invariant($"| {(price is null ? "default" : "0")} | {name} | {rate:N0} | {rate / rates[0].Rate:0.00} |"));
        }
    }
}
