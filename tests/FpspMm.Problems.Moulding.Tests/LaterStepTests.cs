namespace FpspMm.Problems.Moulding.Tests;

[Parallelizable(ParallelScope.All)]
public class LaterStepTests
{
    private static readonly Budget s_brief = Budget.Evaluations(300);
    private static readonly SolveOptions s_quick = new() { Threads = 1 };

    private static readonly Job s_left = new("left", "mirror", 10) { Cavities = 1, Also = [new FurtherOrder("right", 18) { Due = 30, Deadline = 90 }] };
    private static readonly Job s_print = new("print", Job.NoMould, 10) { Machines = ["printer"], UnitTime = 0.5, Follows = ["right"], Lag = 3 };
    private static readonly Job s_pack = new("pack", Job.NoMould, 2) { Machines = ["printer", "P1"], UnitTime = 1, Follows = ["print"] };

    private static MouldingInstanceBuilder Parts(params Job[] jobs) => new()
    {
        Machines = [new Machine("P1"), new Machine("printer") { TakesMoulds = false }],
        Moulds = [new Mould("mirror", 1) { Cavities = 2, SetupTime = 2 }],
        Jobs = jobs,
        Objectives = [MouldingObjective.ExpectedMakespan],
    };

    /// <summary>Moulding from 2 to 12, printing from 15 to 20, and packing until 22.</summary>
    private static Schedule Plan() => Parts(s_left, s_print, s_pack).Build().CreateSchedule([new("left", "P1"), new("print", "printer"), new("pack", "printer")]);

    private static Schedule Replanned(Schedule plan, News news) => ReplanPropertyTests.Checked(plan.Replan(news, s_brief, new() { Solving = s_quick }).Result);

    private static double StartOf(Schedule schedule, string job) => schedule.Operations.Single(lot => lot.Job == job).Start.Likely;

    private static string FaultOf(Action act) => Assert.Throws<InvalidInputException>(() => act()).Message;

    private static IEnumerable<TestCaseData> FaultyJobs() =>
    [
        new TestCaseData(s_print with { Follows = ["right", "pack"] }, "it follows 'pack', which follows 'print'. No job of that circle"),
        new TestCaseData(s_print with { Follows = ["own"], Also = [new FurtherOrder("own", 1)] }, "it follows 'own' (made by job 'print')."),
        new TestCaseData(s_print with { Follows = ["rihgt"] }, "it follows 'rihgt', which is unknown"),
        new TestCaseData(s_print with { Follows = ["left", "left"] }, "it follows 'left' twice"),
        new TestCaseData(s_print with { Follows = [null] }, "a job that it follows is not named"),
        new TestCaseData(s_print with { Follows = [.. Enumerable.Repeat("left", 1001)] }, "above the limit of 1000"),
        new TestCaseData(s_print with { Follows = [] }, "it has a lag of 3, but follows nothing"),
        new TestCaseData(s_print with { Lag = -1 }, "lag has the negative value -1"),
        new TestCaseData(s_print with { Machines = null }, "it names no mould and no machine"),
        new TestCaseData(s_print with { UnitTime = null }, "it names no mould and no unit time"),
        new TestCaseData(s_print with { UnitTime = null, UnitTimeOn = new Dictionary<string, FuzzyNumber> { ["P1"] = 1 } }, "no unit time on 'printer'"),
        new TestCaseData(s_print with { Mould = "mirror" }, "'printer' takes no moulds"),
        new TestCaseData(s_print with { Cavities = 0 }, "cavities is 0"),
        new TestCaseData(s_print with { Deadline = double.NaN }, "deadline has the value"),
        new TestCaseData(s_print with { Also = [new FurtherOrder("right", 1)] }, "the id is also that of a further order of job 'left'"),
        new TestCaseData(s_print with { Also = [new FurtherOrder("pack", 1)] }, "the id is also that of job 'pack'"),
        new TestCaseData(s_print with { Also = [null] }, "further order number 1: it has no id"),
        new TestCaseData(s_print with { Also = [new FurtherOrder("more", 11)] }, "needs 11 shots, but the job makes only 10. Let 'more' lead"),
    ];

    [TestCaseSource(nameof(FaultyJobs))]
    public void A_faulty_job_is_named_with_its_mend(Job print, string fault) =>
        Assert.That(FaultOf(() => Parts(s_left, print, s_pack).Build()), Does.Contain("job 'print'").And.Contain(fault));

    [Test]
    public void A_machine_that_takes_no_moulds_has_none_mounted_and_no_later_step_is_running()
    {
        var mounted = Parts(s_left);
        mounted.Machines[1] = mounted.Machines[1] with { Mounted = "mirror" };
        var running = Parts(s_left, s_print);
        running.Running = [new RunningLot("print", "printer")];

        Assert.That(FaultOf(() => mounted.Build()), Does.Contain("it takes no moulds, but 'mirror' is mounted"));
        Assert.That(FaultOf(() => running.Build()), Does.Contain("it is running, but follows 'right'"));
    }

    [Test]
    public void A_job_without_a_mould_needs_version_3()
    {
        static string File(int version) => $$"""
            {"format": "fpspmm-instance", "version": {{version}}, "machines": [{"id": "bench"}], "moulds": [],
             "jobs": [{"id": "glue", "batch": 4, "machines": ["bench"], "unitTime": 2}]}
            """;

        Assert.That(MouldingInstance.Parse(File(3)).Solve(s_brief, s_quick).Recommended.Makespan.Likely, Is.EqualTo(8));
        Assert.That(FaultOf(() => MouldingInstance.Parse(File(2))), Does.Contain("job 'glue': it names no mould. Give its mould"));
    }

    [Test]
    public void A_lag_goes_on_in_closed_time_and_holds_back_the_set_up()
    {
        var parts = Parts(s_left, s_print with { Family = "red", Lag = (3, 9, 12) });
        parts.Machines[1] = parts.Machines[1] with { Family = "blue" };
        parts.Changeovers = [new Changeover("blue", "red", 1)];
        parts.Closed = [new TimeWindow(12, 20)];

        var print = parts.Build().CreateSchedule([new("left", "P1"), new("print", "printer")]).Operations[1];

        Assert.That(print.Start, Is.EqualTo(new FuzzyNumber(21, 22, 25)));
        Assert.That(print.Mould, Is.EqualTo(Job.NoMould));
    }

    [Test]
    public void A_job_without_a_mould_takes_the_mounted_one_off()
    {
        var parts = Parts(s_pack with { Follows = [] }, s_left);
        parts.Machines[0] = parts.Machines[0] with { Mounted = "mirror" };

        var plan = parts.Build().CreateSchedule([new("pack", "P1"), new("left", "P1")]);

        Assert.That(StartOf(plan, "left"), Is.EqualTo(2 + 2));
    }

    [Test]
    public void A_step_that_comes_too_early_is_refused_in_decisions_and_in_checkpoints()
    {
        var free = Parts(s_left, s_print with { Follows = [], Lag = 0 }).Build();
        var plant = Parts(s_left, s_print).Build();
        Decision[] reversed = [new("print", "printer"), new("left", "P1")];
        using var stored = new MemoryStream();
        using var writer = new BinaryWriter(stored);
        using var reader = new BinaryReader(stored);
        ((IStorableProblem<Schedule>)free.AsProblem()).Write(free.CreateSchedule(reversed), writer);
        stored.Position = 0;

        Assert.That(FaultOf(() => plant.CreateSchedule(reversed)), Does.Contain("job 'print': it comes before the last lot of 'left'"));
        Assert.That(() => ((IStorableProblem<Schedule>)plant.AsProblem()).Read(reader), Throws.TypeOf<InvalidDataException>());
    }

    [Test]
    public void A_chain_of_steps_bounds_the_makespan_and_explains_it()
    {
        var plan = Plan();

        Assert.That(plan.Instance.MakespanLowerBound, Is.EqualTo(10 + 3 + 5 + 2).Within(1e-9));
        Assert.That(plan.Explain().CriticalChain.Select(link => link.ToString()), Is.EqualTo(new[]
        {
            "set-up of left on P1 with mirror", "left on P1 with mirror", "the step before, left", "print on printer", "pack on printer",
        }));
    }

    [Test]
    public void A_finished_step_becomes_a_release()
    {
        var plan = Replanned(Plan(), new News(14) { Finished = [new FinishedJob("left", 2, 13.5)] });

        Assert.That(plan.Instance.Jobs[0], Is.EqualTo(s_print with { Follows = [], Lag = 0, Release = 16.5 }));
    }

    [Test]
    public void A_partly_made_job_holds_its_followers_and_its_further_orders_shrink()
    {
        var plan = Replanned(Plan(), new News(16) { AsPlanned = true, Running = [new RunningJob("left", 2) { Made = 4 }] });

        Assert.That(plan.Instance.Jobs[0].Also, Is.EqualTo(new[] { s_left.Also[0] with { Batch = 18 - 4 * 2 } }));
        Assert.That(StartOf(plan, "print"), Is.EqualTo(16 + 6 + 3));
    }

    [Test]
    public void A_step_that_began_too_early_runs_on_but_waits_again_once_it_is_stopped()
    {
        var early = Replanned(Plan(), new News(8) { Running = [new RunningJob("left", 2), new RunningJob("print", 7)] });
        var stopped = Replanned(early, new News(9) { Stopped = [new StoppedJob("print", 7, 4)] });

        Assert.That(StartOf(early, "print"), Is.EqualTo(7));
        Assert.That(StartOf(stopped, "print"), Is.EqualTo(12 + 3));
    }

    [TestCase("left", "job 'left': it is cancelled, but its shots also make 'right'")]
    [TestCase("right", "job 'print': it follows 'right', which is cancelled")]
    [TestCase("print", "job 'pack': it follows 'print', which is cancelled")]
    public void What_another_order_needs_is_not_cancelled_alone(string cancelled, string fault) =>
        Assert.That(FaultOf(() => Replanned(Plan(), new News(0) { Cancelled = [cancelled] })), Does.Contain(fault));

    [Test]
    public void A_cancelled_further_order_stays_away_when_the_plant_is_described_again()
    {
        var plan = Plan();

        var cancelled = Replanned(plan, new News(0) { Cancelled = ["right", "print", "pack"] });
        var revised = Replanned(cancelled, new News(0) { Plant = plan.Instance });

        Assert.That(revised.Instance.Jobs, Is.EqualTo(new[] { s_left with { Also = [] } }));
    }

    [Test]
    public void A_further_order_can_take_over_from_a_cancelled_lead_and_keeps_its_followers()
    {
        var plan = Replanned(Plan(), new News(0) { Cancelled = ["left"], NewJobs = [new Job("right", "mirror", 18)] });

        Assert.That(StartOf(plan, "print"), Is.EqualTo(2 + 9 + 3));
    }

    [Test]
    public void A_new_job_cannot_take_the_id_of_a_finished_one_that_is_still_followed()
    {
        var plan = Replanned(Plan(), new News(13) { AsPlanned = true });

        Assert.That(FaultOf(() => Replanned(plan, new News(13) { NewJobs = [s_left] })), Does.Contain("it follows the finished 'right'"));
    }

    [Test]
    public void News_of_version_3_brings_later_steps()
    {
        using var folder = new TemporaryFolder();
        var plan = Plan();
        File.WriteAllText(folder["news.json"], """
            {"format": "fpspmm-news", "version": 3, "now": 13, "asPlanned": true,
             "newJobs": [{"id": "trim", "batch": 1, "machines": ["P1"], "unitTime": 1, "follows": ["left"], "lag": 40}]}
            """);

        Assert.That(StartOf(Replanned(plan, News.Load(folder["news.json"], plan.Instance)), "trim"), Is.EqualTo(12 + 40));
    }

    [Test]
    public void A_move_ahead_of_the_step_before_is_refused_with_the_reason()
    {
        var board = new PlanningBoard(Plan());
        var pack = new LotId("pack", 1);

        Assert.That(FaultOf(() => board.Move(pack, "printer", 1)), Does.Contain("'pack' follows 'print', which would come after 'pack' on 'printer'"));
        Assert.That(board.PlacesFor(pack).Select(place => place.ToString()), Is.EqualTo(new[] { "position 2 on P1", "position 2 on printer" }));
    }

    [Test]
    public void A_promise_waits_for_a_step_that_is_planned_or_finished([Values] bool isFinished)
    {
        var plan = isFinished ? Replanned(Plan(), new News(13) { AsPlanned = true }) : Plan();
        var order = new Job("trim", Job.NoMould, 1) { Machines = ["P1"], UnitTime = 1, Follows = ["left"], Lag = 4 };

        Assert.That(new PlanningBoard(plan).Promise(order, s_brief).Date, Is.EqualTo(12 + 4 + 1));
    }

    [Test]
    public void Records_of_a_job_with_its_own_cavities_leave_the_mould_s_alone()
    {
        var plant = Parts(s_left, s_print).Build();
        var records = Enumerable.Range(0, 6).Select(_ => new ShiftRecord("P1", "mirror") { Job = "left", Shots = 8, Pieces = 8, Duration = TimeSpan.FromHours(8) });

        var learnt = plant.Learn(records, new LearnOptions { Unit = TimeUnit.Hours }).Instance;

        Assert.That(learnt.Moulds[0].Cavities, Is.EqualTo(2));
        Assert.That(learnt.Jobs, Is.EqualTo(plant.Jobs));
    }

    [Test]
    public void The_rates_of_another_instance_reach_a_job_s_times_by_machine()
    {
        static MouldingInstance Timed(double time) => Parts(s_left with { UnitTimeOn = new Dictionary<string, FuzzyNumber> { ["P1"] = time } }).Build();

        Assert.That(Timed(1).WithRatesOf(Timed(3)).Jobs[0].UnitTimeOn["P1"].Likely, Is.EqualTo(3));
    }
}
