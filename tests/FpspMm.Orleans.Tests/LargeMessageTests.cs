using System.Collections.Concurrent;
using Orleans.TestingHost;
using static FpspMm.Orleans.Tests.TestCluster;

namespace FpspMm.Orleans.Tests;

/// <summary>Whatever passes Orleans' limit on a message still arrives. Most tests lower the limit, so as to pass it cheaply.</summary>
[Parallelizable]
public class LargeMessageTests
{
    private const int LowLimit = 64 << 10;

    private static readonly TimeSpan s_hang = TimeSpan.FromMinutes(2);
    private static readonly IOptimizer s_optimizer = new Nsga2 { PopulationSize = 8 };
    private static readonly IOptimizer s_crowd = new Nsga2 { PopulationSize = 5000 };
    private static readonly Budget s_budget = Budget.Evaluations(16);
    private static readonly string s_longMessage = new string('x', 2 * LowLimit) + " and so the mesh folded";

    private readonly ConcurrentDictionary<string, int> _calls = new();
    private InProcessTestCluster _silos;

    [OneTimeSetUp]
    public async Task StartSilo() => _silos = await Start(1, Register, filter: LoseAnswerToSecondPart, messageLimit: LowLimit);

    [OneTimeTearDown]
    public async Task StopSilo() => await _silos.DisposeAsync();

    [Test]
    public async Task Data_of_101_MB_reaches_the_worker_whole_under_the_default_limit()
    {
        // Seven bytes to the pattern, so that parts end inside characters.
        var data = new System.Text.StringBuilder().Insert(0, "aü\U0001F54A", (101 << 20) / 7 + 1).ToString();
        var arrivals = new ConcurrentBag<bool>();
        await using var silos = await Start(1, (worker, _) => worker.AddProblem("large", text =>
        {
            arrivals.Add(text == data);
            return Line();
        }));

        var result = await Minimize(silos, Line(), new("large", data));

        AssertSame(result, s_optimizer.Minimize(Line(), s_budget));
        Assert.That(arrivals, Is.Not.Empty.And.All.True);
    }

    [Test]
    public async Task A_solution_above_the_limit_is_scored()
    {
        var result = await Minimize(_silos, ManyVariables(), new("many variables"));

        AssertSame(result, s_optimizer.Minimize(ManyVariables(), s_budget));
    }

    [Test]
    public async Task An_exception_above_the_limit_reaches_the_caller()
    {
        var failure = await Assert.ThrowsAsync<RunFailedException>(() => Minimize(_silos, Line(), new("wordy")));

        Assert.That(failure.InnerException, Is.TypeOf<WorkerException>().With.Message.EndsWith(s_longMessage));
    }

    [Test]
    public async Task A_study_s_front_above_the_limit_comes_back()
    {
        var study = new Study
        {
            Problems = [StudyProblem.Of(AllOnTheFront())],
            Optimizers = [s_crowd],
            Budget = Budget.Evaluations(5000),
            SeedCount = 1,
        };

        var result = await study.RunAsync(_silos.Caller().Runner(_ => new("all on the front"))).WaitAsync(s_hang);

        AssertSame(result, study.Run());
        Assert.That(result.Runs[0].Points.Sum(point => point.Count * sizeof(double)), Is.GreaterThan(LowLimit));
    }

    private static Task<RunResult<double[]>> Minimize(InProcessTestCluster silos, IRealProblem<double[]> problem, ProblemSource source) =>
        s_optimizer.MinimizeAsync(problem, s_budget, silos.Caller().Evaluator(problem, source)).WaitAsync(s_hang);

    private static void Register(WorkerOptions worker, string silo) => worker
        .AddOptimizers(s_crowd)
        .AddProblem("many variables", _ => ManyVariables())
        .AddProblem("wordy", _ => Line(_ => throw new InvalidOperationException(s_longMessage)))
        .AddProblem("all on the front", _ => AllOnTheFront());

    private static FunctionProblem<double[]> ManyVariables() =>
        Problem.Real([.. Enumerable.Repeat((0.0, 1.0), 2 * LowLimit / sizeof(double))], ["sum", "last"], x => [x.Sum(), -x[^1]]);

    private static FunctionProblem<double[]> AllOnTheFront() => Problem.Real([(0, 1)], ["up", "down"], x => [x[0], -x[0]]);

    /// <summary>Fails one part each way after the worker has dealt with it, so that the call is repeated.</summary>
    private async Task LoseAnswerToSecondPart(IIncomingGrainCallContext call)
    {
        await call.Invoke();
        if (call.MethodName is "Receive" or "Fetch" && _calls.AddOrUpdate(call.MethodName, 1, (_, count) => count + 1) == 2)
            throw new IOException("The connection broke.");
    }
}
