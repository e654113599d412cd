using static FpspMm.Problems.Moulding.MouldingObjective;

namespace FpspMm.Problems.Moulding.Tests;

[Parallelizable(ParallelScope.All)]
public class BoundPropertyTests
{
    private static readonly MouldingObjective[] s_bounded = [ExpectedTardiness, ExpectedLateJobs, ExpectedSetupTime, ExpectedMakespan];

    [SeededProperty(MaxTest = 150)]
    public void No_bound_is_above_the_enumerated_optimum(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var plant = Pressed(random, RandomPlants.Plant(random, mostJobs: 3, mostMachines: 2).ToBuilder());

        AssertBounded(plant, [.. Enumeration.All(plant)]);
    }

    [SeededProperty(MaxTest = 120)]
    public void No_bound_is_above_the_optimum_over_all_splits(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var parts = RandomPlants.Staffed(random, mostJobs: 2, mostMachines: 2).ToBuilder();
        // Three pieces in all keep the splits few. The first job gets a twin mould.
        parts.Jobs = [.. parts.Jobs.Select((job, i) => job with { Batch = i > 0 ? 1 : 4 - parts.Jobs.Count, MinLot = 1 })];
        parts.Jobs[0] = parts.Jobs[0] with { SpareMoulds = parts.Jobs[0].Mould == "F1" ? [parts.Moulds[^1].Id] : ["F1"] };
        var plant = Pressed(random, parts);

        AssertBounded(plant, [.. Enumeration.WithLots(plant)]);
    }

    [SeededProperty(MaxTest = 100)]
    public void No_bound_is_above_what_the_solver_finds_on_crowded_plants(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var parts = RandomPlants.Staffed(random, mostJobs: 14).ToBuilder();
        parts.Objectives = [random.Pick(s_bounded[..3])];
        var plant = Pressed(random, parts);

        AssertBounded(plant, [.. plant.Solve(Budget.Evaluations(1500), new SolveOptions { Threads = 1 }).Front]);
    }

    /// <summary>Due dates that bite, and half of the time no slack from the starting state that would hide a bound which is too high.</summary>
    internal static MouldingInstance Pressed(Random random, MouldingInstanceBuilder plant)
    {
        var horizon = random.Pick(10, 40, 80) * plant.Jobs.Count;
        plant.Jobs = [.. plant.Jobs.Select(job => job with { Due = 5 * random.Next(-1, horizon) / 2.0 })];
        if (random.Toss())
            return plant.Build();
        plant.Jobs = [.. plant.Jobs.Select(job => job with { Release = random.Pick(0, 0, 20) })];
        plant.Machines = [.. plant.Machines.Select(machine => machine with { AvailableFrom = 0, Age = 0 })];
        plant.Moulds = [.. plant.Moulds.Select(mould => mould with { AvailableFrom = 0, Age = 0 })];
        return plant.Build();
    }

    internal static void AssertBounded(MouldingInstance plant, Schedule[] schedules)
    {
        foreach (var objective in s_bounded)
            Assert.That(plant.LowerBoundOf(objective), Is.InRange(0, schedules.Min(schedule => schedule[objective])), $"{objective}");
        foreach (var late in plant.UnavoidablyLateJobs)
        {
            var ends = schedules.Select(schedule => schedule.Operations.Where(lot => lot.Job == late.Job).Select(lot => lot.End).Aggregate(FuzzyNumber.Max));
            var earliest = ends.Aggregate(FuzzyNumber.Min);
            Assert.That(late.EarliestEnd.Best, Is.AtMost(earliest.Best + 1e-9));
            Assert.That(late.EarliestEnd.Likely, Is.AtMost(earliest.Likely + 1e-9).And.GreaterThan(late.Due));
            Assert.That(late.EarliestEnd.Worst, Is.AtMost(earliest.Worst + 1e-9));
        }
    }
}
