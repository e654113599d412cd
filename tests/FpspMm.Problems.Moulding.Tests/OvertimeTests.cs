using FpspMm.Optimizers;

namespace FpspMm.Problems.Moulding.Tests;

[Parallelizable(ParallelScope.All)]
public class OvertimeTests
{
    private static readonly TimeWindow s_nights = new(16, 24) { Every = 24 };
    private static readonly Budget s_brief = Budget.Evaluations(200);
    private static readonly SolveOptions s_quick = new() { Threads = 1, FrontSize = 3 };

    [SeededProperty(MaxTest = 300)]
    public void Work_and_maintenance_end_when_counting_the_open_hours_says(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        TimeWindow[] Single() => [.. Enumerable.Range(0, random.Next(4)).Select(_ => random.Next(-9, 90)).Select(from => new TimeWindow(from, from + random.Next(1, 30)))];
        TimeWindow[] Closed() => random.Toss() ? Single() : [.. Single(), new(random.Next(2, 6), random.Next(6, 12)) { Every = random.Pick(12, 24) }];
        var machine = new Machine("M1") { Closed = Closed(), Open = Single() };
        var mould = new Mould("F", 1) { Closed = Closed(), Maintenance = new([new() { Fixed = 7 }]) };
        var pool = new Pool("crew", 1) { Closed = Closed(), Open = Single() };
        var job = new Job("J", "F", random.Next(1, 40)) { RunNeeds = new Dictionary<string, double> { ["crew"] = 1 } };
        var plant = new MouldingInstanceBuilder
        {
            Closed = [.. Closed()],
            Open = [.. Single()],
            Machines = [machine, new Machine("M2") { Open = Single() }],
            Moulds = [mould],
            Pools = [pool],
            Jobs = [job, job with { Id = "K" }],
        }.Build();

        var schedule = plant.CreateSchedule([new Decision("J", "M1") { MaintainMould = true }, new Decision("K", "M1")]);

        bool PlantIsClosed(int hour) => Covers(plant.Closed, hour) && !Covers(plant.Open, hour);
        bool MachineIsClosed(int hour) => (PlantIsClosed(hour) || Covers(machine.Closed, hour)) && !Covers(machine.Open, hour);
        bool PoolIsClosed(int hour) => Covers(pool.Closed, hour) && !Covers(pool.Open, hour);
        bool WorkPauses(int hour) => MachineIsClosed(hour) || Covers(mould.Closed, hour) || PoolIsClosed(hour);
        var first = EndOf(0, (int)job.Batch, WorkPauses);
        var maintained = EndOf(first, 7, hour => PlantIsClosed(hour) || Covers(mould.Closed, hour));
        var end = EndOf(maintained, (int)job.Batch, WorkPauses);
        Assert.That(schedule.Operations.Select(each => each.End.Likely), Is.EqualTo([first, end]).Within(1e-9));
        Assert.That(schedule.Maintenance.Single().End.Likely, Is.EqualTo(maintained).Within(1e-9));
        Assert.That(schedule.Simulate(new SimulationOptions { Runs = 2 }).Makespans, Is.All.EqualTo(end).Within(1e-9));
    }

    [Test]
    public void Solved_edited_and_replanned_schedules_pass_the_exact_checker()
    {
        const int Plants = 120;
        using var folder = new TemporaryFolder();
        var checker = Places.Reference("check_result.py");
        for (var i = 0; i < Plants; i++)
        {
            var random = new Random(i);
            var plant = WithOvertime(random, random.Toss() ? RandomPlants.Staffed(random) : RandomPlants.WithSteps(random)).Build();
            var result = i % 4 == 1
                ? ReplanPropertyTests.Worked(random, plant).ToResult()
                : plant.Solve(Budget.Evaluations(600), s_quick with { Optimizer = i % 3 == 0 ? new Nsga2() : new Anneal() });
            if (i % 2 == 0)
            {
                var now = Math.Floor(random.NextDouble() * result.Recommended.Makespan.Likely);
                var news = new News(now) { AsPlanned = true, Down = [new Outage(ResourceKind.Machine, "M1", now + 60)] };
                result = result.Recommended.Replan(news, s_brief, new ReplanOptions { Solving = s_quick }).Result;
            }
            result.Instance.Save(folder[$"{i}.instance"]);
            result.Save(folder[$"{i}.result"]);
        }

        ExactCheckerTests.AssertAllPass(checker, folder, Plants);
    }

    [SeededProperty(MaxTest = 150)]
    public void A_walker_s_scores_are_those_of_timing_afresh(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var parts = WithOvertime(random, random.Toss() ? RandomPlants.Staffed(random) : RandomPlants.Paper(random, mostJobs: 10));
        var plant = parts.Build();

        var compared = PlantWalk.Check(plant, seed);

        // A tiny plant may allow no move at all.
        Assert.That(compared, Is.AtLeast(plant.Jobs.Count >= 5 ? 1 : 0));
    }

    [SeededProperty(MaxTest = 150)]
    public void No_bound_is_above_the_enumerated_optimum(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var plant = BoundPropertyTests.Pressed(random, WithOvertime(random, RandomPlants.Plant(random, mostJobs: 3, mostMachines: 2)));

        BoundPropertyTests.AssertBounded(plant, [.. Enumeration.All(plant)]);
    }

    [SeededProperty(MaxTest = 100)]
    public void With_pools_and_lots_no_bound_is_above_what_the_solver_finds_and_no_load_is_over_full(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var plant = BoundPropertyTests.Pressed(random, WithOvertime(random, RandomPlants.Staffed(random)));

        var result = plant.Solve(Budget.Evaluations(1000), s_quick);

        BoundPropertyTests.AssertBounded(plant, [.. result.Front]);
        var explanation = result.Recommended.Explain();
        Assert.That(explanation.PoolLoads.Select(load => load.Utilisation), Is.All.AtMost(1 + 1e-9));
        Assert.That(explanation.Loads.Where(load => load.Maintenance == 0).Select(load => load.Utilisation), Is.All.AtMost(1 + 1e-9));
    }

    [SeededProperty(MaxTest = 150)]
    public void Going_on_as_planned_keeps_the_plan(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var plant = WithOvertime(random, ReplanPropertyTests.WithoutSpread(RandomPlants.Plant(random))).Build();
        var plan = plant.Solve(s_brief, s_quick).Recommended;
        var now = random.NextDouble() * plan.Makespan.Likely;
        Assume.That(now, Is.Positive);

        var replan = plan.Replan(new News(now) { AsPlanned = true }, Budget.Evaluations(1), new ReplanOptions { Solving = s_quick });

        IEnumerable<double> EndsAhead(Schedule schedule) =>
            schedule.Operations.Where(each => each.End.Likely > now).OrderBy(each => each.Job).Select(each => each.End.Likely);
        Assert.That(EndsAhead(replan.Unchanged), Is.EqualTo(EndsAhead(plan)).Within(1e-4));
    }

    [SeededProperty(MaxTest = 150)]
    public void With_later_steps_too_no_bound_is_above_what_the_solver_finds(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var plant = BoundPropertyTests.Pressed(random, WithOvertime(random, RandomPlants.WithSteps(random)));

        var result = plant.Solve(Budget.Evaluations(600), s_quick);

        BoundPropertyTests.AssertBounded(plant, [.. result.Front]);
    }

    [Test]
    public void A_mould_is_not_idle_in_overtime_of_a_machine_that_it_does_not_fit()
    {
        var parts = OneJob();
        parts.Machines.Add(new Machine("printer") { TakesMoulds = false, Open = [new(16, 24)] });

        var loads = parts.Build().CreateSchedule([new Decision("J", "M1")]).Explain().Loads;

        Assert.That(loads.Single(load => load.Resource == "F").Utilisation, Is.EqualTo(1));
    }

    [Test]
    public void A_breakdown_wins_over_overtime_until_its_end_is_corrected()
    {
        var parts = OneJob();
        parts.Machines = [new Machine("M1") { Open = [new(16, 24)] }];
        var plan = parts.Build().CreateSchedule([new Decision("J", "M1")]);
        News DownUntil(double until) => new(10) { AsPlanned = true, Down = [new Outage(ResourceKind.Machine, "M1", until) { From = 15 }] };

        var broken = plan.Replan(DownUntil(22), s_brief).Result.Recommended;
        var mendedSooner = broken.Replan(DownUntil(17), s_brief).Result.Recommended;

        Assert.That(new[] { plan, broken, mendedSooner }.Select(each => each.Makespan.Likely), Is.EqualTo([20, 27, 22]).Within(1e-6));
    }

    [Test]
    public void Maintenance_under_way_keeps_its_pool_in_overtime()
    {
        var crew = new Dictionary<string, double> { ["crew"] = 1 };
        var parts = OneJob();
        parts.Pools = [new Pool("crew", 1) { Closed = [new(0, 12)], Open = [new(0, 12)] }];
        parts.Machines.Add(new Machine("M2") { Age = 1, Maintenance = new([new() { Fixed = 6 }]) { Needs = crew } });
        parts.Moulds.Add(new Mould("G", 1));
        parts.Jobs = [new Job("K", "G", 1) { Machines = ["M2"] }, new Job("J", "F", 2) { Machines = ["M1"], RunNeeds = crew }];
        var plan = parts.Build().CreateSchedule([new Decision("K", "M2") { MaintainMachineFirst = true }, new Decision("J", "M1")]);

        var next = plan.Replan(new News(1) { AsPlanned = true }, s_brief).Result.Recommended;

        Assert.That(next.Operations.Single(each => each.Job == "J").Start.Likely, Is.EqualTo(6));
    }

    [TestCase(20, 18, null, "machine 'M1': the open window [20, 18] does not end after it starts")]
    [TestCase(18, 18, null, "does not end after it starts")]
    [TestCase(16, 18, 24, "the open window [16, 18, 24] repeats")]
    [TestCase(16, double.NaN, null, "is beyond the limit")]
    [TestCase(16, 1e9, null, "ends only after more than 100000 repeating closed windows")]
    public void A_bad_open_window_is_a_fault(double from, double to, double? every, string message)
    {
        var parts = OneJob();
        parts.Machines = [new Machine("M1") { Open = [new(from, to) { Every = every }] }];

        Assert.That(() => parts.Build(), Throws.TypeOf<InvalidInputException>().With.Message.Contains(message));
    }

    [Test]
    public void Open_windows_count_toward_the_limit_on_windows()
    {
        var parts = OneJob();
        parts.Open = [.. Enumerable.Range(0, 50_000).Select(hour => new TimeWindow(hour, hour + 1))];
        parts.Pools = [new Pool("crew", 1) { Open = [.. parts.Open] }];

        Assert.That(() => parts.Build(), Throws.TypeOf<InvalidInputException>().With.Message.Contains("more open and closed windows in all than the limit"));
    }

    /// <summary>Much closed time, and open windows that reach into it. The first 20 of every 240 stay open, as in <see cref="RandomPlants"/>.</summary>
    internal static MouldingInstanceBuilder WithOvertime(Random random, MouldingInstance plant)
    {
        TimeWindow[] Open() =>
            [.. Enumerable.Range(0, random.Next(4)).Select(_ => 5 * random.Next(-2, 80)).Select(from => new TimeWindow(from, from + random.Pick(5, 20.5, 60, 300)))];
        var parts = plant.ToBuilder();
        parts.Closed.Add(random.Toss() ? new TimeWindow(25, 400) : new TimeWindow(20, 55) { Every = 60 });
        parts.Open = random.Toss() ? [] : [.. Open()];
        parts.Machines = [.. parts.Machines.Select(machine => machine with { Open = Open() })];
        parts.Pools = [.. parts.Pools.Select(pool => pool with { Open = Open() })];
        return parts;
    }

    private static MouldingInstanceBuilder OneJob() => new()
    {
        Closed = [s_nights],
        Machines = [new Machine("M1")],
        Moulds = [new Mould("F", 1)],
        Jobs = [new Job("J", "F", 20)],
    };

    private static bool Covers(IEnumerable<TimeWindow> windows, int hour) =>
        windows.Any(window => hour >= window.From && (hour - window.From) % (window.Every ?? double.MaxValue) < window.To - window.From);

    private static int EndOf(int start, int hours, Func<int, bool> isClosed) =>
        Enumerable.Range(start, 10_000).Where(hour => !isClosed(hour)).ElementAt(hours - 1) + 1;
}
