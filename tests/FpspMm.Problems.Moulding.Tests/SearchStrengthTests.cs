using static FpspMm.Problems.Moulding.MouldingObjective;

namespace FpspMm.Problems.Moulding.Tests;

[Parallelizable(ParallelScope.All)]
public class SearchStrengthTests
{
    [SeededProperty(MaxTest = 30)]
    public void A_rule_is_shown_the_plant_s_own_parts_while_a_rough_plant_is_searched(int seed)
    {
        var plant = RandomPlants.Staffed(new Random(seed));
        var parts = plant.Jobs.Concat<object>(plant.Machines).Concat(plant.Moulds).ToHashSet(ReferenceEqualityComparer.Instance);
        var strangers = 0;
        var rule = OwnRule.PerOperation("strangers", lot => strangers += new object[] { lot.Job, lot.Machine, lot.Mould }.Count(part => !parts.Contains(part)));
        var ruled = plant.ToBuilder();
        ruled.Objectives = [ExpectedMakespan];
        ruled.Rules = [rule.WithWeight(1)];

        ruled.Build().Solve(Budget.Evaluations(2000), new SolveOptions { Threads = 1 });

        Assert.That(strangers, Is.Zero);
    }

    [Test]
    public void A_planted_plan_is_found_among_set_ups_by_machine([Range(1, 3)] int seed)
    {
        // Each machine has a chain of jobs that take 10 there with changeovers of 1. All else takes longer, so 65 is the least makespan.
        const int Machines = 6;
        const int Jobs = 6 * Machines;
        var random = new Random(seed);
        var plant = new MouldingInstanceBuilder { Objectives = [ExpectedMakespan] };
        plant.Machines = [.. Enumerable.Range(0, Machines).Select(machine => new Machine($"M{machine}"))];
        foreach (var job in Enumerable.Range(0, Jobs))
        {
            var times = Enumerable.Range(0, Machines).ToDictionary(machine => $"M{machine}", machine => (FuzzyNumber)(job % Machines == machine ? 10 : random.Next(11, 40)));
            plant.Moulds.Add(new Mould($"F{job}", UnitTime: 10) { UnitTimeOn = times });
            plant.Jobs.Add(new Job($"J{job}", $"F{job}", Batch: 1) { Family = $"{job}" });
        }
        plant.Changeovers =
        [
            .. from machine in Enumerable.Range(0, Machines)
               from first in Enumerable.Range(0, Jobs)
               from second in Enumerable.Range(0, Jobs)
               where first != second
               let isPlanted = first % Machines == machine && second == first + Machines
               select new Changeover($"{first}", $"{second}", isPlanted ? 1 : random.Next(2, 60)) { Machine = $"M{machine}" },
        ];

        var plan = plant.Build().Solve(Budget.Evaluations(400_000), new SolveOptions { Seed = seed }).Recommended;

        Assert.That(plan[ExpectedMakespan], Is.EqualTo(65));
    }
}
