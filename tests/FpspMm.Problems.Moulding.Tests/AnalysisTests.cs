namespace FpspMm.Problems.Moulding.Tests;

public class AnalysisTests
{
    private static Schedule AnySchedule(Random random)
    {
        var plant = RandomPlants.Any(random);
        return plant.CreateSchedule(RandomPlants.Decisions(random, plant));
    }

    [SeededProperty(MaxTest = 300)]
    public void A_simulated_makespan_lies_between_the_best_and_the_worst_case(int seed, byte more, bool perMould)
    {
        var schedule = AnySchedule(new Random(seed + 1000 * more));
        var risk = schedule.Simulate(new SimulationOptions { Runs = 60, Seed = seed, Draws = perMould ? DrawMode.PerMould : DrawMode.Independent });
        Assert.That(risk.Makespans, Is.All.InRange(schedule.Makespan.Best - 1e-7, schedule.Makespan.Worst + 1e-7));
    }

    [Test]
    public void Chances_follow_the_triangle_and_one_draw_for_a_mould_keeps_its_whole_spread()
    {
        var plant = new MouldingInstanceBuilder
        {
            Machines = { new("M") },
            Moulds = { new("F", (0, 1, 4)) },
            Jobs = [.. Enumerable.Range(1, 25).Select(i => new Job($"J{i}", "F", 1) { Due = i == 1 ? 2 : null })],
        }.Build();
        var schedule = plant.CreateSchedule(plant.Jobs.Select(job => new Decision(job.Id, "M")));
        Risk independent = schedule.Simulate(), perMould = schedule.Simulate(new SimulationOptions { Draws = DrawMode.PerMould });

        // Beyond x the triangle has the share (4 - x)² / 12; its mean is 5/3 and its variance 13/18.
        Assert.That(independent.ChanceOfBeingLate.Single().Value, Is.EqualTo(1 / 3.0).Within(0.015));
        Assert.That(perMould.ChanceOfEndingBy(25 * 3), Is.EqualTo(11 / 12.0).Within(0.01));
        Assert.That(perMould.MakespanQuantile(0.25), Is.EqualTo(25).Within(1));
        Assert.That(independent.MakespanQuantile(0.8413), Is.EqualTo(25 * 5 / 3.0 + 5 * Math.Sqrt(13 / 18.0)).Within(0.3));
    }

    [Test]
    public void The_worked_example_is_explained()
    {
        var explanation = PlantRuleTests.Worked().Explain();
        Assert.That(explanation.CriticalChain.Select(link => $"{link} to {link.End.Likely}"),
            Is.EqualTo(new[] { "J1 on M1 with F1 to 80", "maintenance of mould F1 to 330", "set-up of J3 on M2 with F1 to 350", "J3 on M2 with F1 to 400" }));
        Assert.That(explanation.Loads[0], Is.EqualTo(new ResourceLoad(ResourceKind.Machine, "M1", 2, 82 + 100, 31.25, 0, (182 + 31.25) / 303.25)));
        var late = explanation.LateJobs.Single();
        Assert.That((late.Operation.Job, late.ExpectedDelay, late.WaitedFor.Kind), Is.EqualTo(("J2", 56.5, ChainLinkKind.Closed)));
        Assert.That(late.Causes.Select(cause => $"{cause.Time} {cause}"),
            Is.EquivalentTo(new[] { "30 its release", "50 queued on M1 behind J1", "30 its set-up", "100 its own production", "100 the plant is closed" }));
    }

    [SeededProperty(MaxTest = 200)]
    public void The_chain_runs_from_time_zero_to_the_makespan_with_only_closed_time_between_its_links(int seed, byte more)
    {
        var schedule = AnySchedule(new Random(seed + 1000 * more));
        var (explanation, plant, time) = (schedule.Explain(), schedule.Instance, 0.0);
        TimeWindow[] closed = [.. plant.Closed, .. plant.Machines.Concat<Resource>(plant.Moulds).SelectMany(resource => resource.Closed)];
        foreach (var link in explanation.CriticalChain)
        {
            Assert.That(Math.Abs(link.Start.Likely - time) < 1e-7 || Array.Exists(closed, window => window.From <= time + 1e-7 && time < window.To), $"a gap before {link}");
            time = link.End.Likely;
        }
        Assert.That(time, Is.EqualTo(schedule.Makespan.Likely).Within(1e-7));
        Assert.That(explanation.Loads.Select(load => load.Utilisation), Is.All.InRange(0, 1 + 1e-9));
    }
}
