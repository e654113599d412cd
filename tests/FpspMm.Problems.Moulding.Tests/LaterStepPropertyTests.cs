namespace FpspMm.Problems.Moulding.Tests;

[Parallelizable(ParallelScope.All)]
public class LaterStepPropertyTests
{
    private const double Noise = 1e-6;

    private static readonly Budget s_brief = Budget.Evaluations(300);
    private static readonly SolveOptions s_quick = new() { Threads = 1, FrontSize = 3 };

    private static string MakerOf(MouldingInstance plant, string order) =>
        plant.Jobs.Single(job => job.Id == order || job.Also.Any(each => each.Id == order)).Id;

    /// <summary>By the likely times of the lots alone, past and planned.</summary>
    private static void AssertOrderOfSteps(MouldingInstance plant, Schedule schedule)
    {
        var ended = (schedule.Instance.History?.Runs ?? []).Where(run => run.End is not null).Select(run => (run.Job, End: run.End.Value));
        var ends = schedule.Operations.Select(lot => (lot.Job, End: lot.End.Likely)).Concat(ended).ToLookup(lot => lot.Job, lot => lot.End);
        foreach (var lot in schedule.Operations.Skip(schedule.Instance.Running.Count))
        {
            var job = plant.Jobs.SingleOrDefault(each => each.Id == lot.Job);
            foreach (var id in job?.Follows ?? [])
                Assert.That(lot.SetupStart.Likely, Is.AtLeast(ends[MakerOf(plant, id)].Max() + job.Lag.Likely - Noise), $"{lot} after {id}");
        }
    }

    [SeededProperty(MaxTest = 200)]
    public void A_walker_s_scores_are_those_of_timing_afresh(int seed, byte more)
    {
        var plant = RandomPlants.WithSteps(new Random(seed + 1000 * more), mostJobs: 15, hasOvertime: seed % 2 == 0);
        var compared = PlantWalk.Check(plant, seed);
        if (plant.Jobs.Count >= 8)
            Assert.That(compared, Is.Positive);
    }

    [SeededProperty(MaxTest = 150)]
    public void No_bound_is_above_what_the_solver_finds(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var parts = RandomPlants.WithSteps(random, mostJobs: 5, hasOvertime: seed % 2 == 0).ToBuilder();
        var objective = random.Pick([.. Enum.GetValues<MouldingObjective>().Except([MouldingObjective.Robustness])]);
        parts.Objectives = [objective];
        var plant = parts.Build();

        var best = plant.Solve(Budget.Evaluations(1500), s_quick).Recommended;

        Assert.That(plant.LowerBoundOf(objective), Is.InRange(0, best[objective]));
    }

    [SeededProperty(MaxTest = 200)]
    public void A_replan_keeps_the_order_of_steps_and_loses_no_piece(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var plant = RandomPlants.WithSteps(random, hasOvertime: seed % 2 == 0);
        var plan = plant.Solve(s_brief, s_quick).Recommended;
        for (var now = 0.0; plan.Makespan.Likely > now + 1 && random.Next(4) > 0;)
        {
            now = double.Lerp(now, plan.Makespan.Likely, 0.6 * random.NextDouble());
            var news = new News(now) { AsPlanned = true, Down = [new Outage(ResourceKind.Machine, random.Pick([.. plant.Machines]).Id, now + 40)] };
            var options = new ReplanOptions { Solving = s_quick, FrozenUntil = random.Toss() ? null : now + 100 };

            plan = ReplanPropertyTests.Checked(plan.Replan(news, s_brief, options).Result);

            AssertOrderOfSteps(plant, plan);
            foreach (var job in plant.Jobs)
            {
                var rest = plan.Instance.Jobs.SingleOrDefault(each => each.Id == job.Id);
                var made = plan.Instance.History.Runs.Where(run => run.Job == job.Id).Sum(run => run.Made);
                Assert.That(made + (rest?.Batch ?? 0), Is.EqualTo(job.Batch));
                Assert.That((rest ?? job).Also.Select(order => (order.Id, order.Due, order.Deadline)),
                    Is.EqualTo(job.Also.Select(order => (order.Id, order.Due, order.Deadline))));
            }
        }
    }

    [SeededProperty(MaxTest = 100)]
    public void A_floor_that_strays_from_the_plan_leaves_a_rest_in_the_order_of_steps(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var parts = RandomPlants.WithSteps(random).ToBuilder();
        (parts.MachineMaintenance, parts.MouldMaintenance) = (MaintenancePolicy.None, MaintenancePolicy.None);
        parts.Jobs = [.. parts.Jobs.Select(job => job with { MinLot = null })];
        var plant = parts.Build();
        parts.Jobs = [.. parts.Jobs.Select(job => job with { Follows = [], Lag = 0 })];
        var unordered = parts.Build();
        var floor = unordered.CreateSchedule(RandomPlants.Decisions(random, unordered)).Operations;
        var now = random.NextDouble() * floor.Max(lot => lot.Start.Likely);
        var begun = floor.Where(lot => lot.Start.Likely < now).ToLookup(lot => lot.End.Likely <= now);
        var news = new News(now)
        {
            Finished = [.. begun[true].Select(lot => new FinishedJob(lot.Job, lot.Start.Likely, lot.End.Likely) { Machine = lot.Machine, Mould = lot.Mould })],
            Running = [.. begun[false].Select(lot => new RunningJob(lot.Job, lot.Start.Likely) { Machine = lot.Machine, Mould = lot.Mould })],
        };

        var replan = plant.Solve(s_brief, s_quick).Recommended.Replan(news, s_brief, new ReplanOptions { Solving = s_quick });

        AssertOrderOfSteps(plant, ReplanPropertyTests.Checked(replan.Result));
    }

    [SeededProperty(MaxTest = 100)]
    public void Without_news_a_pinned_step_keeps_its_start(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var plan = RandomPlants.WithSteps(random).Solve(s_brief, s_quick).Recommended;
        Operation[] pinned = [.. plan.Operations.Where(lot => lot.Pieces is null && random.Toss())];

        var replan = plan.Replan(new News(0), s_brief, new ReplanOptions { Solving = s_quick, Pinned = [.. pinned.Select(lot => lot.Job)] });

        var starts = ReplanPropertyTests.Checked(replan.Result).Operations.ToLookup(lot => lot.Job, lot => lot.Start.Likely);
        Assert.That(pinned.Select(lot => starts[lot.Job].Single()), Is.EqualTo(pinned.Select(lot => lot.Start.Likely)).Within(1e-3));
    }

    [SeededProperty(MaxTest = 60)]
    public void Edits_and_news_keep_the_order_of_steps(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var plant = RandomPlants.WithSteps(random);

        var schedule = ReplanPropertyTests.Worked(random, plant);

        AssertOrderOfSteps(plant, schedule);
        Assert.That(schedule.Instance.Check(schedule.Operations, schedule.Maintenance), Is.Empty);
    }

    [SeededProperty(MaxTest = 60)]
    public void The_places_for_a_lot_are_those_that_a_move_accepts(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var plant = RandomPlants.WithSteps(random);
        var board = new PlanningBoard(plant.Solve(s_brief, s_quick).Recommended);
        var lot = random.Pick([.. board.Schedule.Operations]);
        var offered = board.PlacesFor(lot).Select(place => (place.Machine, place.Mould, place.Position)).ToHashSet();

        foreach (var place in RandomPlants.Placements(plant, plant.Jobs.Single(job => job.Id == lot.Job)))
        {
            foreach (var position in Enumerable.Range(1, 1 + board.Schedule.Operations.Count(other => other.Machine == place.Machine)))
            {
                PlanningBoard Move() => board.Move(lot, place.Machine, position, place.Mould);
                if (offered.Contains((place.Machine, place.Mould ?? Job.NoMould, position)))
                    AssertOrderOfSteps(plant, Move().Schedule);
                else
                    Assert.That(Move, Throws.TypeOf<InvalidInputException>());
            }
        }
    }

    [SeededProperty(MaxTest = 100)]
    public void Without_spread_a_simulation_and_the_critical_chain_end_with_the_plan(int seed, byte more)
    {
        var plant = ReplanPropertyTests.WithoutSpread(RandomPlants.WithSteps(new Random(seed + 1000 * more)));
        var plan = plant.Solve(s_brief, s_quick).Recommended;

        var explanation = plan.Explain();

        Assert.That(plan.Simulate(new SimulationOptions { Runs = 2 }).Makespans, Is.All.EqualTo(plan.Makespan.Likely).Within(Noise));
        Assert.That(explanation.CriticalChain[^1].End, Is.EqualTo(plan.Makespan));
        Assert.That(explanation.Loads.Select(load => load.Resource), Is.EqualTo(plant.Machines.Concat<Resource>(plant.Moulds).Select(each => each.Id)));
    }
}
