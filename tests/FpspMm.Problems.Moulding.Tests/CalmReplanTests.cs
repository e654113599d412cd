using static FpspMm.Problems.Moulding.MouldingObjective;

namespace FpspMm.Problems.Moulding.Tests;

[Parallelizable(ParallelScope.All)]
public class CalmReplanTests
{
    private static readonly Budget s_brief = Budget.Evaluations(4000);

    private static Replan ReplanCase(string name, ReplanOptions options, long evaluations = 2000)
    {
        var folder = Places.InRepository($"tests/Fixtures/replanning/{name}");
        var plant = MouldingInstance.Load(Path.Combine(folder, "plant.json"));
        var plan = MouldingResult.Load(Path.Combine(folder, "plan.json"), plant).Recommended;
        return plan.Replan(News.Load(Path.Combine(folder, "news.json"), plant), Budget.Evaluations(evaluations), options);
    }

    /// <summary>Each job has a mould of its own and lasts as long as its batch. They run in the given order on M1, and M2 is idle.</summary>
    private static Schedule Line(params Job[] jobs) => new MouldingInstanceBuilder
    {
        Machines = [new Machine("M1"), new Machine("M2")],
        Moulds = [.. jobs.Select(job => job.Mould).Distinct().Select(id => new Mould(id, UnitTime: 1))],
        Jobs = [.. jobs],
        Objectives = [ExpectedTardiness],
    }.Build().CreateSchedule(jobs.Select(job => new Decision(job.Id, "M1")));

    private static Job OnM1(string id, long batch, double? due = null) => new(id, id, batch) { Due = due, Machines = ["M1"] };

    private static string[] Moved(Schedule plan, double price) =>
        [.. JobChange.JobsMovedBy(plan.Replan(new News(0), s_brief, new ReplanOptions { ChangePrice = price }).Changes)];

    [Test]
    public void A_job_moves_only_if_that_saves_its_price()
    {
        // Far ahead, B gains 10 by passing A.
        Job[] before = [.. Enumerable.Range(0, 20).Select(i => OnM1($"X{i}", 10, due: 10 * i + 10))];
        var plan = Line([.. before, OnM1("A", 10), OnM1("B", 10, due: 210)]);

        Assert.That(Moved(plan, price: 9.9), Has.Length.EqualTo(1));
        Assert.That(Moved(plan, price: 10.1), Is.Empty);
    }

    [Test]
    public void Work_that_is_about_to_start_costs_more()
    {
        var plan = Line(OnM1("A", 10), OnM1("B", 10, due: 10));

        Assert.That(Moved(plan, price: 9.9), Is.Empty);
        Assert.That(Moved(plan, price: 5), Has.Length.EqualTo(1));
    }

    [Test]
    public void Another_machine_costs_twice_as_much_as_another_place()
    {
        Job[] before = [.. Enumerable.Range(0, 20).Select(i => OnM1($"X{i}", 10, due: 10 * i + 10))];
        var plan = Line([.. before, new Job("B", "B", 10) { Due = 200 }]);

        Assert.That(Moved(plan, price: 4.9), Is.EqualTo(["B"]));
        Assert.That(Moved(plan, price: 5.1), Is.Empty);
    }

    [Test]
    public void Without_news_a_better_plan_is_offered_and_not_imposed()
    {
        var plan = Line(OnM1("A", 100), OnM1("B", 10, due: 10));

        var replan = plan.Replan(new News(0), s_brief);

        Assert.That(replan.Changes, Is.Empty);
        Assert.That(replan.Result.Front, Has.Count.EqualTo(1));
        Assert.That(replan.Alternatives.Select(each => (each[ExpectedTardiness], JobChange.JobsMovedBy(replan.ChangesIn(each)).Count())), Is.EqualTo([(0, 1)]));
    }

    [Test]
    public void After_news_the_default_price_lets_a_large_gain_through()
    {
        var plan = Line(OnM1("A", 100), OnM1("B", 10, due: 10));

        var replan = plan.Replan(new News(0) { Down = [new Outage(ResourceKind.Machine, "M1", Until: 5)] }, s_brief);

        Assert.That(replan.Result.Recommended[ExpectedTardiness], Is.EqualTo(5));
    }

    [Test]
    public void A_target_still_has_a_value_for_each_of_the_plant_s_objectives()
    {
        var plan = Line(OnM1("A", 100), OnM1("B", 10, due: 10), OnM1("C", 10, due: 10));

        var result = plan.Replan(new News(0), Budget.Target(20).Or(Budget.Evaluations(1_000_000)), new ReplanOptions { ChangePrice = 1 }).Result;

        Assert.That(result.StopReason, Is.EqualTo(StopReason.Target));
    }

    [Test]
    public void The_lots_of_a_pinned_job_keep_their_starts([Values(null, 0.0)] double? price)
    {
        var replan = ReplanCase("pin-split-job", new ReplanOptions { Pinned = ["A"], ChangePrice = price });

        Assert.That(replan.Result.Recommended.Operations.Select(lot => (lot.Machine, lot.Pieces, lot.Start.Likely)), Is.EqualTo([("M1", 20, 100), ("M2", 10, 120)]));
        Assert.That(replan.Warnings, Is.Empty);
    }

    [TestCase(null, 220)]
    [TestCase(0.0, 100)]
    public void A_later_lot_of_a_frozen_job_does_not_begin_in_the_period(double? price, double start)
    {
        var replan = ReplanCase("frozen-later-lot", new ReplanOptions { FrozenUntil = 100, ChangePrice = price });

        Assert.That(replan.Result.Recommended.Operations.Single(lot => lot.Pieces == 10).Start.Likely, Is.EqualTo(start));
    }

    [Test]
    public void A_pin_moves_no_job_past_the_limit_on_changes([Range(1, 8)] int seed, [Values(null, 0.0)] double? price)
    {
        var options = new ReplanOptions { Pinned = ["J15"], MostChanges = 0, ChangePrice = price, Solving = new() { Seed = seed } };

        Assert.That(JobChange.JobsMovedBy(ReplanCase("most-changes", options, evaluations: 600).Changes), Is.Empty);
    }

    [Test]
    public void What_forces_a_change_past_the_limit_is_named()
    {
        var plan = Line(new Job("A", "A", 10));

        var replan = plan.Replan(new News(0), s_brief, new ReplanOptions { Pins = [new Pin("A", "M2")], MostChanges = 0 });

        Assert.That(replan.Warnings, Is.EqualTo(["At most 0 jobs may move, but the plan moves 1: 'A' moves by its pin."]));
    }

    [Test]
    public void A_start_that_cannot_be_kept_is_named()
    {
        var plan = Line(OnM1("A", 10), OnM1("B", 10));

        var replan = plan.Replan(new News(0) { Down = [new Outage(ResourceKind.Machine, "M1", Until: 25)] }, s_brief, new ReplanOptions { Pinned = ["B"] });

        Assert.That(replan.Warnings, Is.EqualTo(["'B' is pinned to 10, which cannot be kept. It starts 25."]));
    }

    [Test]
    public void A_run_that_had_no_time_to_search_says_so()
    {
        var plant = MouldingInstance.Load(Places.SampleInstance("plant"));

        var hurried = plant.Solve(Budget.Evaluations(1));

        Assert.That(hurried.ToString(), Does.EndWith("there was no time to search"));
        Assert.That(hurried.Recommended.Replan(new News(0), Budget.Evaluations(1)).Result.HadNoTimeToSearch);
        Assert.That(plant.Solve(s_brief).HadNoTimeToSearch, Is.False);
    }

    [Test]
    public void A_replan_runs_a_new_call_off_by_its_due_date()
    {
        var plan = Line(OnM1("A", 10, due: 500), OnM1("A", 20, due: 700) with { Id = "C" });

        var replan = plan.Replan(new News(0) { NewJobs = [OnM1("A", 15, due: 600) with { Id = "B" }] }, s_brief);

        Assert.That(replan.Result.Recommended.Operations.Select(lot => lot.Job), Is.EqualTo(["A", "B", "C"]));
    }

    [SeededProperty(MaxTest = 150)]
    public void No_like_orders_run_against_their_due_dates_for_nothing(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var plant = RandomPlants.Staffed(random);
        var plan = random.Toss()
            ? plant.Solve(Budget.Evaluations(300), new SolveOptions { FrontSize = 1 }).Recommended
            : plant.CreateSchedule(RandomPlants.Decisions(random, plant)).Replan(new News(0), Budget.Evaluations(300), new ReplanOptions { ChangePrice = 50 }).Result.Recommended;

        foreach (var swapped in SwapsIntoDueDateOrder(plan))
            Assert.That(plant.Objectives.Append(ExpectedTardiness).Any(objective => swapped[objective] > plan[objective]));
    }

    [SeededProperty(MaxTest = 300)]
    public void A_walker_prices_pins_and_changes_as_a_whole_replay_does(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var plant = random.Next(3) switch { 0 => RandomPlants.Plant(random), 1 => RandomPlants.Staffed(random), _ => RandomPlants.WithSteps(random, hasOvertime: true) };
        var plan = plant.Solve(Budget.Evaluations(50)).Recommended;
        var options = new ReplanOptions
        {
            Pins = [.. plan.Operations.Where(_ => random.Next(3) == 0).Select(lot => Pin.Of(lot) with { Start = lot.Start.Likely + 40 * random.Next(2) })],
            FrozenUntil = random.Toss() ? random.NextDouble() * plan.Makespan.Likely / 2 : null,
            MostChanges = random.Toss() ? random.Next(6) : null,
            ChangePrice = 7,
            Solving = new() { Optimizer = new Stroll(random.Next(1, 150)), OnFailure = FailurePolicy.Stop, Threads = 1 },
        };

        Assert.That(() => plan.Replan(new News(0), Budget.Iterations(2), options), Throws.Nothing);
    }

    private static IEnumerable<Schedule> SwapsIntoDueDateOrder(Schedule plan)
    {
        var jobs = plan.Instance.Jobs.ToDictionary(job => job.Id);
        static string KindOf(Job job) => string.Join(' ', job.SpareMoulds.Append(job.Mould).Order().Append(job.Family));
        for (var first = 0; first < plan.Decisions.Count; first++)
        {
            for (var second = 0; second < plan.Decisions.Count; second++)
            {
                var (early, late) = (plan.Operations[first], plan.Operations[second]);
                var isAgainstDates = (jobs[early.Job].Due ?? double.PositiveInfinity) > jobs[late.Job].Due && early.Start.Likely + 1e-3 < late.Start.Likely;
                if (isAgainstDates && KindOf(jobs[early.Job]) == KindOf(jobs[late.Job]) && Swapped(plan, first, second) is { } swapped)
                    yield return swapped;
            }
        }
    }

    private static Schedule Swapped(Schedule plan, int first, int second)
    {
        Decision[] decisions = [.. plan.Decisions];
        decisions[first] = decisions[first] with { Job = plan.Decisions[second].Job, Pieces = plan.Decisions[second].Pieces };
        decisions[second] = decisions[second] with { Job = plan.Decisions[first].Job, Pieces = plan.Decisions[first].Pieces };
        try
        {
            var swapped = plan.Instance.CreateSchedule(decisions);
            return swapped.Decisions.SequenceEqual(decisions) ? swapped : null;
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    /// <summary>Accepts moves at random, and offers only where it ends, so that the run holds that against the problem's own score.</summary>
    private sealed class Stroll(int moves) : IOptimizer
    {
        public string Name => "stroll";

        public ISearch Start(SearchContext context) => new Search(context, moves);

        private sealed class Search(SearchContext context, int moves) : IWalkingSearch
        {
            private Candidate _current;

            public IEnumerable<Candidate> Best => _current is null ? [] : [_current];

            public int WalkCount => 1;

            public IReadOnlyList<Candidate> Propose() => context.Iteration == 0 ? [context.CreateWalkStart()] : [];

            public void Observe(IReadOnlyList<Candidate> batch) => _current ??= batch[0];

            public void Take(int index, Walk walk)
            {
                var weights = Enumerable.Repeat(1.0, context.ObjectiveCount).ToArray();
                walk.Start(_current, new Aim(weights, weights, sharpness: 0));
                for (var move = 0; move < moves && walk.CanMove; move++)
                {
                    if (!walk.Move(double.PositiveInfinity))
                        continue;
                    if (walk.Random.Chance(0.5))
                        walk.Accept();
                    else
                        walk.Reject();
                }
                _current = walk.Snapshot();
            }

            public void EndWalks()
            {
            }
        }
    }
}
