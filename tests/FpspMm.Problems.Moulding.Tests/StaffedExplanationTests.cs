namespace FpspMm.Problems.Moulding.Tests;

[Parallelizable(ParallelScope.All)]
public class StaffedExplanationTests
{
    /// <summary>One setter, who goes home from 5 to 10, and three presses that each want him for 3 hours at once.</summary>
    private static Schedule ThreeSetups(double setters)
    {
        string[] names = ["A", "B", "C"];
        var plant = new MouldingInstanceBuilder
        {
            Pools = { new("setters", setters) { Closed = [new(5, 10) { Every = 24 }] } },
            SetupNeeds = { ["setters"] = 1 },
            Machines = [.. names.Select(name => new Machine($"M{name}"))],
            Moulds = [.. names.Select(name => new Mould($"F{name}", 1) { SetupTime = 3 })],
            Jobs = [.. names.Select(name => new Job(name, $"F{name}", 6) { Due = 10 })],
        };
        return plant.Build().CreateSchedule(names.Select(name => new Decision(name, $"M{name}")));
    }

    [Test]
    public void A_wait_for_a_pool_names_the_work_that_held_it()
    {
        var explanation = ThreeSetups(setters: 1).Explain();

        Assert.That(explanation.CriticalChain.Select(link => $"{link} to {link.End.Likely}"), Is.EqualTo(new[]
        {
            "setters, busy with set-up of A on MA with FA to 3",
            "setters, busy with set-up of B on MB with FB to 11",
            "set-up of C on MC with FC to 14",
            "C on MC with FC to 20",
        }));

        // B waits 3 hours for A's set-up, but stands for 5 in the middle of its own.
        Assert.That(
            explanation.LateJobs.Select(late => (late.Operation.Job, late.WaitedFor.Pool, late.WaitedFor.Job)),
            Is.EqualTo(new[] { ("C", "setters", "B"), ("B", "setters", null) }));
    }

    // With one, B waits 3 and C 6 while he works, and both stand through his 5 hours off. He is open for 15 of the 20 hours.
    [TestCase(1, 9 / 15.0, 3 + 6, 5 + 5)]
    [TestCase(3, 9 / (3 * 5.0), 0, 0)]
    public void A_pool_s_figures_show_whether_more_of_it_would_help(double setters, double busy, double whileBusy, double whileClosed)
    {
        var load = ThreeSetups(setters).Explain().PoolLoads.Single();

        Assert.That(
            new[] { load.Work, load.Utilisation, load.WaitWhileBusy, load.WaitWhileClosed },
            Is.EqualTo(new[] { 9, busy, whileBusy, whileClosed }).Within(1e-9));
    }

    [Test]
    public void The_worked_example_waits_for_the_setters_hours_and_counts_a_job_in_lots_once()
    {
        var explanation = PeopleAndLotTests.Worked().Explain();

        Assert.That(explanation.CriticalChain.Select(link => $"{link} to {link.End.Likely:0.#}"), Is.EqualTo(new[]
        {
            "set-up of A lot 1 on P1 with cap to 3",
            "A lot 1 on P1 with cap to 13",
            "maintenance of mould cap to 16",
            "the hours of setters to 24",
            "setters, busy with set-up of A lot 2 on P1 with cap to 26",
            "set-up of C on P3 with lid to 29",
            "C on P3 with lid to 33",
        }));
        Assert.That(explanation.LateJobs.Select(late => (late.Operation.Job, late.Operation.Lot)), Is.EqualTo(new[] { ("C", 1), ("A", 2) }));
        Assert.That(explanation.LateJobs[1].WaitedFor.Kind, Is.EqualTo(ChainLinkKind.PoolHours));
        Assert.That(explanation.Loads[0], Has.Property("Jobs").EqualTo(1).And.Property("Production").EqualTo(1500 * 0.01025).Within(1e-9));
    }

    [Test]
    public void A_late_job_ends_with_its_latest_lot_case_by_case()
    {
        var plant = new MouldingInstanceBuilder
        {
            Machines = { new("M"), new("N") },
            Moulds = { new("steady", 10), new("wild", (2, 4, 20)) },
            Jobs = { new("J", "steady", 2) { SpareMoulds = ["wild"], MinLot = 1, Due = 12 } },
        }.Build();

        var late = plant.CreateSchedule([new("J", "M") { Pieces = 1 }, new("J", "N") { Mould = "wild" }]).Explain().LateJobs.Single();

        Assert.That((late.End, late.Operation.Mould, late.ExpectedDelay), Is.EqualTo((new FuzzyNumber(10, 10, 20), "wild", 2.0)));
    }

    [SeededProperty(MaxTest = 300)]
    public void The_chain_has_only_closed_time_between_its_links_and_the_delays_add_up_to_the_tardiness(int seed, byte more)
    {
        var plant = RandomPlants.Staffed(new Random(seed + 1000 * more));
        var schedule = StaffedSimulationTests.AnySchedule(plant, seed);
        TimeWindow[] closed = [.. plant.Closed, .. plant.Machines.Concat<Resource>(plant.Moulds).SelectMany(resource => resource.Closed)];
        bool IsClosed(double time) => Array.Exists(closed, window =>
            time >= window.From && (time - window.From) % (window.Every ?? double.MaxValue) < window.To - window.From);

        var explanation = schedule.Explain();

        var time = 0.0;
        foreach (var link in explanation.CriticalChain)
        {
            var isJoined = Math.Abs(link.Start.Likely - time) < 1e-7;
            Assert.That(isJoined || (link.Start.Likely > time && IsClosed(time + 1e-7) && IsClosed(link.Start.Likely - 1e-7)), $"a gap before {link}");
            time = link.End.Likely;
        }
        Assert.That(time, Is.EqualTo(schedule.Makespan.Likely).Within(1e-7));
        var tardiness = explanation.LateJobs.Sum(late => plant.Jobs.Single(job => job.Id == late.Operation.Job).Weight * late.ExpectedDelay);
        Assert.That(tardiness, Is.EqualTo(schedule[MouldingObjective.ExpectedTardiness]).Within(1e-6));
        Assert.That(explanation.Loads.Select(load => load.Utilisation), Is.All.InRange(0, 1 + 1e-9));
        Assert.That(explanation.PoolLoads.Select(load => load.Utilisation), Is.All.InRange(0, 1 + 1e-9));
    }
}
