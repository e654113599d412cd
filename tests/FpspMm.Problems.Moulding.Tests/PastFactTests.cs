namespace FpspMm.Problems.Moulding.Tests;

/// <summary>What has happened is a fact about its lot, and changes no rule for the work that has not begun.</summary>
[Parallelizable(ParallelScope.All)]
public class PastFactTests
{
    private static readonly Budget s_brief = Budget.Evaluations(2000);

    private static Replan Case(string name)
    {
        string PathOf(string file) => Places.InRepository($"tests/Fixtures/replanning/{name}/{file}.json");
        var plant = MouldingInstance.Load(PathOf("plant"));
        return MouldingResult.Load(PathOf("plan"), plant).Recommended.Replan(News.Load(PathOf("news"), plant), s_brief);
    }

    /// <summary>By way of its files.</summary>
    private static Schedule Saved(Replan replan) => ReplanPropertyTests.Checked(replan.Result);

    private static string Times(Schedule plan) => string.Join(", ", plan.Operations.OrderBy(each => (each.Start.Likely, each.Job))
        .Select(each => FormattableString.Invariant($"{each.Job} {each.Machine} {each.Start.Likely:0.###}-{each.End.Likely:0.###}")));

    /// <summary>A of 200 pieces that take 1 each, on M1 alone, and in lots of at least 100. M2 and the mould G are spare.</summary>
    private static MouldingInstanceBuilder Plant() => new()
    {
        Objectives = [MouldingObjective.ExpectedMakespan],
        Machines = { new("M1"), new("M2") },
        Moulds = { new("F", 1), new("G", 1) },
        Jobs = { new("A", "F", 200) { MinLot = 100, Machines = ["M1"] } },
    };

    private static Schedule InTwoLots(MouldingInstanceBuilder plant, params Decision[] before) =>
        plant.Build().CreateSchedule([.. before, new("A", "M1") { Pieces = 100 }, new("A", "M1") { Pieces = 100 }]);

    [Test]
    public void A_late_lot_leaves_a_strict_age_in_force()
    {
        var replan = Case("strict-age-dropped");

        Assert.That(Times(Saved(replan)), Is.EqualTo("A M1 0-101, B M1 111-211, B M1 221-321, B M1 331-431"));
        Assert.That(replan.Warnings, Has.One.Contains("takes mould 'F' to an age of up to 101, past its strict maximum of 100"));
    }

    [Test]
    public void The_small_rest_of_a_running_lot_leaves_the_least_lot_in_force()
    {
        var replan = Case("minlot-dropped");
        var plan = Saved(replan);

        Assert.That(plan.Operations.Select(each => each.Pieces), Is.EqualTo(new[] { 5, 100 }));
        Assert.That(plan.Instance.Jobs.Single().MinLot, Is.EqualTo(100));
        Assert.That(plan.Instance.Solve(s_brief).Recommended.Operations, Has.Count.EqualTo(2));
        Assert.That(replan.Warnings, Is.Empty);
    }

    [Test]
    public void Two_running_lots_that_share_one_operator_keep_all_others_waiting()
    {
        var replan = Case("pool-need-dropped");

        Assert.That(Times(Saved(replan)), Does.Match(@"^B M2 100-150, A M1 110-130, \w M. 150-450, \w M. 450-750$"));
        Assert.That(replan.Warnings, Has.One.Contains("Pool 'op' has 1, but the work under way needs 2"));
    }

    [Test]
    public void The_files_of_those_cases_pass_the_exact_checker([Values("strict-age-dropped", "minlot-dropped", "pool-need-dropped")] string name)
    {
        using var folder = new TemporaryFolder();
        var checker = Places.Reference("check_result.py");
        var result = Case(name).Result;
        result.Instance.Save(folder["0.instance"]);
        result.Save(folder["0.result"]);

        ExactCheckerTests.AssertAllPass(checker, folder, count: 1);
    }

    [TestCase("strict-age-dropped", 50, "^A M1 0-101, B M1 111-211, B M1 221-321, B M1 331-431$")]
    [TestCase("minlot-dropped", 95, @"^A M1 95-100, A M. 95-195$")]
    [TestCase("pool-need-dropped", 110, "^B M2 100-150, A M1 110-130, A M1 150-450, C M2 450-750$")]
    public void A_replan_that_release_1_1_0_had_loosened_gets_its_rules_back(string name, double now, string times)
    {
        var path = Places.InRepository($"tests/Fixtures/release-1.1.0/replanned/{name}");
        var old = MouldingResult.Load($"{path}.json", MouldingInstance.Load($"{path}.instance.json")).Recommended;

        var plan = Saved(old.Replan(new News(now), s_brief, new ReplanOptions { ChangePrice = 0 }));

        Assert.That(Times(plan), Does.Match(times));
        Assert.That(plan.Instance.History.Pins, Is.EqualTo(old.Instance.History.Pins));
    }

    [TestCase(10, 140, "A M1 10-140, A M1 140-240")]
    [TestCase(10, 105, "A M1 5-105, A M1 105-205")]
    public void A_given_end_leaves_the_pace_of_the_other_lots(double start, double end, string times)
    {
        var replan = InTwoLots(Plant()).Replan(new News(50) { Running = [new("A", start) { Lot = 1, End = end }] }, s_brief);

        Assert.That(Times(Saved(replan)), Is.EqualTo(times));
        Assert.That(replan.Result.Instance.History.Runs.Single().Start, Is.EqualTo(start));
    }

    [Test]
    public void An_end_that_is_too_early_for_the_rate_of_the_other_lots_is_named()
    {
        var replan = InTwoLots(Plant()).Replan(new News(50) { Running = [new("A", 0) { Lot = 1, End = 80 }] }, s_brief);

        Assert.That(Times(Saved(replan)), Is.EqualTo("A M1 0-100, A M1 100-200"));
        Assert.That(replan.Warnings, Has.One.Contains("is to end its lot on 'M1' at 80, but the plan counts on 100"));
    }

    [TestCase("M2", "F", "A M2 0-100, A M1 100-200")]
    [TestCase("M1", "G", "A M1 0-100, A M1 100-200")]
    public void No_other_lot_follows_one_that_strayed(string machine, string mould, string times)
    {
        var replan = InTwoLots(Plant()).Replan(new News(50) { Running = [new("A", 0) { Lot = 1, Machine = machine, Mould = mould }] }, s_brief);
        var plan = Saved(replan);

        Assert.That(Times(plan), Is.EqualTo(times));
        Assert.That(plan.Instance.Jobs.Single(), Is.EqualTo(Plant().Jobs.Single()));
        Assert.That(() => plan.Instance.CreateSchedule([plan.Decisions[0], plan.Decisions[0]]), Throws.TypeOf<InvalidInputException>());
        Assert.That(replan.Warnings, Has.One.Contains("which the plant does not allow"));
    }

    [Test]
    public void A_lower_bound_allows_for_a_lot_that_strayed()
    {
        var news = new News(50) { Running = [new("A", 0) { Lot = 1, Machine = "M2", Mould = "G" }] };

        var plan = Saved(InTwoLots(Plant()).Replan(news, s_brief));

        Assert.That(Times(plan), Is.EqualTo("A M2 0-100, A M1 50-150"));
        Assert.That(plan.Instance.MakespanLowerBound, Is.AtMost(150));
    }

    [Test]
    public void The_other_lots_of_a_job_that_began_too_early_wait([Values] bool followsStep)
    {
        var plant = Plant();
        plant.Jobs[0] = followsStep ? plant.Jobs[0] with { Follows = ["B"] } : plant.Jobs[0] with { Release = 300 };
        plant.Jobs.Add(new Job("B", "G", 300) { Machines = ["M2"] });
        var news = new News(50) { Running = [new("B", 0), new("A", 10) { Lot = 1 }] };

        var replan = InTwoLots(plant, new Decision("B", "M2")).Replan(news, s_brief);

        Assert.That(Times(Saved(replan)), Is.EqualTo("B M2 0-300, A M1 10-110, A M1 300-400"));
        Assert.That(Saved(replan).Simulate().MakespanQuantile(0.5), Is.EqualTo(400));
        Assert.That(replan.Warnings, Has.One.Contains("That lot goes on; its other lots wait"));
    }

    [Test]
    public void A_rest_under_the_least_lot_is_named()
    {
        var news = new News(180) { Finished = [new("A", 0, 100) { Lot = 1 }], Stopped = [new("A", 100, Made: 70) { Lot = 2 }] };

        var replan = InTwoLots(Plant()).Replan(news, s_brief);

        Assert.That(replan.Warnings, Has.One.Contains("Job 'A' has only 30 pieces left to begin, under its minLot of 100"));
    }

    [Test]
    public void A_raised_order_lengthens_its_running_lot_only_up_to_a_strict_age()
    {
        var plant = Plant();
        plant.MouldMaintenance = new([new() { Fixed = 10 }]) { MaxAge = 250, IsStrict = true };
        var plan = plant.Build().CreateSchedule([new("A", "M1")]);
        plant.Jobs[0] = plant.Jobs[0] with { Batch = 400 };

        var replan = plan.Replan(new News(50) { AsPlanned = true, Plant = plant.Build() }, s_brief);

        Assert.That(Times(Saved(replan)), Is.EqualTo("A M1 0-250, A M1 260-410"));
    }

    [Test]
    public void Maintenance_after_a_strict_age_was_passed_goes_by_the_real_age()
    {
        var plant = Plant();
        plant.MouldMaintenance = new([new() { PerAge = 0.1 }]) { MaxAge = 100, IsStrict = true };

        var replan = InTwoLots(plant).Replan(new News(120) { Running = [new("A", 0) { Lot = 1, Made = 70 }] }, s_brief);

        Assert.That(Times(Saved(replan)), Is.EqualTo("A M1 120-150, A M1 165-265"));
    }

    [TestCase(2, 150)]
    [TestCase(3, 110)]
    public void Maintenance_under_way_holds_its_part_of_a_pool_that_a_running_lot_needs_too(double people, double start)
    {
        var plan = new MouldingInstanceBuilder
        {
            Objectives = [MouldingObjective.ExpectedTardiness],
            Machines = { new("M1"), new("M2"), new("M3") },
            Moulds = { new("F", 1), new("G", 1) },
            Jobs = { new("A", "F", 100), new("B", "G", 150), new("D", "F", 1) },
            Pools = { new("people", people) },
            RunNeeds = { ["people"] = 1 },
            MouldMaintenance = new([new() { Fixed = 80 }]) { Needs = new Dictionary<string, double> { ["people"] = 1 } },
        }.Build().CreateSchedule([new("A", "M1") { MaintainMould = true }, new("B", "M2"), new("D", "M1")]);
        var rush = new Job("C", Job.NoMould, 10) { Machines = ["M3"], UnitTime = 1, Due = 0, RunNeeds = plan.Instance.RunNeeds };

        var replan = plan.Replan(new News(110) { AsPlanned = true, NewJobs = [rush] }, s_brief);

        Assert.That(Saved(replan).Operations.Single(each => each.Job == "C").Start.Likely, Is.EqualTo(start));
    }

    [Test]
    public void Of_two_runs_of_no_length_at_one_instant_the_later_leaves_its_family()
    {
        var plan = new MouldingInstanceBuilder
        {
            Machines = { new("M1") },
            Moulds = { new("F", 0) },
            Jobs =
            {
                new("A", "F", 2) { MinLot = 1, Family = "dark" },
                new("B", "F", 1) { Family = "light" },
                new("C", "F", 1) { Release = 10 },
            },
        }.Build().CreateSchedule([new("A", "M1") { Pieces = 1 }, new("B", "M1"), new("A", "M1") { Pieces = 1 }, new("C", "M1")]);

        var replan = plan.Replan(new News(5) { AsPlanned = true }, s_brief);

        Assert.That(replan.Result.Instance.Machines.Single().Family, Is.EqualTo("dark"));
    }
}
