namespace FpspMm.Problems.Moulding.Tests;

[Parallelizable(ParallelScope.All)]
public class WhatIfTests
{
    private static readonly Budget s_brief = Budget.Evaluations(200);
    private static readonly WhatIfOptions s_quick = new() { SeedCount = 3, Replanning = new() { Solving = new() { Threads = 1 } } };

    /// <summary>Two presses that each want a setter for 4 hours, and then run for 6.</summary>
    private static MouldingInstance TwoSetups(double setters, double setupTime = 4) => new MouldingInstanceBuilder
    {
        Objectives = [MouldingObjective.ExpectedTardiness, MouldingObjective.ExpectedSetupTime],
        Pools = { new("setters", setters) },
        SetupNeeds = { ["setters"] = 1 },
        Machines = { new("M"), new("N") },
        Moulds = { new("F", 1) { SetupTime = setupTime }, new("G", 1) { SetupTime = setupTime } },
        Jobs = { new("A", "F", 6) { Due = 10, Weight = 2 }, new("B", "G", 6) { Due = 11 } },
    }.Build();

    private static Schedule PlanOf(MouldingInstance plant) => plant.CreateSchedule([new("A", "M"), new("B", "N")]);

    [Test]
    public void Another_setter_saves_the_order_that_waited_for_him()
    {
        var answer = PlanOf(TwoSetups(1)).WhatIf(TwoSetups(2), s_brief, s_quick);

        Assert.That(answer.ToString(), Is.EqualTo("Better: expectedTardiness 3 (3 to 3), then 0 (0 to 0); "
            + "expectedSetupTime 8 (8 to 8), then 8 (8 to 8); lateOrders 1 (1 to 1), then 0 (0 to 0)"));
        Assert.That(answer.Changes, Is.EqualTo(new[] { "pool setters: capacity from 1 to 2" }));
        Assert.That(answer.LateBefore, Is.EqualTo(new Dictionary<string, double> { ["B"] = 1 }));
        Assert.That(answer.LateAfter, Is.Empty);
    }

    [TestCase(2, 1, 4, WhatIfVerdict.Worse)]
    [TestCase(2, 3, 4, WhatIfVerdict.NoDifference)]
    [TestCase(1, 2, 4.5, WhatIfVerdict.Mixed)]
    public void The_verdict_covers_every_measure(double setters, double changedSetters, double changedSetup, WhatIfVerdict verdict) =>
        Assert.That(PlanOf(TwoSetups(setters)).WhatIf(TwoSetups(changedSetters, changedSetup), s_brief, s_quick).Verdict, Is.EqualTo(verdict));

    [Test]
    public void A_lock_holds_on_both_sides()
    {
        var locked = new PlanningBoard(PlanOf(TwoSetups(1))).Lock("B").Schedule;

        var answer = locked.WhatIf(TwoSetups(2), s_brief, s_quick);

        Assert.That((answer.Verdict, answer.Objectives[0].After.Median), Is.EqualTo((WhatIfVerdict.NoDifference, 3.0)));
    }

    [Test]
    public void A_change_does_not_reach_into_the_past()
    {
        var options = s_quick with { News = new News(9) { AsPlanned = true } };

        var answer = PlanOf(TwoSetups(1)).WhatIf(TwoSetups(2), s_brief, options);

        Assert.That((answer.Verdict, answer.Objectives[0].After.Median), Is.EqualTo((WhatIfVerdict.NoDifference, 3.0)));
    }

    [Test]
    public void Luck_is_not_taken_for_a_gain()
    {
        // A few pieces less are worth next to nothing, but send each search another way.
        var plant = MouldingInstance.Load(Places.SampleInstance("plant"));
        var changed = plant.ToBuilder();
        changed.Jobs[0] = changed.Jobs[0] with { Batch = changed.Jobs[0].Batch - 20 };

        var answer = plant.Solve(s_brief).Recommended.WhatIf(changed.Build(), Budget.Evaluations(2_000), s_quick with { SeedCount = 5 });

        Assert.That(answer.Objectives[0].Before.Least, Is.LessThan(answer.Objectives[0].Before.Most));
        Assert.That(answer.Objectives[0].After, Is.Not.EqualTo(answer.Objectives[0].Before));
        Assert.That(answer.Verdict, Is.EqualTo(WhatIfVerdict.Unclear));
    }

    [Test]
    public void Changes_are_told_by_kind_and_name()
    {
        var plant = TwoSetups(1);
        var changed = plant.ToBuilder();
        changed.Name = "copy";
        changed.Open.Add(new(20, 28));
        changed.Machines = [new("N") { Closed = [new(1, 2)] }, new("M"), new("O"), new("P")];
        changed.Moulds[0] = changed.Moulds[0] with { Cavities = 2 };
        changed.Jobs[1] = changed.Jobs[1] with { Due = 15 };

        Assert.That(PlanOf(plant).WhatIf(changed.Build(), s_brief, s_quick).Changes, Is.EqualTo(new[]
        {
            "the plant: overtime 20 to 28", "machine N: closed 1 to 2", "machines O, P: new", "mould F: cavities from 1 to 2", "job B: due from 11 to 15",
        }));
    }

    [Test]
    public void A_comparison_that_is_stopped_gives_no_verdict() =>
        Assert.That(() => PlanOf(TwoSetups(1)).WhatIf(TwoSetups(2), s_brief, s_quick, new CancellationToken(true)), Throws.InstanceOf<OperationCanceledException>());

    [SeededProperty(MaxTest = 40)]
    public void An_unchanged_plant_gives_no_difference_after_news_too(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var plant = MouldingInstance.Parse(RandomPlants.WithSteps(random, hasOvertime: true).ToJson());
        var plan = plant.Solve(Budget.Evaluations(20), s_quick.Replanning.Solving).Recommended;
        var news = new News(random.NextDouble() * plan.Makespan.Likely) { AsPlanned = true, NewJobs = [new("rush", "F1", 2)] };
        var replanned = plan.Replan(news, Budget.Evaluations(20), s_quick.Replanning).Result.Recommended;

        var answer = random.Pick(plan, replanned).WhatIf(MouldingInstance.Parse(plant.ToJson()), Budget.Evaluations(20), s_quick);

        Assert.That(answer.Changes, Is.Empty);
        Assert.That(answer.Verdict, Is.EqualTo(WhatIfVerdict.NoDifference));
    }
}
