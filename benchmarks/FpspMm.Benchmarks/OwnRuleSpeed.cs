using FpspMm.Problems.Moulding;
using OwnRules;

namespace FpspMm.Benchmarks;

/// <summary>The moves a second with one own rule, as a share of those without any, on one thread.</summary>
internal static class OwnRuleSpeed
{
    private const int Seeds = 3;

    private static readonly Budget s_budget = Budget.Time(TimeSpan.FromSeconds(2));

    public static void Print(string path)
    {
        var plant = MouldingInstance.Load(path);
        var clock = plant.Clock ?? throw new ArgumentException("The instance needs a clock.", nameof(path));
        var sample = new PlantRules(clock);
        var perEuro = clock.TimeOf(TimeSpan.FromMinutes(2));
        var changes = OwnRule.PerOperation("changes", operation => operation.IsMouldChange ? 1 : 0);
        var withoutTardiness = plant.ToBuilder();
        withoutTardiness.Objectives = [MouldingObjective.ExpectedSetupTime];
        withoutTardiness.Rules = [OwnRule.PerOrder("copy", order => order.Due is { } due ? order.Weight * Math.Max(0, order.End - due) : 0).WithWeight(1)];
        (string Name, MouldingInstance Plant)[] variants =
        [
            ("none", plant),
            ("energy", plant.WithRules(sample.Energy.WithWeight(perEuro))),
            ("energy without a weight", plant.WithRules(sample.Energy)),
            ("stock", plant.WithRules(sample.Stock.WithWeight(perEuro))),
            ("stock without a weight", plant.WithRules(sample.Stock)),
            ("a price for each mould change", plant.WithRules(changes.WithWeight(30 * perEuro))),
            ("a copy of tardiness in its place", withoutTardiness.Build()),
            ("a limit on the whole schedule", plant.WithRules(sample.MouldChanges(mostInADay: 1000))),
        ];

        Array.ForEach(variants, variant => variant.Plant.Solve(Budget.Evaluations(100_000)));
        var results = Enumerable.Range(1, Seeds)
            .SelectMany(seed => variants.Select(each => (each.Name, Result: each.Plant.Solve(s_budget, new SolveOptions { Seed = seed, Threads = 1 }))))
            .ToLookup(each => each.Name, each => each.Result);
        double RateOf(string name) => results[name].Average(result => result.Evaluations / result.Elapsed.TotalSeconds);
        Console.WriteLine("| Rule | Moves a second | Share | Tardiness and set-up |\n|---|---|---|---|");
        foreach (var (name, _) in variants)
        {
            var lostTime = results[name].Average(each => each.Recommended[MouldingObjective.ExpectedTardiness] + each.Recommended[MouldingObjective.ExpectedSetupTime]);
            Console.WriteLine(FormattableString.Invariant($"| {name} | {RateOf(name):N0} | {RateOf(name) / RateOf("none"):0.00} | {lostTime:N0} |"));
        }
    }
}
