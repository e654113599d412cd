namespace FpspMm.Problems.Moulding.Tests;

[Parallelizable(ParallelScope.All)]
public class ReplanPropertyTests
{
    private static readonly Budget s_brief = Budget.Evaluations(200);
    private static readonly SolveOptions s_quick = new() { Threads = 1, FrontSize = 3 };
    private static readonly ReplanOptions s_options = new() { Solving = s_quick };

    private static Dictionary<string, double> NoNeeds => [];

    /// <summary>What reading a result does is what <c>fpspmm check</c> does.</summary>
    internal static Schedule Checked(MouldingResult result) => MouldingResult.Parse(result.ToJson(), MouldingInstance.Parse(result.Instance.ToJson())).Recommended;

    private static string Remaining(Schedule schedule) => schedule.Instance.ToBuilder().Build().ToJson();

    internal static MouldingInstance WithoutSpread(MouldingInstance plant)
    {
        var parts = plant.ToBuilder();
        MaintenancePolicy Crisp(MaintenancePolicy policy) =>
            policy is null ? null : policy with { Bands = [.. policy.Bands.Select(band => band with { Fixed = band.Fixed.Likely })] };
        FuzzyNumber? Likely(FuzzyNumber? time) => time is { } given ? given.Likely : default(FuzzyNumber?);
        T Settled<T>(T resource)
            where T : Resource => (T)((Resource)resource with { Age = resource.Age.Likely, AvailableFrom = resource.AvailableFrom.Likely, Maintenance = Crisp(resource.Maintenance) });
        (parts.MachineMaintenance, parts.MouldMaintenance) = (Crisp(plant.MachineMaintenance), Crisp(plant.MouldMaintenance));
        parts.Changeovers = [.. plant.Changeovers.Select(each => each with { Time = each.Time.Likely })];
        parts.Machines = [.. plant.Machines.Select(Settled)];
        parts.Jobs = [.. plant.Jobs.Select(job => job with
        {
            UnitTime = Likely(job.UnitTime),
            UnitTimeOn = job.UnitTimeOn.ToDictionary(each => each.Key, each => (FuzzyNumber)each.Value.Likely),
            Release = job.Release.Likely,
            Lag = job.Lag.Likely,
        })];
        parts.Moulds = [.. plant.Moulds.Select(mould => Settled(mould) with
        {
            UnitTime = Likely(mould.UnitTime),
            SetupTime = mould.SetupTime.Likely,
            UnitTimeOn = mould.UnitTimeOn.ToDictionary(each => each.Key, each => (FuzzyNumber)each.Value.Likely),
        })];
        return parts.Build();
    }

    [SeededProperty(MaxTest = 200)]
    public void News_in_steps_leaves_the_same_problem_as_all_of_it_at_once(int seed, byte more)
    {
        // The floor follows a schedule of its own, in which some jobs are stopped half way; it does no maintenance.
        var random = new Random(seed + 1000 * more);
        var plant = RandomPlants.Plant(random);
        var plan = plant.CreateSchedule(RandomPlants.Decisions(random, plant));
        var floor = plant.CreateSchedule(RandomPlants.Decisions(random, plant)).Operations;
        var made = plant.Jobs.ToDictionary(job => job.Id, job => random.NextInt64(job.Batch));
        var isStopped = plant.Jobs.ToDictionary(job => job.Id, _ => random.Next(4) == 0);
        double[] times = [0, .. Enumerable.Range(0, random.Next(2, 5)).Select(_ => random.NextDouble() * floor.Max(each => each.Start.Likely)).Order()];
        var down = times.Select(time => new Outage(ResourceKind.Machine, random.Pick([.. plant.Machines]).Id, time + 50) { From = time - 9 }).ToArray();
        News Between(int first, int last, Schedule about)
        {
            var ended = floor.Where(each => each.End.Likely < times[last] && each.End.Likely >= times[first]).ToLookup(each => isStopped[each.Job]);
            var running = floor.Where(each => each.Start.Likely < times[last] && each.End.Likely >= times[last]);
            return new News(times[last])
            {
                Finished = [.. ended[false].Select(each => new FinishedJob(each.Job, each.Start.Likely, each.End.Likely) { Machine = each.Machine, Mould = each.Mould })],
                Stopped = [.. ended[true].Select(each => new StoppedJob(each.Job, each.Start.Likely, made[each.Job]) { End = each.End.Likely, Machine = each.Machine, Mould = each.Mould })],
                Running = [.. running.Select(each => new RunningJob(each.Job, each.Start.Likely) { Made = made[each.Job] * last / times.Length, Machine = each.Machine, Mould = each.Mould })],
                Down = down[(first + 1)..(last + 1)],
                NewJobs = [.. Enumerable.Range(first, last - first).Select(step => new Job($"N{step}", "F1", 2))],
                Skipped = [.. about.Maintenance.Select(each => new SkippedMaintenance(each.Kind, each.Resource, each.After))],
            };
        }

        var once = Checked(plan.Replan(Between(0, times.Length - 1, plan), s_brief, s_options).Result);
        for (var step = 1; step < times.Length; step++)
            plan = Checked(plan.Replan(Between(step - 1, step, plan), s_brief, s_options).Result);

        Assert.That(Remaining(plan), Is.EqualTo(Remaining(once)));
    }

    [SeededProperty(MaxTest = 200)]
    public void Going_on_as_planned_in_steps_or_at_once_keeps_the_plan_with_its_maintenance(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        AssertThatGoingOnKeepsThePlan(random.Toss() ? RandomPlants.Plant(random) : RandomPlants.Staffed(random), random);
    }

    [SeededProperty(MaxTest = 200)]
    public void Going_on_as_planned_keeps_a_plan_with_later_steps(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        AssertThatGoingOnKeepsThePlan(RandomPlants.WithSteps(random), random);
    }

    private static void AssertThatGoingOnKeepsThePlan(MouldingInstance plant, Random random)
    {
        var parts = WithoutSpread(plant).ToBuilder();

        // An instance cannot say that part of a pool is taken, so with pools the plan need not be kept exactly.
        parts.Pools = [];
        (parts.SetupNeeds, parts.RunNeeds) = (NoNeeds, NoNeeds);
        parts.MachineMaintenance = parts.MachineMaintenance with { Needs = NoNeeds };
        parts.MouldMaintenance = parts.MouldMaintenance with { Needs = NoNeeds };
        parts.Moulds = [.. parts.Moulds.Select(mould => mould with { SetupNeeds = null, RunNeeds = null })];
        parts.Jobs = [.. parts.Jobs.Select(job => job with { SetupNeeds = null, RunNeeds = null })];
        var plan = parts.Build().Solve(s_brief, s_quick).Recommended;
        double[] times = [.. Enumerable.Range(0, random.Next(2, 5)).Select(_ => random.NextDouble() * plan.Makespan.Likely).Order()];
        Assume.That(plan.Makespan.Likely, Is.Positive);
        Schedule CarryOn(Schedule old, double now) => Checked(old.Replan(new News(now) { AsPlanned = true }, Budget.Evaluations(1), s_options).Unchanged.ToResult());
        IEnumerable<(string, string, double, double)> Left(Schedule schedule) => schedule.Operations
            .Where(each => each.End.Likely > times[^1]).Select(each => (each.Machine, each.Job, Math.Round(each.Start.Likely, 5), Math.Round(each.End.Likely, 5))).Order();

        var once = CarryOn(plan, times[^1]);
        var inSteps = times.Aggregate(plan, CarryOn);

        Assert.That(Left(once), Is.EqualTo(Left(plan)).Within(1e-4));
        Assert.That(Left(inSteps), Is.EqualTo(Left(plan)).Within(1e-4));
    }

    [SeededProperty(MaxTest = 150)]
    public void Without_news_every_pinned_or_frozen_lot_keeps_its_start(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var plan = RandomPlants.Staffed(random).Solve(s_brief, s_quick).Recommended;
        var whole = plan.Operations.Where(each => each.Pieces is null).ToArray();
        var until = random.Toss() && whole.Length == plan.Operations.Count && plan.Instance.Pools.Count == 0 ? random.NextDouble() * plan.Makespan.Likely : 0;
        string[] pinned = [.. whole.Where(_ => random.Toss()).Select(each => each.Job)];

        var result = plan.Replan(new News(0), Budget.Evaluations(600), s_options with { Pinned = pinned, FrozenUntil = until }).Result;

        Checked(result);
        foreach (var schedule in result.Front)
        {
            foreach (var old in whole.Where(each => pinned.Contains(each.Job) || each.SetupStart.Likely < until))
            {
                var now = schedule.Operations.Single(each => each.Job == old.Job);
                Assert.That((now.Machine, now.Mould, now.Start.Likely), Is.EqualTo((old.Machine, old.Mould, old.Start.Likely)).Within(1e-3));
            }
        }
    }

    /// <summary>Edits at random, of which many are refused, and some news between them.</summary>
    internal static Schedule Worked(Random random, MouldingInstance plant = null, Action<Schedule> checkEach = null)
    {
        var board = new PlanningBoard((plant ?? RandomPlants.Staffed(random)).Solve(s_brief, s_quick).Recommended);
        for (var edit = 0; edit < 12; edit++)
        {
            var plan = board.Schedule;
            var lot = random.Pick([.. plan.Operations]);
            try
            {
                board = random.Next(8) switch
                {
                    0 => board.Lock(lot),
                    1 => board.Split(lot, random.Next(1, 7)),
                    2 => board.Join(lot, new LotId(lot.Job, random.Next(1, 3))),
                    3 => board.Improve(s_brief, s_quick),
                    4 => new PlanningBoard(plan.Replan(new News(lot.Start.Likely / 2) { AsPlanned = true }, s_brief, s_options).Result.Recommended),
                    5 => new PlanningBoard(board.Promise(new Job($"N{edit}", "F1", 2), s_brief, new SimulationOptions { Runs = 5 }).Schedule),
                    _ => board.Move(lot, random.Pick([.. plan.Instance.Machines]).Id, random.Next(1, 4)),
                };
            }
            catch (InvalidInputException refusal) when (refusal.Message.StartsWith("The edit", StringComparison.Ordinal) || refusal.Message.Contains("nothing to plan"))
            {
                continue;
            }
            Checked(board.Schedule.ToResult());
            checkEach?.Invoke(board.Schedule);
        }
        return board.Schedule;
    }

    [SeededProperty(MaxTest = 50)]
    public void Every_edited_or_replanned_schedule_is_a_true_one(int seed, byte more)
    {
        var schedule = Worked(new Random(seed + 1000 * more));

        Assert.That(schedule.Instance.Check(schedule.Operations, schedule.Maintenance), Is.Empty);
        new Audit(schedule).CheckPools();
    }
}
