namespace FpspMm.Problems.Moulding.Tests;

[Parallelizable(ParallelScope.All)]
public class PeopleAndLotTests
{
    private static readonly MaintenancePolicy s_every100Shots = new([new() { Fixed = 5 }]) { AgeIn = AgeUnit.Shots, MaxAge = 100, IsStrict = true };

    internal static Schedule Worked() => MouldingInstance.Load(Places.InRepository("tests/Fixtures/people-and-lots.instance.json")).CreateSchedule(
    [
        new("A", "P1") { Pieces = 3200 },
        new("B", "P2") { Pieces = 250, MaintainMould = true },
        new("B", "P3") { Mould = "lid-twin" },
        new("A", "P1"),
        new("C", "P3"),
    ]);

    private static MouldingInstanceBuilder OneJob(long batch) => new() { Machines = { new("M") }, Moulds = { new("F", 1) }, Jobs = { new("J", "F", batch) } };

    private static Schedule InOrder(MouldingInstanceBuilder plant) => plant.Build().CreateSchedule(plant.Jobs.Select(job => new Decision(job.Id, "M")));

    [Test]
    public void The_worked_example_is_reproduced()
    {
        var schedule = Worked();
        var stated = MouldingResult.Load(Places.InRepository("tests/Fixtures/people-and-lots.result.json"), schedule.Instance).Recommended;

        Assert.That(schedule.Instance.Objectives.Select(objective => schedule[objective]), Is.EqualTo(new[] { 18.5, 2.75, 10.5, 32.75 }).Within(1e-9));
        Assert.That(schedule.Operations.Select(each => each.End.Likely), Is.EqualTo(new[] { 13, 9.5, 14.5, 31, 33 }).Within(1e-9));
        Assert.That(schedule.Operations, Is.EqualTo(stated.Operations));
        Assert.That(schedule.Maintenance.Select(each => (each.Resource, each.Start.Likely)), Is.EqualTo(new[] { ("cap", 13.0), ("lid", 16.0) }));
        Assert.That(
            schedule.PoolUses.Where(use => use.Pool == "setters").Select(use => (use.Operation.Job, use.Start.Likely, use.End.Likely)),
            Is.EqualTo(new[] { ("A", 0, 3), ("B", 3, 4.5), ("B", 4.5, 5.5), ("A", 24, 26), ("C", 26.0, 29.0) }));
    }

    [SeededProperty(MaxTest = 150)]
    public void No_pool_is_over_its_capacity_or_works_while_closed_and_no_strict_age_is_passed(int seed, byte more)
    {
        var plant = RandomPlants.Staffed(new Random(seed + 1000 * more));
        foreach (var schedule in plant.Solve(Budget.Evaluations(400), new SolveOptions { Threads = 1, FrontSize = 2 }).Front)
        {
            new Audit(schedule).CheckPools();
            new Audit(schedule).CheckStrictAges();
            Assert.That(plant.Check(schedule.Operations, schedule.Maintenance), Is.Empty);
            Assert.That(plant.CreateSchedule(schedule.Decisions).Operations, Is.EqualTo(schedule.Operations));
        }
    }

    [SeededProperty(MaxTest = 60)]
    public void Files_keep_every_rule(int seed, byte more)
    {
        var plant = RandomPlants.Staffed(new Random(seed + 1000 * more));
        var result = plant.Solve(Budget.Evaluations(200), new SolveOptions { Threads = 1, FrontSize = 2 });

        var read = MouldingInstance.Parse(plant.ToJson());

        Assert.That((read.Jobs, read.Moulds, read.Pools, read.Changeovers, read.Closed), Is.EqualTo((plant.Jobs, plant.Moulds, plant.Pools, plant.Changeovers, plant.Closed)));
        Assert.That(MouldingResult.Parse(result.ToJson(), read).Recommended.Operations, Is.EqualTo(result.Recommended.Operations));
    }

    [Test]
    public void Only_a_file_that_uses_a_new_rule_is_version_2()
    {
        Action<MouldingInstanceBuilder>[] rules =
        [
            plant => plant.Pools.Add(new Pool("setters", 1)),
            plant => plant.Jobs[0] = plant.Jobs[0] with { MinLot = 1 },
            plant => plant.Jobs[0] = plant.Jobs[0] with { Scrap = 0.1 },
            plant => plant.Moulds[0] = plant.Moulds[0] with { Scrap = 0.1 },
            plant => plant.Moulds[0] = plant.Moulds[0] with { Closed = [new(1, 2) { Every = 3 }] },
            plant => plant.MouldMaintenance = s_every100Shots,
            plant => plant.Changeovers.Add(new Changeover("a", Changeover.AnyOther, 1)),
            plant => plant.Changeovers.Add(new Changeover("a", "b", 1) { Machine = "M" }),
            plant => plant.Objectives = [MouldingObjective.ExpectedLateJobs],
        ];
        string[] Files(Action<MouldingInstanceBuilder> rule)
        {
            var builder = OneJob(5);
            rule(builder);
            return [builder.Build().ToJson(), builder.Build().Solve(Budget.Evaluations(5)).ToJson()];
        }

        Assert.That(Files(_ => { }), Is.All.Contains("\"version\": 1,"));
        Assert.That(rules.SelectMany(Files), Is.All.Contains("\"version\": 2,"));
    }

    [TestCase(4800, 4, 0.2, 1500)]
    [TestCase(4801, 4, 0.2, 1501)]
    [TestCase(21, 1, 0.3, 30)]
    [TestCase(93, 1, 0.07, 100)]
    [TestCase(1, 1, 0.99, 100)]
    public void Scrap_takes_more_shots_and_noise_takes_none(int batch, int cavities, double scrap, int shots)
    {
        var plant = OneJob(batch);
        plant.Moulds[0] = plant.Moulds[0] with { Cavities = cavities, Scrap = 0.5 };
        plant.Jobs[0] = plant.Jobs[0] with { Scrap = scrap };
        Assert.That(InOrder(plant).Makespan.Likely, Is.EqualTo(shots));
    }

    [Test]
    public void A_decision_without_pieces_is_cut_at_each_strict_age()
    {
        var plant = OneJob(250);
        plant.MouldMaintenance = s_every100Shots;
        plant.Moulds[0] = plant.Moulds[0] with { Age = 70 };

        var schedule = InOrder(plant);

        Assert.That(schedule.Operations.Select(each => (each.Lot, each.Pieces)), Is.EqualTo(new (int, long?)[] { (1, 30), (2, 100), (3, 100), (4, 20) }));
        Assert.That(schedule.Maintenance.Select(each => each.Lot), Is.EqualTo(new[] { 1, 2, 3 }));
        Assert.That(schedule.Makespan.Likely, Is.EqualTo(265));
    }

    [Test]
    public void The_bound_on_tardiness_counts_the_stops_that_a_strict_age_forces()
    {
        var plant = OneJob(250);
        plant.MouldMaintenance = s_every100Shots;
        plant.Moulds[0] = plant.Moulds[0] with { SetupTime = 2 };
        plant.Jobs[0] = plant.Jobs[0] with { Due = 260 };
        Assert.That(plant.Build().LowerBoundOf(MouldingObjective.ExpectedTardiness), Is.EqualTo(250 + 3 * 2 + 2 * 5 - 260).Within(1e-5));
    }

    [Test]
    public void A_job_that_is_late_only_for_pausing_names_the_pool_s_hours()
    {
        var plant = OneJob(10);
        plant.Pools.Add(new Pool("operators", 1) { Closed = [new(8, 24) { Every = 24 }] });
        plant.RunNeeds["operators"] = 1;
        plant.Jobs[0] = plant.Jobs[0] with { Due = 12 };
        var cause = InOrder(plant).Explain().LateJobs.Single().WaitedFor;
        Assert.That((cause.Kind, cause.Pool), Is.EqualTo((ChainLinkKind.PoolHours, "operators")));
    }

    [Test]
    public void A_job_can_be_cut_even_if_scrap_lets_no_lot_end_on_the_limit()
    {
        // Three shots make a piece, so 33 pieces take 99 of the 100 shots.
        var plant = OneJob(50);
        plant.MouldMaintenance = s_every100Shots;
        plant.Jobs[0] = plant.Jobs[0] with { Scrap = 0.6666 };

        var schedule = InOrder(plant);

        Assert.That(schedule.Operations.Select(each => each.Pieces), Is.EqualTo(new[] { 33, 17 }));
        Assert.That(schedule.Instance.Check(schedule.Operations, schedule.Maintenance), Is.Empty);
    }

    [TestCase(new long[] { 60, 80 }, "its lots make 140 pieces, but its batch is 150")]
    [TestCase(new long[] { 10, 90, 50 }, "lot 1 has 10 pieces, under its minLot of 40")]
    [TestCase(new long[] { 110, 40 }, "lot 1 takes 110 shots, but mould 'F' has 100 left")]
    [TestCase(new long[] { 0, 150 }, "a lot has 0 pieces")]
    public void Lots_that_are_not_allowed_are_named(long[] lots, string fault)
    {
        var plant = OneJob(150);
        plant.MouldMaintenance = s_every100Shots;
        plant.Jobs[0] = plant.Jobs[0] with { MinLot = 40 };
        Assert.That(
            () => plant.Build().CreateSchedule(lots.Select(pieces => new Decision("J", "M") { Pieces = pieces })),
            Throws.TypeOf<InvalidInputException>().With.Message.Contains($"job 'J': {fault}"));
    }

    [Test]
    public void A_warm_start_from_a_plant_with_other_ages_is_cut_anew()
    {
        var plant = OneJob(150);
        plant.MouldMaintenance = s_every100Shots;
        var start = InOrder(plant);
        plant.Moulds[0] = plant.Moulds[0] with { Age = 20 };

        var result = plant.Build().Solve(Budget.Evaluations(1), new SolveOptions { WarmStarts = [start] });

        Assert.That(result.Recommended.Operations.Select(each => each.Pieces), Is.EqualTo(new[] { 80, 70 }));
    }

    [Test]
    public void The_first_changeover_that_fits_applies()
    {
        const string Any = Changeover.AnyOther;
        (string From, string To)[] sides = [("red", "white"), (Any, "white"), ("red", Any), (Any, Any)];
        Changeover[] byRank = [.. new[] { "M", null }.SelectMany(machine => sides.Select(side => new Changeover(side.From, side.To, 0) { Machine = machine }))];
        double SetupTime(int firstRank, string from, string to)
        {
            var plant = OneJob(1);
            plant.Changeovers = [.. byRank.Select((each, rank) => each with { Time = rank + 1 }).Skip(firstRank).Reverse()];
            plant.Machines[0] = plant.Machines[0] with { Family = from };
            plant.Jobs[0] = plant.Jobs[0] with { Family = to };
            return InOrder(plant)[MouldingObjective.ExpectedSetupTime];
        }

        Assert.That(Enumerable.Range(0, 8).Select(rank => SetupTime(rank, "red", "white")), Is.EqualTo(Enumerable.Range(1, 8)));
        Assert.That(new[] { SetupTime(0, "blue", "green"), SetupTime(0, "blue", "blue"), SetupTime(0, null, "white") }, Is.EqualTo(new[] { 4, 0, 0 }));
    }

    [Test]
    public void Work_through_a_billion_repeating_windows_ends_exactly_and_at_once()
    {
        var plant = OneJob(16_000_000_000);
        plant.Closed = [new(16, 24) { Every = 24 }];
        Assert.That(InOrder(plant).Makespan.Likely, Is.EqualTo(24_000_000_000 - 8));
    }

    [SeededProperty(MaxTest = 150)]
    public void The_bound_holds_with_people_and_lots(int seed, byte more)
    {
        var plant = RandomPlants.Staffed(new Random(seed + 1000 * more), mostJobs: 3).ToBuilder();
        plant.Objectives = [MouldingObjective.ExpectedMakespan];
        var result = plant.Build().Solve(Budget.Evaluations(3000), new SolveOptions { Threads = 1 });
        Assert.That(result.Instance.MakespanLowerBound, Is.AtMost(result.Recommended.Makespan.Expected));
    }

    [TestCase("\"setupNeeds\": {\"seters\": 1}", "", "setupNeeds asks for 1 of the pool 'seters', which is unknown")]
    [TestCase("\"name\": \"x\"", "\"runNeeds\": {\"setters\": 2}", "job 'J': runNeeds asks for 2 of the pool 'setters', whose capacity is 1")]
    [TestCase("\"runNeeds\": {\"setters\": 0.333}", "", "at most two decimals")]
    [TestCase("\"name\": \"x\"", "\"minLot\": 0", "job 'J': minLot is 0")]
    [TestCase("\"name\": \"x\"", "\"scrap\": 1", "job 'J': scrap is 1")]
    [TestCase("\"mouldMaintenance\": {\"strict\": true, \"bands\": [{}]}", "", "it is strict but has no maxAge")]
    [TestCase("\"mouldMaintenance\": {\"strict\": true, \"maxAge\": 1.5, \"bands\": [{}]}", "", "job 'J': not one shot of it fits the strict maxAge 1.5 of mould 'F'")]
    [TestCase("\"mouldMaintenance\": {\"strict\": true, \"maxAge\": 2, \"bands\": [{}]}", "", "job 'J': strict maximum ages would cut it 4999999 times")]
    [TestCase("\"closed\": [[0, 24, 24]]", "", "would never end")]
    [TestCase("\"closed\": [[0, 12, 24], [12, 24, 24]]", "", "the plant is never open")]
    [TestCase("\"closed\": [[0, 16, 24]]", "", "pool 'setters': the plant and pool 'setters' are never open together")]
    [TestCase("\"closed\": [[0, 1, 24.000001]]", "", "line up only after more than 100000")]
    [TestCase("\"changeovers\": [{\"machine\": \"N\", \"time\": 1}]", "", "the machine 'N' is unknown")]
    public void A_bad_rule_is_a_fault_that_names_its_item(string ofPlant, string ofJob, string fault) => Assert.That(
        () => MouldingInstance.Parse($$"""
            {"format": "fpspmm-instance", "version": 2, "pools": [{"id": "setters", "capacity": 1, "closed": [[16, 24, 24]]}], {{ofPlant}},
             "machines": [{"id": "M"}], "moulds": [{"id": "F", "unitTime": 2}], "jobs": [{"id": "J", "mould": "F", "batch": 5000000, {{ofJob}} }]}
            """),
        Throws.TypeOf<InvalidInputException>().With.Message.Contains(fault));

    [Test]
    public void A_job_whose_machine_is_open_only_while_its_operators_are_away_is_a_fault()
    {
        var plant = OneJob(1);
        plant.Machines[0] = plant.Machines[0] with { Closed = [new(0, 16) { Every = 24 }] };
        plant.Pools.Add(new Pool("operators", 1) { Closed = [new(16, 24) { Every = 24 }] });
        plant.RunNeeds["operators"] = 1;
        Assert.That(plant.Build, Throws.TypeOf<InvalidInputException>().With.Message.Contains("job 'J': machine 'M' and pool 'operators' are never open together"));
    }

    [Test]
    public void A_pool_of_too_many_shares_is_refused()
    {
        var plant = OneJob(1);
        plant.Pools.Add(new Pool("power", 900));
        plant.RunNeeds["power"] = 37.01;
        Assert.That(plant.Build, Throws.TypeOf<InvalidInputException>().With.Message.Contains("pool 'power': its capacity of 900 is used in steps of 0.01"));
    }
}
