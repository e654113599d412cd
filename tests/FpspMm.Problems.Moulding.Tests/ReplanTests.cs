using FpspMm.Optimizers;

namespace FpspMm.Problems.Moulding.Tests;

[Parallelizable(ParallelScope.All)]
public class ReplanTests
{
    private static readonly Budget s_brief = Budget.Evaluations(1500);
    private static readonly Schedule s_plan = MouldingInstance.Load(Places.SampleInstance("plant")).Solve(Budget.Evaluations(20_000)).Recommended;

    /// <summary>The news at a time if everything has gone as in the likely case.</summary>
    private static News AsPlanned(Schedule schedule, double now)
    {
        var begun = schedule.Operations.Where(each => each.Start.Likely < now).ToLookup(each => each.End.Likely <= now);
        return new News(now)
        {
            Finished = [.. begun[true].Select(each => new FinishedJob(each.Job, each.Start.Likely, each.End.Likely) { Lot = each.Lot })],
            Running = [.. begun[false].Select(each => new RunningJob(each.Job, each.Start.Likely) { Lot = each.Lot })],
        };
    }

    private static MouldingInstance Crisp(MouldingInstance plant) =>
        MouldingInstance.Parse(System.Text.RegularExpressions.Regex.Replace(plant.ToJson(), @"\[[\d.]+,([\d.]+),[\d.]+\]", "$1"));

    [SeededProperty]
    public void At_time_zero_without_news_the_new_plan_is_no_worse(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var plant = random.Toss() ? RandomPlants.Any(random) : RandomPlants.Staffed(random);
        var old = random.Toss() ? plant.CreateSchedule(RandomPlants.Decisions(random, plant)) : plant.Solve(s_brief).Front[^1];
        var replan = old.Replan(new News(0), s_brief, new ReplanOptions { Solving = new() { FrontSize = 3 } });
        Assert.That(replan.Unchanged.Operations, Is.EqualTo(old.Operations));
        Assert.That(replan.ChangesIn(replan.Unchanged), Is.Empty);
        MouldingObjective[] lostTime = [MouldingObjective.ExpectedTardiness, MouldingObjective.ExpectedSetupTime];
        foreach (var measure in plant.Objectives.Except([MouldingObjective.Robustness]).GroupBy(each => lostTime.Contains(each) ? lostTime[0] : each))
            Assert.That(measure.Sum(each => replan.Result.Recommended[each]), Is.LessThanOrEqualTo(measure.Sum(each => old[each]) + 1e-5));
    }

    [SeededProperty(MaxTest = 300)]
    public void A_new_plan_joined_to_the_past_is_a_valid_schedule_of_the_whole_instance(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var plant = Crisp(RandomPlants.Plant(random));
        var old = plant.CreateSchedule(RandomPlants.Decisions(random, plant));
        var now = Math.Floor(random.NextDouble() * old.Operations.Max(each => each.Start.Likely));
        var replan = old.Replan(AsPlanned(old, now), s_brief);
        var plan = replan.Result.Recommended;
        Operation[] future = [.. plan.Operations.Skip(plan.Instance.Running.Count)];
        Assert.That(future.Select(each => each.SetupStart.Best), Is.All.GreaterThanOrEqualTo(now));
        Assert.That(replan.BegunOperations.Select(each => each.End.Likely), Is.EqualTo(old.Operations.Where(each => each.Start.Likely < now).Select(each => each.End.Likely)).Within(1e-7));

        // The original instance must time the joined decisions alike, once nothing new may start before now. A first maintenance of
        // the remaining problem follows the resource's last begun job; it cannot start before now either, so it holds its job back.
        Operation[] operations = [.. replan.BegunOperations, .. future];
        var maintenance = replan.BegunMaintenance.Concat(plan.Maintenance.Select(each => each with
        {
            After = each.After ?? replan.BegunOperations.LastOrDefault(job => job.Machine == each.Resource || job.Mould == each.Resource)?.Job,
        })).Select(each => (each.Resource, each.After)).ToHashSet();
        var whole = plant.ToBuilder();
        for (var i = 0; i < whole.Jobs.Count; i++)
            whole.Jobs[i] = whole.Jobs[i] with { Release = future.SingleOrDefault(each => each.Job == whole.Jobs[i].Id)?.SetupStart ?? whole.Jobs[i].Release };
        var joined = whole.Build().CreateSchedule(operations.Select(each => new Decision(each.Job, each.Machine)
        {
            Mould = each.Mould,
            MaintainMachine = maintenance.Contains((each.Machine, each.Job)),
            MaintainMould = maintenance.Contains((each.Mould, each.Job)),
            MaintainMachineFirst = maintenance.Contains((each.Machine, null)),
            MaintainMouldFirst = maintenance.Contains((each.Mould, null)),
        }));
        Assert.That(joined.Operations.Select(each => (each.Start.Likely, each.End.Likely)), Is.EqualTo(operations.Select(each => (each.Start.Likely, each.End.Likely))).Within(1e-6));
        Assert.That(joined.Maintenance.Select(each => (each.Resource, each.After)), Is.SubsetOf(maintenance));
    }

    [SeededProperty(MaxTest = 200)]
    public void With_people_and_lots_running_work_stays_and_the_rest_is_a_true_schedule(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var old = RandomPlants.Staffed(random).Solve(Budget.Evaluations(300), new SolveOptions { Threads = 1, FrontSize = 1 }).Recommended;
        var now = Math.Floor(random.NextDouble() * old.Makespan.Likely);
        var news = AsPlanned(old, now);
        Assume.That(news.Finished, Has.Count.LessThan(old.Operations.Count));
        IOptimizer optimizer = random.Pick<IOptimizer>(new Anneal(), new Anneal(), new Mopio(), new Nsga2());
        var encoding = optimizer is Nsga2 ? ScheduleEncoding.Direct : ScheduleEncoding.Automatic;

        var result = old.Replan(news, Budget.Evaluations(400), new() { Solving = new() { Optimizer = optimizer, Encoding = encoding, Threads = 1 } }).Result;

        var plan = MouldingResult.Parse(result.ToJson(), MouldingInstance.Parse(result.Instance.ToJson())).Recommended;
        var running = old.Operations.Where(each => each.Start.Likely < now && each.End.Likely > now).OrderBy(each => each.Machine).ToArray();
        Assert.That(
            plan.Operations.Take(running.Length).OrderBy(each => each.Machine).Select(each => (each.Job, each.Machine, each.Start.Likely)),
            Is.EqualTo(running.Select(each => (each.Job, each.Machine, each.Start.Likely))).Within(1e-6));
        Assert.That(plan.Operations.Skip(running.Length).Select(each => each.SetupStart.Likely), Is.All.AtLeast(now - 1e-6));
        var made = old.Operations.Where(each => each.Start.Likely < now && each.End.Likely <= now);
        long Batch(string id) => old.Instance.Jobs.Single(job => job.Id == id).Batch;
        Assert.That(made.Sum(each => each.Pieces ?? Batch(each.Job)) + plan.Instance.Jobs.Sum(job => job.Batch), Is.EqualTo(old.Instance.Jobs.Sum(job => job.Batch)));
        new Audit(plan).CheckPools();
    }

    [Test]
    public void A_running_job_keeps_its_operator_and_a_later_breakdown_still_delays_it()
    {
        var plant = new MouldingInstanceBuilder
        {
            Machines = { new("P1"), new("P2") },
            Moulds = { new("F", 1), new("G", 1) },
            Jobs = { new("A", "F", 10), new("B", "G", 5) },
            Pools = { new("operators", 1) },
            RunNeeds = { ["operators"] = 1 },
        }.Build();
        var first = plant.CreateSchedule([new("A", "P1"), new("B", "P2")]).Replan(new News(2) { Running = [new("A", 0)] }, s_brief).Result.Recommended;

        var second = first.Replan(new News(4) { Down = [new(ResourceKind.Machine, "P1", 9)] }, s_brief).Result.Recommended;

        Assert.That(first.Operations.Select(each => each.End.Likely), Is.EqualTo(new[] { 10, 15 }));
        Assert.That(second.Operations.Select(each => each.End.Likely), Is.EqualTo(new[] { 15, 20 }));
        Assert.That(
            () => second.Instance.CreateSchedule([new("B", "P2"), new("A", "P1")]),
            Throws.TypeOf<InvalidInputException>().With.Message.Contains("job 'A': 10 pieces of it are running on 'P1'"));
    }

    [Test]
    public void A_finished_lot_comes_off_its_order_and_the_toolroom_stays_taken()
    {
        // At 14, A's first lot has ended and its mould is in the toolroom until 16; B's second lot is still running.
        var old = PeopleAndLotTests.Worked();

        var replan = old.Replan(AsPlanned(old, 14), s_brief);

        Assert.That(replan.Result.Instance.Jobs.Select(job => job.Batch), Is.EqualTo(new[] { 1600, 250, 200 }));
        Assert.That(replan.Unchanged.Maintenance.Select(each => (each.Resource, each.Start.Likely)), Is.EqualTo(new[] { ("lid", 16.0) }));
        Assert.That(
            () => old.Replan(new News(14) { Finished = [new("A", 3, 13)] }, s_brief),
            Throws.TypeOf<InvalidInputException>().With.Message.Contains("job 'A': it is finished, but the schedule makes it in 2 lots"));
    }

    [Test]
    public void The_remaining_problem_has_the_real_ages_mountings_and_availability()
    {
        // J1 ran long and its mould's maintenance was skipped. J2 is under way, and pauses for an outage that runs into the closed window.
        var news = new News(150)
        {
            Finished = [new("J1", 5, 105)],
            Running = [new("J2", 140)],
            Skipped = [new(ResourceKind.Mould, "F1", "J1")],
            Down = [new(ResourceKind.Machine, "M1", 250) { From = 190 }],
            NewJobs = [new("J4", "F2", 1)],
        };
        var replan = PlantRuleTests.Worked().Replan(news, s_brief);
        var (plant, end) = (replan.Result.Instance, new FuzzyNumber(330, 350, 370));
        Assert.That(plant.Machines[0], Is.EqualTo(new Machine("M1") { Age = 150, AvailableFrom = 140, Mounted = "F2", Closed = [new(190, 250)] }));
        Assert.That((plant.Moulds[0].Age, plant.Moulds[0].AvailableFrom), Is.EqualTo(((FuzzyNumber)100, (FuzzyNumber)150)));
        Assert.That(replan.Result.Front.Select(each => each.Operations[0]), Is.All.EqualTo(new Operation("J2", "M1", "F2", 140, end)));
        Assert.That(replan.BegunMaintenance, Is.Empty);
        Assert.That(replan.Unchanged.Maintenance.Select(each => (each.Resource, each.After)), Does.Contain(("F1", (string)null)));
        Assert.That(replan.Changes.Single(change => change.Kind == JobChangeKind.New).New.Job, Is.EqualTo("J4"));
    }

    [Test]
    public void Pins_hold_and_changes_keep_to_their_limit([Values(0, 3, null)] int? most)
    {
        var pinned = s_plan.Operations.Last(each => each.Machine != "P80-1" && each.Start.Likely < 15_000);
        var news = AsPlanned(s_plan, 2000) with { Down = [new(ResourceKind.Machine, "P80-1", 12_000)] };
        var replan = s_plan.Replan(news, Budget.Evaluations(40_000), new ReplanOptions { Pinned = [pinned.Job], MostChanges = most });
        foreach (var schedule in replan.Result.Front)
        {
            Assert.That(replan.ChangesIn(schedule).Count(change => change.Kind != JobChangeKind.Shifted), Is.LessThanOrEqualTo(most ?? 36));
            var now = schedule.Operations.Single(each => each.Job == pinned.Job);
            Assert.That((now.Machine, now.Mould), Is.EqualTo((pinned.Machine, pinned.Mould)));
            if (most is null)
                Assert.That(now.Start.Likely, Is.EqualTo(pinned.Start.Likely).Within(1e-2));
        }
        if (most != 0)
            Assert.That(replan.Result.Recommended[MouldingObjective.ExpectedTardiness], Is.LessThan(replan.Unchanged[MouldingObjective.ExpectedTardiness]));
    }

    [Test]
    public void One_job_that_jumps_the_queue_is_one_change()
    {
        var plant = new MouldingInstanceBuilder { Machines = { new("M"), new("N") }, Moulds = { new("F", 1) }, Jobs = [.. "abcde".Select(id => new Job($"{id}", "F", 1))] }.Build();
        Schedule InOrder(string order) => plant.CreateSchedule(order.Select(id => new Decision($"{char.ToLowerInvariant(id)}", char.IsUpper(id) ? "N" : "M")));
        Assert.That(InOrder("abcde").Replan(new News(0), s_brief).ChangesIn(InOrder("dabcE")).Select(change => $"{change.New.Job} {change.Kind}"),
            Is.EqualTo(new[] { "d Resequenced", "a Shifted", "b Shifted", "c Shifted", "e Reassigned" }));
    }

    [TestCase("\"finished\": [{\"job\": \"J9\", \"start\": 0, \"end\": 1}]", "job 'J9': it is finished, but the schedule has no such job")]
    [TestCase("\"finished\": [{\"job\": \"J1\", \"start\": 0, \"end\": 900}]", "job 'J1': it ran from 0 to 900")]
    [TestCase("\"finished\": [{\"job\": \"J1\", \"start\": 0, \"end\": 80}], \"running\": [{\"job\": \"J3\", \"start\": 70}]", "job 'J3': it started at 70, but 'J1'")]
    [TestCase("\"running\": [{\"job\": \"J1\", \"start\": 9}], \"cancelled\": [\"J1\"]", "job 'J1': it is running and also cancelled")]
    [TestCase("\"newJobs\": [{\"id\": \"J1\", \"mould\": \"F1\", \"batch\": 1}]", "job 'J1': it is new, but the schedule has that id")]
    [TestCase("\"newJobs\": [{\"id\": \"J7\", \"mould\": \"F7\", \"batch\": 1}]", "job 'J7': the mould 'F7' is unknown")]
    [TestCase("\"down\": [{\"machine\": \"M1\", \"until\": 5}]", "outage of machine 'M1': it lasts from 100 until 5")]
    [TestCase("\"skipped\": [{\"machine\": \"M1\", \"after\": \"J1\"}]", "the schedule has none after 'J1'")]
    [TestCase("\"cancelled\": [\"J1\", \"J2\", \"J3\"]", "nothing to plan")]
    [TestCase("\"running\": [{\"job\": \"J1\", \"start\": 9, \"end\": 1e308}]", "job 'J1': its end is beyond the limit")]
    [TestCase("\"finsihed\": []", "Did you mean 'finished'?")]
    public void News_that_contradicts_the_schedule_is_refused_by_name(string fields, string message)
    {
        using var folder = new TemporaryFolder();
        var (schedule, path) = (PlantRuleTests.Worked(), folder.Write("news.json", $$"""{"format": "fpspmm-news", "version": 1, "now": 100, {{fields}}}"""));
        Assert.That(() => schedule.Replan(News.Load(path, schedule.Instance), s_brief), Throws.TypeOf<InvalidInputException>().With.Message.Contains(message));
    }
}
