namespace FpspMm.Problems.Moulding.Tests;

/// <summary>What the news can say of work under way, and what a pin or a frozen period keeps.</summary>
[Parallelizable(ParallelScope.All)]
public class ProgressTests
{
    private static readonly Budget s_brief = Budget.Evaluations(3000);

    private static Schedule Solved(string name) => MouldingInstance.Load(Places.InRepository($"tests/Fixtures/replanning/{name}.json")).Solve(s_brief).Recommended;

    private static News NewsOf(string name, Schedule plan) => News.Load(Places.InRepository($"tests/Fixtures/replanning/{name}.news.json"), plan.Instance);

    /// <summary>By way of its files.</summary>
    private static Schedule Next(Schedule plan, News news, ReplanOptions options = null)
    {
        var result = plan.Replan(news, s_brief, options).Result;
        return MouldingResult.Parse(result.ToJson(), MouldingInstance.Parse(result.Instance.ToJson())).Recommended;
    }

    private static string Times(Schedule plan) => string.Join(", ", plan.Operations.OrderBy(each => (each.Start.Likely, each.Job))
        .Select(each => FormattableString.Invariant($"{each.Job} {each.Machine} {each.Start.Likely:0.###}-{each.End.Likely:0.###}")));

    /// <summary>A, B and C of ten hours each, in that order on P1, with a mould each that takes no time to mount.</summary>
    private static Schedule Row() => new MouldingInstanceBuilder
    {
        Objectives = [MouldingObjective.ExpectedTardiness],
        Machines = { new("P1"), new("P2") },
        Moulds = [.. "ABCR".Select(id => new Mould($"F{id}", 0.1))],
        Jobs = [.. "ABC".Select((id, i) => new Job($"{id}", $"F{id}", 100) { Due = 10 * (i + 1), Machines = ["P1"] })],
    }.Build().CreateSchedule([new("A", "P1"), new("B", "P1"), new("C", "P1")]);

    [Test]
    public void A_breakdown_in_later_news_delays_the_running_job()
    {
        var plan = Solved("twice");
        var first = Next(plan, NewsOf("twice.first", plan));

        Assert.That(Times(Next(first, NewsOf("twice.second", first))), Is.EqualTo("A P1 0-15, B P1 15-20"));
    }

    [Test]
    public void Work_may_begin_in_another_order()
    {
        var plan = Solved("twice");

        Assert.That(Times(Next(plan, NewsOf("twice.swapped", plan))), Is.EqualTo("B P1 0-5, A P1 5-15"));
    }

    [Test]
    public void The_rest_of_a_stopped_job_goes_to_another_press()
    {
        var plan = Solved("stuck");
        var news = NewsOf("stuck", plan);
        var stopped = new News(4) { Stopped = [new("A", 0, Made: 400)] };

        Assert.That(Times(Next(plan, stopped with { Down = news.Down })), Is.EqualTo("A P2 5-11, B P2 11-16"));
        Assert.That(Times(Next(Next(plan, news), stopped)), Is.EqualTo("A P2 5-11, B P2 11-16"));
    }

    [TestCase("pin-late", 160)]
    [TestCase("pin-early", 130)]
    public void A_pin_keeps_its_start_whatever_becomes_of_its_set_up(string name, double start)
    {
        var plan = Solved(name);

        var first = Next(plan, NewsOf("pin", plan), new() { Pinned = ["P"] });
        var second = Next(first, new News(10));
        var freed = Next(second, new News(10), new() { Unpinned = ["P"] });

        Assert.That(new[] { first, second }.Select(each => each.Operations[0].Start.Likely), Is.All.EqualTo(start));
        Assert.That(freed.Operations[0].SetupStart.Likely, Is.EqualTo(10));
    }

    [Test]
    public void A_job_with_another_mould_may_use_the_gap_before_a_pin()
    {
        // Carrying on, P needs no set-up. Behind the rush order it does, which then has to begin at 70.
        var plan = Solved("pin-early");
        var news = NewsOf("pin", plan) with { NewJobs = [new("R", "G", 1) { Due = 70 }] };

        Assert.That(Times(Next(plan, news, new() { Pinned = ["P"] })), Is.EqualTo("R M 60-70, P M 130-140"));
    }

    [Test]
    public void A_count_times_the_rest_from_now_and_later_counts_are_from_the_start()
    {
        var first = Next(Row(), new News(6) { Running = [new("A", 0) { Made = 40 }] });
        var silent = Next(first, new News(8));
        var counted = Next(silent, new News(9) { Running = [new("A", News.PlannedTime) { Made = 80 }] });

        Assert.That(new[] { first, silent, counted }.Select(each => each.Operations[0].End.Likely), Is.EqualTo(new[] { 12, 12, 11 }).Within(1e-9));
        Assert.That(counted.Instance.History.Runs.Select(run => (run.Job, run.Start, run.Made)), Is.EqualTo(new[] { ("A", 0.0, 80L) }));
    }

    [Test]
    public void A_job_runs_on_a_machine_and_with_a_mould_that_were_not_its_own()
    {
        var plan = Next(Row(), new News(2) { Running = [new("A", 0), new("C", 1) { Machine = "P2", Mould = "FR" }] });

        Assert.That(Times(plan), Is.EqualTo("A P1 0-10, C P2 1-11, B P1 10-20"));
        Assert.That(plan.Operations[1].Mould, Is.EqualTo("FR"));
    }

    private static IEnumerable<TestCaseData> Exceptions() =>
    [
        new(new News(14), "B P1 10-20, C P1 20-30"),
        new(new News(14) { Finished = [new("A", News.PlannedTime, 13)] }, "B P1 13-23, C P1 23-33"),
        new(new News(14) { Finished = [new("A", 0, 7)] }, "B P1 10-20, C P1 20-30"),
        new(new News(14) { Running = [new("A", News.PlannedTime) { Made = 90 }] }, "A P1 14-15, B P1 15-25, C P1 25-35"),
        new(new News(14) { NotBegun = ["B"] }, "B P1 14-24, C P1 24-34"),
        new(new News(14) { Down = [new(ResourceKind.Machine, "P1", 5) { From = 2 }] }, "B P1 13-23, C P1 23-33"),
        new(new News(14) { Finished = [new("B", 0, 10)] }, "A P1 10-20, C P1 20-30"),
        new(new News(14) { Cancelled = ["B"] }, "C P1 14-24"),
    ];

    [TestCaseSource(nameof(Exceptions))]
    public void As_planned_needs_only_the_exceptions(News news, string expected) =>
        Assert.That(Times(Row().Replan(news with { AsPlanned = true }, s_brief).Unchanged), Is.EqualTo(expected));

    [Test]
    public void A_stopped_job_without_times_ran_at_the_planned_pace()
    {
        var news = new News(14) { AsPlanned = true, Stopped = [new("B", Start: null, Made: 30)] };

        var run = Row().Replan(news, s_brief).Result.Instance.History.Runs.Single(run => run.Job == "B");

        Assert.That((run.Start, run.End), Is.EqualTo((10, 13)));
    }

    [Test]
    public void A_set_up_under_way_keeps_its_setter([Values] bool isAsPlanned)
    {
        var plan = new MouldingInstanceBuilder
        {
            Machines = { new("P1"), new("P2") },
            Moulds = { new("F", 1) { SetupTime = 5 }, new("G", 1) { SetupTime = 5 } },
            Jobs = { new("A", "F", 10), new("B", "G", 10) },
            Pools = { new("setters", 1) },
            SetupNeeds = { ["setters"] = 1 },
        }.Build().CreateSchedule([new("A", "P1"), new("B", "P2")]);

        var first = Next(plan, isAsPlanned ? new News(1) { AsPlanned = true } : new News(1) { Running = [new("A", 5)] });
        var second = Next(first, new News(8) { AsPlanned = true });

        Assert.That(new[] { first, second }.Select(Times), Is.All.EqualTo("A P1 5-15, B P2 10-20"));
    }

    private static Schedule Wearing(bool isStrict, params long[] batches)
    {
        var plant = new MouldingInstanceBuilder
        {
            Machines = { new("P1") },
            Moulds = { new("F", (1, 1, 1.5)) },
            Jobs = [.. batches.Select((batch, i) => new Job($"{"ABC"[i]}", "F", batch))],
            MachineMaintenance = new([new() { Fixed = 6 }]) { MaxAge = 30, IsStrict = isStrict },
        }.Build();
        return plant.CreateSchedule(plant.Jobs.Select(job => new Decision(job.Id, "P1")));
    }

    [Test]
    public void Carrying_on_keeps_maintenance_that_the_real_ages_no_longer_force() =>
        Assert.That(Times(Wearing(isStrict: false, 10, 10, 20).Replan(new News(11) { AsPlanned = true }, s_brief).Unchanged), Is.EqualTo("B P1 10-20, C P1 26-46"));

    [Test]
    public void A_frozen_lot_that_the_real_age_no_longer_cuts_there_is_named()
    {
        var replan = Wearing(isStrict: true, 10, 14).Replan(new News(10) { AsPlanned = true }, Budget.Evaluations(500), new() { FrozenUntil = 99 });

        Assert.That(Times(replan.Result.Recommended), Is.EqualTo("B P1 10-23, B P1 29-30"));
        Assert.That(replan.Warnings, Has.One.Match("^'B', lot 1, is frozen with 10 pieces.*It makes 13"));
    }

    [Test]
    public void An_overdue_job_on_a_broken_press_ends_when_that_is_back()
    {
        var plan = Next(Row(), new News(14) { Running = [new("A", 0)], Down = [new(ResourceKind.Machine, "P1", 20) { From = 12 }] });

        Assert.That(plan.Operations[0].End.Best, Is.EqualTo(20).Within(1e-6));
    }

    [Test]
    public void Nothing_moves_in_a_frozen_period()
    {
        var news = new News(1) { Running = [new("A", 0)], NewJobs = [new("R", "FR", 10) { Due = 0, Weight = 100 }] };

        Assert.That(Times(Next(Row(), news)), Is.EqualTo("A P1 0-10, R P2 1-2, B P1 10-20, C P1 20-30"));
        Assert.That(Times(Next(Row(), news, new() { FrozenUntil = 15 })), Is.EqualTo("A P1 0-10, B P1 10-20, R P2 15-16, C P1 20-30"));
    }

    [Test]
    public void Frozen_jobs_that_are_held_up_keep_their_order()
    {
        var plant = Row().Instance.ToBuilder();
        plant.Jobs[2] = plant.Jobs[2] with { Batch = 10, Weight = 100, Due = 0 };
        var plan = plant.Build().CreateSchedule(Row().Decisions);

        Assert.That(Times(Next(plan, new News(25), new() { FrozenUntil = 26 })), Is.EqualTo("A P1 25-35, B P1 35-45, C P1 45-46"));
    }

    [Test]
    public void A_newer_plant_adds_changes_and_drops_orders_but_brings_back_none()
    {
        var first = Next(Row(), new News(12) { AsPlanned = true, NewJobs = [new("R", "FR", 10) { Machines = ["P2"] }] });
        var revised = Row().Instance.ToBuilder();
        revised.Moulds.Add(new Mould("FN", 1));
        revised.Jobs = [revised.Jobs[0], revised.Jobs[1] with { Batch = 150 }, new("N", "FN", 3) { Machines = ["P1"] }];

        var second = Next(first, new News(12) { Plant = revised.Build() });

        Assert.That(Times(second), Is.EqualTo("B P1 10-25, R P2 12-13, N P1 25-28"));
    }

    [Test]
    public void An_instance_that_was_edited_by_hand_stands_for_itself()
    {
        var json = Next(Row(), new News(12) { AsPlanned = true }).Instance.ToJson();
        var edited = new System.Text.RegularExpressions.Regex("\"due\":30").Replace(json, "\"due\":31", count: 1);

        Assert.That(MouldingInstance.Parse(json.ReplaceLineEndings(" ").Replace("\"due\":30", "\"due\": 30.0")).History, Is.Not.Null);
        Assert.That(MouldingInstance.Parse(edited).History, Is.Null);
    }

    private static IEnumerable<TestCaseData> Contradictions() =>
    [
        new(new News(5) { Running = [new("A", 0) { Made = 101 }] }, "job 'A': it has made 101 pieces, but only 100 were to be made"),
        new(new News(5) { Stopped = [new("A", 0, 60), new("A", 3, 60)] }, "it has made 60 pieces, but only 40"),
        new(new News(5) { Running = [new("A", 0), new("B", 2)] }, "job 'B': it started at 2, but 'A' had machine 'P1' from 0 and is not finished"),
        new(new News(5) { Running = [new("A", 0), new("B", 2) { Machine = "P2", Mould = "FA" }] }, "'A' had mould 'FA'"),
        new(new News(5) { Running = [new("A", 0) { Machine = "P9" }] }, "the machine 'P9' is unknown"),
        new(new News(9) { AsPlanned = true, Running = [new("B", 8)] }, "job 'A': as planned it would have run until 10, but 'B' started at 8"),
        new(new News(5) { Running = [new("A", 0)], NotBegun = ["A"] }, "it is running and also not begun"),
        new(new News(5) { Running = [new("R", 0)], NewJobs = [new("R", "FR", 1)] }, "give its machine and its start"),
    ];

    [TestCaseSource(nameof(Contradictions))]
    public void News_that_cannot_be_true_is_refused_by_name(News news, string message) =>
        Assert.That(() => Row().Replan(news, s_brief), Throws.TypeOf<InvalidInputException>().With.Message.Contains(message));
}
