using System.Collections.Concurrent;
using FpspMm.Problems.Moulding;
using FpspMm.Problems.Standard;
using Orleans.TestingHost;
using static FpspMm.Orleans.Tests.TestCluster;

namespace FpspMm.Orleans.Tests;

public class SameResultTests
{
    private static readonly IOptimizer[] s_optimizers = [new Mopio(), new Nsga2 { PopulationSize = 30 }, new Mopso(), new Anneal()];
    private static readonly MouldingInstance s_plant = MouldingInstance.Load(Places.SampleInstance("20x2x4"));
    private static readonly Budget s_budget = Budget.Evaluations(700);

    private readonly ConcurrentBag<string> _parsedOn = [];
    private readonly ConcurrentBag<bool> _wasOnPool = [];
    private InProcessTestCluster _silos;
    private int _uploads;

    private Cluster Cluster => _silos.Caller();

    [OneTimeSetUp]
    public async Task StartSilos() => _silos = await Start(2, (worker, silo) => worker
        .AddOptimizers(s_optimizers)
        .AddProblem("tnk", _ => StandardProblem.Tnk())
        .AddProblem("moulding", json => MouldingInstance.Parse(json).AsProblem())
        .AddProblem("direct", json =>
        {
            _parsedOn.Add(silo);
            return MouldingInstance.Parse(json).AsProblem(ScheduleEncoding.Direct);
        })
        .AddProblem("faulty", _ => Faulty())
        .AddProblem("unsafe", _ => OneAtATime()), filter: CountUploads);

    [OneTimeTearDown]
    public async Task StopSilos() => await _silos.DisposeAsync();

    [Test]
    public async Task A_constrained_run_is_the_same([ValueSource(nameof(s_optimizers))] IOptimizer optimizer)
    {
        var problem = StandardProblem.Tnk();
        AssertSame(await optimizer.MinimizeAsync(problem, s_budget, Cluster.Evaluator(problem), new() { Seed = 5 }), optimizer.Minimize(problem, s_budget, seed: 5));
    }

    [Test]
    public async Task Typed_solutions_travel_and_each_worker_gets_and_reads_the_instance_once()
    {
        var problem = s_plant.AsProblem(ScheduleEncoding.Direct);
        AssertSame(await s_optimizers[1].MinimizeAsync(problem, s_budget, Cluster.Evaluator(problem, new("direct", s_plant.ToJson()))), s_optimizers[1].Minimize(problem, s_budget));
        Assert.That(_parsedOn, Has.Count.EqualTo(2).And.Unique);
        Assert.That(_uploads, Is.EqualTo(2));
    }

    [Test]
    public async Task A_study_is_the_same_and_reports_each_run_once()
    {
        var study = new Study { Problems = [StudyProblem.Of(StandardProblem.Tnk()), StudyProblem.Of(s_plant.AsProblem())], Optimizers = s_optimizers, Budget = s_budget, SeedCount = 3, FrontSize = 5 };
        var finished = new List<int>();
        var runner = Cluster.Runner(problem => problem.Name == "tnk" ? new("tnk") : new("moulding", s_plant.ToJson()));
        AssertSame(await study.RunAsync(runner, options: new() { Progress = new Listener<StudyProgress>(now => finished.Add(now.Finished)) }), study.Run());
        Assert.That(finished, Is.EqualTo(Enumerable.Range(0, 25)));
    }

    [Test]
    public async Task A_problem_that_is_not_thread_safe_is_never_shared_nor_run_on_the_pool()
    {
        AssertSame(await new Nsga2().MinimizeAsync(Line(), Budget.Evaluations(200), Cluster.Evaluator(Line(), new("unsafe"))), new Nsga2().Minimize(Line(), Budget.Evaluations(200)));
        Assert.That(_wasOnPool, Has.Count.EqualTo(200).And.All.False);
    }

    [Test]
    public async Task A_problem_s_exception_reaches_the_caller_and_follows_the_failure_policy()
    {
        var evaluator = Cluster.Evaluator(Faulty(), new("faulty"));
        var failure = await Assert.ThrowsAsync<RunFailedException>(() => new Nsga2().MinimizeAsync(Faulty(), s_budget, evaluator));
        Assert.That(failure.InnerException, Is.TypeOf<WorkerException>().With.Property("TypeName").EqualTo("System.DivideByZeroException").And.Message.Contains("the mesh folded"));
        Assert.That(failure.ToString(), Does.Contain(nameof(Faulty)));

        var discarding = new RunOptions { OnFailure = FailurePolicy.Discard };
        var result = await new Nsga2().MinimizeAsync(Faulty(), s_budget, evaluator, discarding);
        AssertSame(result, new Nsga2().Minimize(Faulty(), s_budget, discarding));
        Assert.That(result.FailedEvaluations, Is.Positive);

        var study = new Study { Problems = [StudyProblem.Of(Faulty()) with { Name = "faulty" }], Optimizers = s_optimizers, Budget = s_budget };
        Assert.That((await Assert.ThrowsAsync<StudyFailedException>(() => study.RunAsync(Cluster.Runner()))).Message, Does.Contain("the mesh folded"));
    }

    [TestCase("System.Object", "It offers no problem 'System.Object'")]
    [TestCase("tnk", "but the caller has 'function: up, maximum down; 2 variables")]
    [TestCase("moulding", "Its problem 'moulding' could not be made from the caller's data")]
    public async Task A_problem_that_the_workers_lack_is_refused_even_if_failures_are_discarded(string name, string message) => Assert.That(
        (await Assert.ThrowsAsync<RunFailedException>(() => new Nsga2().MinimizeAsync(Line(), s_budget, Cluster.Evaluator(Line(), new(name)), new() { OnFailure = FailurePolicy.Discard }))).Message,
        Does.Contain(message));

    [Test]
    public async Task An_optimizer_that_the_workers_lack_or_set_otherwise_is_refused()
    {
        async Task<string> Refusal(IOptimizer optimizer) => (await Assert.ThrowsAsync<StudyFailedException>(() =>
            new Study { Problems = [StudyProblem.Of(StandardProblem.Tnk())], Optimizers = [optimizer], Budget = s_budget }.RunAsync(Cluster.Runner()))).Message;
        Assert.That(await Refusal(new Nsga3()), Does.Contain("no optimizer 'nsga3'"));
        Assert.That(await Refusal(new Nsga2()), Does.Contain("PopulationSize '30', but the study's has '100'"));
    }

    [Test]
    public async Task A_study_of_a_problem_with_other_bounds_is_refused()
    {
        var wider = Problem.Real([(0, 1), (0, 2)], Line().Objectives, x => x) with { Name = Line().Name };
        var study = new Study { Problems = [StudyProblem.Of(wider)], Optimizers = s_optimizers, Budget = s_budget };
        Assert.That((await Assert.ThrowsAsync<StudyFailedException>(() => study.RunAsync(Cluster.Runner(_ => new("unsafe"))))).Message, Does.Contain("Register the caller's problem"));
    }

    private static IRealProblem<double[]> Faulty() => Line(x => _ = x[1] > 0.8 ? throw new DivideByZeroException("the mesh folded") : 0);

    private Task CountUploads(IIncomingGrainCallContext call)
    {
        if (Enumerable.Range(0, call.Request.GetArgumentCount()).Any(i => call.Request.GetArgument(i) is string text && text.Contains("fpspmm-instance")))
            Interlocked.Increment(ref _uploads);
        return call.Invoke();
    }

    private IRealProblem<double[]> OneAtATime()
    {
        var inside = 0;
        return Line(_ =>
        {
            _wasOnPool.Add(Thread.CurrentThread.IsThreadPoolThread);
            if (Interlocked.Increment(ref inside) > 1)
                throw new InvalidOperationException("Two threads share it.");
            Thread.Sleep(1);
            Interlocked.Decrement(ref inside);
        });
    }
}
