using FpspMm.Optimizers;
using NUnit.Framework.Constraints;
using static FpspMm.Problems.Moulding.MouldingObjective;

namespace FpspMm.Problems.Moulding.Tests;

/// <summary>Own rules and deadlines on one press with four jobs of ten hours, where the right answers can be worked out by hand.</summary>
public class OwnRuleTests
{
    private static readonly Budget s_brief = Budget.Evaluations(2_000);
    private static readonly SolveOptions s_quick = new() { Threads = 1 };

    // By their due dates the jobs go A, B, C, D, and none is late.
    private static MouldingInstanceBuilder Press() => new()
    {
        Machines = [new Machine("P")],
        Moulds = [new Mould("x", 1), new Mould("y", 1)],
        Jobs = [.. "ABCD".Select((id, i) => new Job($"{id}", i % 2 == 0 ? "x" : "y", 10) { Due = 10 * (i + 1) })],
        Objectives = [ExpectedTardiness],
    };

    private static OwnRule DBy(double time, string form = "order") => (form switch
    {
        "order" => OwnRule.PerOrder("D by", order => order.Id == "D" ? Math.Max(0, order.End - time) : 0),
        "operation" => OwnRule.PerOperation("D by", each => each.Job.Id == "D" ? Math.Max(0, each.End - time) : 0),
        _ => OwnRule.PerSchedule("D by", schedule => Math.Max(0, schedule.Orders[^1].End - time)),
    }).AsLimit();

    private static OwnRule Changes => OwnRule.PerOperation("changes", each => each.IsMouldChange ? 1 : 0);

    private static string OrderOf(Schedule schedule) => string.Concat(schedule.Operations.Select(each => each.Job));

    private static IOptimizer[] Optimizers() =>
        [new Anneal(), new Auto(), new Mopio(), new Nsga2(), new Mopso(), new Nsga3(), new Moead(), new SmsEmoa(), new RingPso(), new AdaptiveDe()];

    [Test]
    public void A_limit_comes_before_the_objectives([ValueSource(nameof(Optimizers))] IOptimizer optimizer, [Values("order", "operation", "schedule")] string form)
    {
        var plant = Press().Build().WithRules(DBy(20, form));

        var plan = plant.Solve(s_brief, s_quick with { Optimizer = optimizer }).Recommended;

        Assert.That((plan.Operations[1].Job, plan[ExpectedTardiness], plan["D by"], plan.KeepsLimits), Is.EqualTo(("D", 20.0, 0.0, true)));
    }

    [Test]
    public void A_limit_or_a_deadline_that_cannot_be_kept_is_broken_least_and_named([Values] bool isDeadline)
    {
        var parts = Press();
        parts.Jobs[3] = parts.Jobs[3] with { Deadline = isDeadline ? 4 : null };
        parts.Rules = isDeadline ? [] : [DBy(4)];

        var result = parts.Build().Solve(s_brief, s_quick);
        var why = result.Recommended.Explain();

        Assert.That((result.Recommended.Operations[0].Job, result.Recommended[ExpectedTardiness], result.Recommended.KeepsLimits), Is.EqualTo(("D", 30.0, false)));
        Assert.That(result.ToString(), Does.Contain($"{(isDeadline ? "overrun" : "D by")} 6 (should be 0)"));
        Assert.That(isDeadline ? why.MissedDeadlines.Single().ExpectedDelay : why.Rules.Single().ByOrder["D"], Is.EqualTo(6));
        Assert.That(result.Recommended.Simulate().ChanceOfMissingDeadline.Values, Is.EqualTo(isDeadline ? new[] { 1.0 } : []));
    }

    [TestCase(0.1, 4, 0)]
    [TestCase(15, 3, 10)]
    [TestCase(100, 2, 10)]
    public void The_front_has_the_trade_offs_and_the_weight_chooses(double weight, int mostChanges, double tardiness)
    {
        // A, C, B, D is 10 late with two mountings.
        var result = Press().Build().WithRules(Changes.WithWeight(weight)).Solve(s_brief, s_quick);

        Assert.That(result.ObjectiveNames, Is.EqualTo(new[] { "expectedTardiness", "changes" }));
        Assert.That(result.Front.Select(each => (each[ExpectedTardiness], each["changes"])), Is.EqualTo(new[] { (0.0, 4.0), (10.0, 2.0) }));
        Assert.That(result.Recommended["changes"], Is.AtMost(mostChanges));
        Assert.That(result.Recommended[ExpectedTardiness], Is.EqualTo(tardiness));
    }

    [Test]
    public void An_own_objective_may_be_the_only_one_and_negative()
    {
        var parts = Press();
        (parts.Objectives, parts.Rules) = ([], [OwnRule.PerOrder("gain", order => -order.End * (order.Id == "A" ? 1 : 0.01))]);

        var result = parts.Build().Solve(s_brief, s_quick);

        Assert.That(result.Recommended["gain"], Is.EqualTo(-40.6).Within(1e-9));
        Assert.That(MouldingResult.Parse(result.ToJson(), MouldingInstance.Parse(result.Instance.ToJson())).Recommended["gain"], Is.EqualTo(-40.6).Within(1e-9));
    }

    [Test]
    public void A_limit_holds_in_replans_on_the_board_and_in_a_promise()
    {
        var plan = Press().Build().WithRules(DBy(30)).Solve(s_brief, s_quick).Recommended;
        var later = plan.Replan(new News(5) { AsPlanned = true, NewJobs = [new Job("E", "x", 10) { Due = 0, Weight = 9 }] }, s_brief).Result.Recommended;
        var moved = new PlanningBoard(plan).Lock(new LotId("A")).Move(new LotId("D"), "P", 4);
        var promise = new PlanningBoard(plan).Promise(new Job("E", "x", 10), s_brief);

        Assert.That(OrderOf(plan), Is.EqualTo("ABDC"));
        Assert.That(OrderOf(later), Does.StartWith("AED"));
        Assert.That(moved.RuleChanges, Is.EqualTo(new Dictionary<string, double> { ["D by"] = 10 }));
        Assert.That(moved.PlacesFor(new LotId("D")).Select(each => each.RuleChanges["D by"]), Is.EqualTo(new[] { -10, -10, 0 }));
        Assert.That(OrderOf(moved.Improve(s_brief).Schedule), Is.EqualTo("ABDC"));
        Assert.That(promise.Schedule["D by"], Is.Zero);
    }

    [Test]
    public void A_promise_passes_no_deadline()
    {
        var parts = Press();
        parts.Jobs = [.. parts.Jobs.Select(job => job with { Due = null, Deadline = job.Id == "B" ? 10 : null })];
        var board = new PlanningBoard(parts.Build().Solve(s_brief, s_quick).Recommended);

        var promised = board.Promise(new Job("E", "x", 10), s_brief).Schedule;

        Assert.That(OrderOf(promised), Does.StartWith("BE"));
    }

    [Test]
    public void After_a_replan_a_rule_sees_what_had_begun()
    {
        var begun = OwnRule.PerSchedule("begun", schedule => schedule.Begun.ToArray().Count(run => run.IsMouldChange)).WithWeight(0);
        var afterA = OwnRule.PerOperation("after A", each => each.PreviousJob?.Id == "A" ? each.PreviousEnd : 0).WithWeight(0);
        var plan = Press().Build().WithRules(begun, afterA, Changes.WithWeight(0)).Solve(s_brief, s_quick).Recommended;

        var later = plan.Replan(new News(15) { AsPlanned = true }, s_brief).Result.Recommended;
        var stored = MouldingInstance.Parse(later.Instance.ToJson()).WithRules(begun, afterA, Changes).CreateSchedule(later.Decisions);

        foreach (var schedule in new[] { later, stored })
            Assert.That((OrderOf(schedule), schedule["begun"], schedule["changes"], schedule["after A"]), Is.EqualTo(("BCD", 2.0, 2.0, 10.0)));
    }

    [Test]
    public void Without_its_code_a_rule_is_shown_but_nothing_is_planned([Values] bool isInstanceBare)
    {
        var plant = Press().Build().WithRules(Changes, DBy(4));
        var solved = plant.Solve(s_brief, s_quick);
        var news = new News(5) { AsPlanned = true };

        var result = MouldingResult.Parse(solved.ToJson(), isInstanceBare ? Press().Build() : MouldingInstance.Parse(plant.ToJson()));

        Assert.That((result.Recommended["changes"], result.Recommended["D by"]), Is.EqualTo((solved.Recommended["changes"], 6.0)));
        ReusableConstraint refusal = Throws.TypeOf<InvalidInputException>().With.Message.Contains("rule 'changes'").And.Message.Contains("rule 'D by'");
        Assert.That(() => result.Instance.Solve(s_brief), refusal);
        Assert.That(() => result.Instance.AsProblem(), refusal);
        Assert.That(() => new PlanningBoard(result.Recommended), refusal);
        Assert.That(() => result.Recommended.Replan(news, s_brief), refusal);
        Assert.That(() => result.Recommended.Replan(news with { Plant = Press().Build() }, s_brief), refusal);
        Assert.That(result.Recommended.Replan(news with { Plant = plant }, s_brief).Result.Recommended["D by"], Is.EqualTo(6));
    }

    [Test]
    public void A_result_is_refused_if_the_code_gives_other_values()
    {
        var json = Press().Build().WithRules(DBy(4)).Solve(s_brief, s_quick).ToJson();

        Assert.That(() => MouldingResult.Parse(json, Press().Build().WithRules(DBy(5))), Throws.TypeOf<InvalidInputException>().With.Message.Contains("'D by'"));
    }

    [Test]
    public void A_checkpoint_goes_on_with_its_rules_and_not_without()
    {
        using var folder = new TemporaryFolder();
        var plant = Press().Build().WithRules(DBy(20));
        var options = s_quick with { Checkpoint = new Checkpoint(folder["run"]) };
        plant.Solve(Budget.Evaluations(500), options);

        Assert.That(() => Press().Build().Solve(s_brief, options), Throws.TypeOf<InvalidInputException>().With.Message.Contains("D by"));
        Assert.That(plant.Solve(s_brief, options).Recommended.Operations[1].Job, Is.EqualTo("D"));
    }

    [TestCase(double.NaN, false, "it gave NaN")]
    [TestCase(double.PositiveInfinity, false, "make the rule a limit")]
    [TestCase(-1, true, "Give 0 where the limit is kept")]
    [TestCase(null, false, "it threw FormatException: no tariff")]
    public void A_faulty_rule_is_named_with_the_job(double? answer, bool isLimit, string problem)
    {
        // Only a plan that the search has to find first, with C at the head, brings the fault out.
        var rule = OwnRule.PerOperation("tariff", each => each.Job.Id == "C" && each.Start == 0 ? answer ?? throw new FormatException("no tariff") : each.Job.Id == "C" ? each.Start : 0);
        var plant = Press().Build().WithRules(rule with { IsLimit = isLimit });

        foreach (var optimizer in new IOptimizer[] { new Anneal(), new Nsga2() })
        {
            var fault = Assert.Throws<RuleException>(() => plant.Solve(s_brief, new SolveOptions { Optimizer = optimizer }));
            Assert.That((fault.Rule, fault.Job), Is.EqualTo(("tariff", "C")));
            Assert.That(fault.Message, Does.Contain("'tariff'").And.Contain("'C'").And.Contain(problem));
        }
    }

    [Test]
    public void Further_orders_are_late_by_their_own_dates()
    {
        var parts = Press();
        parts.Jobs[3] = parts.Jobs[3] with { Also = [new FurtherOrder("D2", 5) { Due = 5, Weight = 100 }] };

        var plan = parts.Build().Solve(s_brief, s_quick).Recommended;

        Assert.That((plan.Operations[0].Job, plan[ExpectedTardiness]), Is.EqualTo(("D", 100 * 5 + 30.0)));
        Assert.That(plan.Explain().LateJobs[0], Has.Property("Order").EqualTo("D2").And.Property("ExpectedDelay").EqualTo(5));
        Assert.That(plan.Simulate().ChanceOfBeingLate, Does.ContainKey("D2").WithValue(1.0).And.ContainKey("D").WithValue(0.0));
    }

    [Test]
    public void A_move_allocates_nothing_for_any_form([Values("order", "operation", "schedule")] string form, [Values] bool isLimit)
    {
        var plant = MouldingInstance.Load(Places.InRepository("benchmarks/instances/works-100.json")).WithRules(DBy(20, form) with { IsLimit = isLimit }, Changes);
        var problem = (IWalkableProblem<Schedule>)plant.AsProblem();
        var (walker, random, bytes) = (problem.CreateWalker(), new RandomSource(1), -1L);
        var start = problem.Create(random);
        var aim = new Aim([.. problem.Objectives.Select(_ => 1.0)], new double[problem.Objectives.Count], 0);
        var limit = aim.Cost([.. problem.Evaluate(start).Objectives]) + 500;
        var mover = Problem.Real([(0, 1)], problem.Objectives, (_, card) =>
        {
            walker.Start(start, aim);
            var meter = AllocationMeter.Start();
            for (var move = 0; move < 3_000; move++)
            {
                if (walker.Move(random, limit, card) && move % 50 == 0)
                    walker.Accept();
                else
                    walker.Reject();
            }
            bytes = meter.Bytes;
        });

        mover.Evaluate([0]);
        mover.Evaluate([0]);

        Assert.That(bytes, Is.Zero);
    }

    [Test]
    public void Code_for_a_stored_rule_keeps_its_kind_and_weight()
    {
        var stored = MouldingInstance.Parse(Press().Build().WithRules(DBy(20), Changes.WithWeight(7)).ToJson());

        var rules = stored.WithRules(Changes, DBy(20) with { IsLimit = false }).Rules;

        Assert.That(rules.Select(rule => (rule.HasCode, rule.IsLimit, rule.Weight)), Is.EqualTo(new (bool, bool, double?)[] { (true, true, null), (true, false, 7) }));
    }

    [Test]
    public void A_promise_says_if_a_limit_cannot_be_kept([Values("E", "F")] string banned)
    {
        var rule = OwnRule.PerOperation("banned", each => each.Job.Id == banned ? 1 : 0).AsLimit();
        var board = new PlanningBoard(Press().Build().WithRules(rule).Solve(s_brief, s_quick).Recommended);

        Assert.That(board.Promise(new Job("E", "x", 10), s_brief).ToString().Contains("breaks"), Is.EqualTo(banned == "E"));
    }
}
