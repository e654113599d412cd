namespace FpspMm.Problems.Moulding.Tests;

/// <summary>What the default solver chooses on plants small enough to work out by hand.</summary>
[Parallelizable(ParallelScope.All)]
public class ChoiceTests
{
    private static Schedule Solve(MouldingInstanceBuilder plant, int seed = 1, double setupRate = 1) =>
        plant.Build().Solve(Budget.Evaluations(60_000), new SolveOptions { Seed = seed, Threads = 1, SetupRate = setupRate }).Recommended;

    private static MouldingInstanceBuilder BigOrderOnTwins(MouldingObjective objective, double? due = null) => new()
    {
        Objectives = [objective],
        Machines = { new("M1"), new("M2") },
        Moulds = { new("F", 1) { SetupTime = 10 }, new("twin", 2) { SetupTime = 40 } },
        Jobs = { new("big", "F", 900) { SpareMoulds = ["twin"], MinLot = 100, Due = due } },
    };

    [Test]
    public void A_big_order_is_shared_between_twin_moulds_so_that_both_end_together([Range(1, 3)] int seed)
    {
        var schedule = Solve(BigOrderOnTwins(MouldingObjective.ExpectedMakespan), seed);

        // 10 + 610 = 40 + 2 × 290.
        Assert.That(schedule.Operations.Select(each => (each.Mould, each.Pieces)), Is.EquivalentTo(new (string, long?)[] { ("F", 610), ("twin", 290) }));
        Assert.That(schedule.Makespan.Likely, Is.EqualTo(620));
    }

    [Test]
    public void A_long_run_is_cut_for_a_rush_order_just_as_that_is_released([Range(1, 3)] int seed)
    {
        var plant = new MouldingInstanceBuilder
        {
            Objectives = [MouldingObjective.ExpectedTardiness],
            Machines = { new("M") { Mounted = "F" } },
            Moulds = { new("F", 1) { SetupTime = 5 }, new("G", 1) { SetupTime = 5 } },
            Jobs = { new("long", "F", 1000) { MinLot = 50, Due = 1030 }, new("rush", "G", 20) { Release = 333, Due = 358, Weight = 10 } },
        };

        var schedule = Solve(plant, seed);

        // Both are on time only if the machine neither waits for the rush order nor keeps it waiting.
        Assert.That(schedule.Operations.Select(each => (each.Job, each.End.Likely)), Is.EqualTo(new[] { ("long", 333), ("rush", 358), ("long", 1030.0) }));
    }

    [Test]
    public void A_split_that_gains_nothing_is_not_made([Range(1, 5)] int seed) =>
        Assert.That(Solve(BigOrderOnTwins(MouldingObjective.ExpectedTardiness, due: 2000), seed).Operations, Has.Count.EqualTo(1));

    [Test]
    public void One_setter_goes_first_to_the_machine_with_the_longer_job()
    {
        var plant = new MouldingInstanceBuilder
        {
            Objectives = [MouldingObjective.ExpectedMakespan],
            Machines = { new("M1"), new("M2") },
            Moulds = { new("F", 1) { SetupTime = 10 }, new("G", 1) { SetupTime = 10 } },
            Jobs = { new("short", "F", 20) { Machines = ["M1"] }, new("long", "G", 100) { Machines = ["M2"], Release = 3 } },
            Pools = { new("setters", 1) },
            SetupNeeds = { ["setters"] = 1 },
        };
        Assert.That(Solve(plant).Operations.Select(each => (each.Job, each.End.Likely)), Is.EqualTo(new[] { ("long", 113), ("short", 43.0) }));
    }

    [Test]
    public void With_no_order_late_the_tightest_go_first_and_no_machine_stands_idle([Range(1, 5)] int seed)
    {
        var plant = new MouldingInstanceBuilder
        {
            Objectives = [MouldingObjective.ExpectedTardiness],
            Machines = { new("M1"), new("M2") },
            Moulds = [.. Enumerable.Range(1, 6).Select(i => new Mould($"F{i}", 10))],
            Jobs = [.. Enumerable.Range(1, 6).Select(i => new Job($"J{i}", $"F{i}", 1) { Due = 50 + 10 * i })],
        };
        Assert.That(Solve(plant, seed).Operations.OrderBy(each => each.Job).Select(each => each.End.Likely), Is.EqualTo(new[] { 10, 10, 20, 20, 30, 30 }));
    }

    [Test]
    public void Of_plans_with_the_same_set_up_time_the_one_that_ends_first_is_kept([Range(1, 3)] int seed)
    {
        var plant = new MouldingInstanceBuilder
        {
            Objectives = [MouldingObjective.ExpectedSetupTime],
            Machines = { new("M1"), new("M2") },
            Moulds = [.. Enumerable.Range(1, 5).Select(i => new Mould($"F{i}", 1) { SetupTime = 1 })],
            Jobs = [.. new[] { 29, 29, 19, 19, 19 }.Select((batch, i) => new Job($"J{i}", $"F{i + 1}", batch))],
        };
        Assert.That(Solve(plant, seed).Makespan.Likely, Is.EqualTo(60));
    }

    [SeededProperty(MaxTest = 80)]
    public void No_maintenance_is_planned_that_changes_no_job_s_times(int seed, byte more)
    {
        var plant = RandomPlants.Plant(new Random(seed + 1000 * more));
        var schedule = plant.Solve(Budget.Evaluations(3000), new SolveOptions { Threads = 1, FrontSize = 1 }).Recommended;
        Func<Decision, Decision>[] omissions =
        [
            each => each with { MaintainMachine = false },
            each => each with { MaintainMould = false },
            each => each with { MaintainMachineFirst = false },
            each => each with { MaintainMouldFirst = false },
        ];
        var plainer =
            from place in Enumerable.Range(0, schedule.Decisions.Count)
            from omit in omissions
            select plant.CreateSchedule(schedule.Decisions.Select((each, i) => i == place ? omit(each) : each));
        int Between(Schedule each) => each.Maintenance.Count(entry => each.Operations.Any(
            job => (job.Machine == entry.Resource || job.Mould == entry.Resource) && job.Start.Worst >= entry.End.Worst));

        Assert.That(plainer.Where(each => Between(each) < Between(schedule) && each.Operations.SequenceEqual(schedule.Operations)), Is.Empty);
    }

    [TestCase(1, 0, 30)]
    [TestCase(3, 18, 20)]
    public void The_set_up_rate_decides_which_schedule_is_recommended(double rate, double tardiness, double setupTime)
    {
        // On time takes a third set-up of 10. With two, B waits for both of the other jobs and is 18 late.
        var plant = new MouldingInstanceBuilder
        {
            Objectives = [MouldingObjective.ExpectedTardiness, MouldingObjective.ExpectedSetupTime],
            Machines = { new("M") },
            Moulds = { new("F", 1) { SetupTime = 10 }, new("G", 1) { SetupTime = 10 } },
            Jobs = { new("A", "F", 5) { Due = 15, Weight = 100 }, new("B", "G", 5) { Due = 30 }, new("C", "F", 18) },
        };

        var schedule = Solve(plant, setupRate: rate);

        Assert.That(plant.Objectives.Select(objective => schedule[objective]), Is.EqualTo(new[] { tardiness, setupTime }));
    }

    [Test]
    public void Unlike_machines_get_the_assignment_that_was_planted_for_them()
    {
        // Each job is fastest on its own machine, and those loads are equal, so nothing else can end at 60.
        var random = new Random(1);
        int[] lengths = [5, 10, 20, 25];
        var plant = new MouldingInstanceBuilder { Objectives = [MouldingObjective.ExpectedMakespan], Machines = [.. Enumerable.Range(0, 8).Select(i => new Machine($"M{i}"))] };
        for (var job = 0; job < 32; job++)
        {
            var times = plant.Machines.ToDictionary(each => each.Id, each => (FuzzyNumber)(lengths[job % 4] + (each.Id == $"M{job / 4}" ? 0 : random.Next(1, 9))));
            plant.Moulds.Add(new Mould($"F{job}", null) { UnitTimeOn = times });
            plant.Jobs.Add(new Job($"J{job}", $"F{job}", 1));
        }
        Assert.That(Solve(plant).Makespan.Likely, Is.EqualTo(60));
    }

    [SeededProperty(MaxTest = 20)]
    public void One_machine_with_changeovers_gets_the_best_of_all_orders(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        string[] ids = ["a", "b", "c", "d", "e", "f"];
        var plant = new MouldingInstanceBuilder
        {
            Objectives = [MouldingObjective.ExpectedTardiness],
            Machines = { new("M") },
            Moulds = { new("F", (0.9, 1, 1.3)) },
            Jobs = [.. ids.Select(id => new Job(id, "F", random.Next(1, 30)) { Family = id, Due = random.Next(120), Weight = random.Next(1, 6) })],
            Changeovers = [.. ids.SelectMany(_ => ids, (from, to) => new Changeover(from, to, random.Next(20)))],
        };
        IEnumerable<string[]> Orders(string[] left) =>
            left.Length == 0 ? [[]] : left.SelectMany(first => Orders([.. left.Except([first])]), (first, rest) => (string[])[first, .. rest]);
        var instance = plant.Build();

        var best = Orders(ids).Min(order => instance.CreateSchedule(order.Select(id => new Decision(id, "M")))[MouldingObjective.ExpectedTardiness]);

        Assert.That(Solve(plant)[MouldingObjective.ExpectedTardiness], Is.EqualTo(best).Within(1e-9));
    }
}
