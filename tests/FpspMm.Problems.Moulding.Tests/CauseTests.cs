namespace FpspMm.Problems.Moulding.Tests;

[Parallelizable(ParallelScope.All)]
public class CauseTests
{
    private static readonly Budget s_brief = Budget.Evaluations(30);
    private static readonly ReplanOptions s_quick = new() { Solving = new() { Threads = 1, FrontSize = 2 } };

    /// <summary>Two presses, and three moulds that make a piece in an hour.</summary>
    private static MouldingInstanceBuilder Shop(params Job[] jobs) => new()
    {
        Machines = { new("M"), new("N") },
        Moulds = { new("F", 1), new("G", 1), new("H", 1) },
        Jobs = [.. jobs],
    };

    /// <summary>Decisions such as <c>A M</c>, in dispatch order.</summary>
    private static Schedule Plan(MouldingInstanceBuilder plant, params string[] places) =>
        plant.Build().CreateSchedule(places.Select(place => place.Split(' ')).Select(place => new Decision(place[0], place[1])));

    private static string Causes(Schedule plan, string order) => string.Join("; ", plan.CausesOf(order).Select(cause => $"{cause.Time:0.###} {cause}"));

    [Test]
    public void A_queue_names_its_press_and_its_jobs_and_leaves_out_closed_time()
    {
        var plant = Shop(new("A", "F", 4), new("B", "G", 9), new("C", "H", 3) { Due = 20, Also = [new("C2", 3)] });
        plant.Moulds[1] = plant.Moulds[1] with { SetupTime = 2 };
        plant.Moulds[2] = plant.Moulds[2] with { SetupTime = 1 };
        plant.Closed.Add(new(8, 16));

        var plan = Plan(plant, "A M", "B M", "C M");

        Assert.That(Causes(plan, "C"), Is.EqualTo("15 queued on M behind B, A; 8 the plant is closed; 3 its own production; 1 its set-up"));
        Assert.That(plan.CausesOf("C2"), Is.EqualTo(plan.CausesOf("C")));
        Assert.That(Causes(plan, "A"), Is.EqualTo("4 its own production"));
        Assert.That(plan.Explain().LateJobs.Single(), Has.Property("Causes").EqualTo(plan.CausesOf("C")).And.Property("WaitedFor").Property("Job").EqualTo("B"));
        Assert.That(() => plan.CausesOf("D"), Throws.TypeOf<KeyNotFoundException>().With.Message.Contains("no order 'D'"));
    }

    [Test]
    public void A_long_queue_names_the_five_longest_and_counts_the_rest()
    {
        Job[] jobs = [.. Enumerable.Range(1, 8).Select(number => new Job($"J{number}", "F", number))];

        var queue = Plan(Shop(jobs), [.. jobs.Select(job => $"{job.Id} M")]).CausesOf("J8")[0];

        Assert.That(queue.Jobs, Is.EqualTo(new[] { "J7", "J6", "J5", "J4", "J3" }));
        Assert.That((queue.Time, $"{queue}"), Is.EqualTo((28.0, "queued on M behind J7, J6, J5 and 4 more")));
    }

    [Test]
    public void A_wait_for_a_mould_names_the_mould_and_its_maintenance()
    {
        var plant = Shop(new("A", "F", 9), new("B", "F", 2));
        plant.MouldMaintenance = new([new() { Fixed = 5 }]) { MaxAge = 9 };

        Assert.That(Causes(Plan(plant, "A M", "B N"), "B"), Is.EqualTo("9 queued for mould F behind A; 5 maintenance of mould F; 2 its own production"));
    }

    [Test]
    public void What_is_busy_only_while_the_press_is_closed_is_no_cause()
    {
        var plant = Shop(new("A", "F", 9), new("B", "F", 2) { Release = 1, Due = 13 });
        plant.Machines[1] = plant.Machines[1] with { Closed = [new(0, 12)] };

        var plan = Plan(plant, "A M", "B N");

        Assert.That(Causes(plan, "B"), Is.EqualTo("12 N is closed; 2 its own production"));
        Assert.That(plan.Explain().LateJobs[0].WaitedFor, Is.EqualTo(new ChainLink(ChainLinkKind.Closed, null, "N", null, 0, 12)));
    }

    [Test]
    public void A_short_wait_for_a_pool_does_not_hide_a_long_queue()
    {
        var plant = Shop(new("A", "F", 50), new("B", "G", 49), new("C", "H", 1), new("D", "G", 2) { Due = 10 });
        plant.Pools.Add(new("setters", 1));
        plant.Moulds.Add(new("K", 1) { SetupTime = 4, SetupNeeds = new Dictionary<string, double> { ["setters"] = 1 } });
        plant.Moulds[2] = plant.Moulds[3] with { Id = "H" };
        plant.Jobs[3] = plant.Jobs[3] with { Mould = "K" };

        var plan = Plan(plant, "A M", "B N", "C N", "D M");

        Assert.That(Causes(plan, "D"), Is.EqualTo("50 queued on M behind A; 4 its set-up; 3 setters, busy with C; 2 its own production"));
        Assert.That(plan.Explain().LateJobs[0].WaitedFor, Has.Property("Job").EqualTo("A").And.Property("Pool").Null);
    }

    [TestCase(7, "7 its release; 3 queued on M behind A; 2 its own production")]
    [TestCase(15, "15 its release; 2 its own production")]
    public void An_order_is_in_no_queue_before_its_release(double release, string causes) =>
        Assert.That(Causes(Plan(Shop(new("A", "F", 10), new("B", "G", 2) { Release = release }), "A M", "B M"), "B"), Is.EqualTo(causes));

    [Test]
    public void A_step_before_counts_with_its_lag_and_also_once_it_is_finished()
    {
        var plan = Plan(Shop(new("A", "F", 10), new("B", "G", 2) { Follows = ["A"], Lag = 8 }), "A M", "B N");

        var later = plan.Replan(new News(11) { AsPlanned = true }, s_brief, s_quick).Unchanged;

        Assert.That(Causes(plan, "B"), Is.EqualTo("18 the step before, A; 2 its own production"));
        Assert.That(Causes(later, "B"), Is.EqualTo("7 the step before, A; 2 its own production"));
    }

    [Test]
    public void An_order_s_earlier_lots_are_its_own_work()
    {
        var plant = Shop(new("A", "F", 10) { MinLot = 1 }, new("B", "G", 3)).Build();

        var plan = plant.CreateSchedule([new("A", "M") { Pieces = 6 }, new("B", "M"), new("A", "M") { Pieces = 4 }]);

        Assert.That(Causes(plan, "A"), Is.EqualTo("10 its own production; 3 queued on M behind B"));
    }

    [Test]
    public void An_order_that_is_too_long_for_its_date_is_its_own_main_cause()
    {
        var late = Plan(Shop(new("A", "F", 1), new("B", "G", 30) { Due = 10 }), "A M", "B M").Explain().LateJobs.Single();

        Assert.That((late.WaitedFor.Kind, late.WaitedFor.Job), Is.EqualTo((ChainLinkKind.Production, "B")));
    }

    [Test]
    public void A_wait_for_a_press_that_is_down_is_a_breakdown([Values] bool isPinned, [Values(0, 30)] double frozenUntil)
    {
        var plant = Shop(new("A", "F", 10) { Machines = ["N"] }, new("B", "G", 2) { Machines = ["M"], Release = 8, Due = 20 });
        plant.Closed.Add(new(40, 50));
        var news = new News(5) { AsPlanned = true, Down = [new(ResourceKind.Machine, "M", Until: 60)] };
        var options = s_quick with { Pinned = isPinned ? ["B"] : [], FrozenUntil = frozenUntil };

        var plan = Plan(plant, "A N", "B M").Replan(news, s_brief, options).Result.Recommended;

        Assert.That(Causes(plan, "B"), Is.EqualTo("45 M is down; 10 the plant is closed; 2 its own production"));
        Assert.That(plan.Explain().LateJobs.Single().WaitedFor.Kind, Is.EqualTo(ChainLinkKind.Breakdown));
        Assert.That(plan.Explain().CriticalChain.Select(link => link.Kind), Has.None.EqualTo(ChainLinkKind.Release));
    }

    [Test]
    public void A_wait_for_a_pinned_start_is_no_release()
    {
        var plan = Plan(Shop(new("A", "F", 10), new("B", "G", 2)), "A M", "B M");

        var pinned = plan.Replan(new News(1) { Cancelled = ["A"] }, s_brief, s_quick with { Pinned = ["B"] }).Result.Recommended;

        Assert.That(Causes(pinned, "B"), Is.EqualTo("9 its lock or a frozen period; 2 its own production"));
    }

    [Test]
    public void Maintenance_that_is_under_way_in_a_replan_is_named_so()
    {
        var plant = Shop(new("A", "F", 10), new("B", "G", 2));
        plant.MachineMaintenance = new([new() { Fixed = 6 }]) { MaxAge = 10 };

        var later = Plan(plant, "A M", "B M").Replan(new News(11) { AsPlanned = true }, s_brief, s_quick).Unchanged;

        Assert.That(Causes(later, "B"), Is.EqualTo("5 maintenance of M; 2 its own production"));
    }

    [SeededProperty(MaxTest = 300)]
    public void The_causes_of_every_order_add_up_to_the_time_until_its_end(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var plant = RandomPlants.WithSteps(random, hasOvertime: true);
        var plan = plant.Solve(s_brief, s_quick.Solving).Recommended;
        var now = random.NextDouble() * plan.Operations.Max(lot => lot.Start.Likely);
        Resource broken = random.Toss() ? random.Pick([.. plant.Machines]) : random.Pick([.. plant.Moulds]);
        var outage = new Outage(broken is Machine ? ResourceKind.Machine : ResourceKind.Mould, broken.Id, now + random.Next(1, 400));
        var options = s_quick with { FrozenUntil = random.Toss() ? null : now + 100 };

        var replanned = plan.Replan(new News(now) { AsPlanned = true, Down = [outage] }, s_brief, options).Result.Recommended;

        AssertCauses(plan, plant, start: 0, outage: null, isFrozen: false);
        AssertCauses(replanned, plant, now, outage, options.FrozenUntil is not null);
    }

    private static void AssertCauses(Schedule plan, MouldingInstance ordered, double start, Outage outage, bool isFrozen)
    {
        const double Noise = 1e-6;
        var lots = plan.Operations.ToLookup(lot => lot.Job);
        foreach (var job in ordered.Jobs.Where(job => lots.Contains(job.Id)))
        {
            var causes = plan.CausesOf(job.Id);
            double TimeOf(DelayKind kind) => causes.Where(cause => cause.Kind == kind).Sum(cause => cause.Time);

            Assert.That(causes.Sum(cause => cause.Time), Is.EqualTo(Math.Max(0, lots[job.Id].Max(lot => lot.End.Likely) - start)).Within(Noise));
            Assert.That(causes.Select(cause => cause.Time), Is.Ordered.Descending.And.All.Positive);
            Assert.That(TimeOf(DelayKind.Release), Is.AtMost(Math.Max(0, job.Release.Likely - start) + Noise));
            Assert.That(TimeOf(DelayKind.Production), Is.AtMost(lots[job.Id].Sum(lot => lot.End.Likely - lot.Start.Likely) + Noise));
            Assert.That(TimeOf(DelayKind.Breakdown), Is.AtMost((outage?.Until - start ?? 0) + Noise));
            Assert.That(TimeOf(DelayKind.StepBefore) == 0 || job.Follows.Count > 0);
            Assert.That(TimeOf(DelayKind.Lock) == 0 || isFrozen);
            Assert.That(causes.Where(cause => cause.Kind == DelayKind.Breakdown).Select(cause => cause.Machine ?? cause.Mould), Is.All.EqualTo(outage?.Resource));
            foreach (var queue in causes.Where(cause => cause.Kind == DelayKind.Queue))
            {
                var users = plan.Operations.Where(lot => lot.Machine == queue.Machine || lot.Mould == queue.Mould).Select(lot => lot.Job);
                Assert.That(queue.Jobs, Is.Not.Empty.And.SubsetOf(users.Except([job.Id])));
            }
        }
        foreach (var late in plan.Explain().LateJobs.Where(late => late.End.Likely > start + Noise))
        {
            Assert.That(late.Causes, Is.EqualTo(plan.CausesOf(late.Order)));
            Assert.That(late.WaitedFor, Is.Not.Null);
        }
    }
}
