using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.TestingHost;

namespace FpspMm.Orleans.Tests;

internal static class TestCluster
{
    /// <summary>Silos in this process, each with two slots. The callback is also told which silo it configures.</summary>
    public static async Task<InProcessTestCluster> Start(
        short silos,
        Action<WorkerOptions, string> register,
        Action<ClusterCallerOptions> patience = null,
        IncomingGrainCallFilterDelegate filter = null,
        int? messageLimit = null)
    {
        void Limit(MessagingOptions messaging) => messaging.MaxMessageBodySize = messageLimit ?? messaging.MaxMessageBodySize;

        var builder = new InProcessTestClusterBuilder(silos) { Options = { ConfigureFileLogging = false } };
        builder.ConfigureHost(host => host.Logging.ClearProviders());
        builder.ConfigureSilo((options, silo) =>
        {
            silo.Configure<SiloMessagingOptions>(Limit);
            silo.AddIncomingGrainCallFilter(filter ?? (call => call.Invoke()));
            silo.AddFpspMmWorker(worker =>
            {
                worker.Slots = 2;
                register(worker, options.SiloName);
            });
        });
        builder.ConfigureClient(client => client.Configure<ClientMessagingOptions>(Limit).AddFpspMmCaller(patience));
        var cluster = builder.Build();
        await cluster.DeployAsync();
        return cluster;
    }

    public static Cluster Caller(this InProcessTestCluster cluster) => cluster.Client.ServiceProvider.GetRequiredService<Cluster>();

    public static IRealProblem<double[]> Line(Action<double[]> onEvaluation = null) => Problem.Real([(0, 1), (0, 1)], ["up", Objective.Maximize("down")], x =>
    {
        onEvaluation?.Invoke(x);
        return [x[0] + x[1], x[0]];
    });

    public static void AssertSame(RunResult actual, RunResult expected)
    {
        Assert.That(actual.Points, Is.Not.Empty.And.EqualTo(expected.Points));
        Assert.That((actual.Evaluations, actual.FailedEvaluations, actual.Iterations), Is.EqualTo((expected.Evaluations, expected.FailedEvaluations, expected.Iterations)));
    }

    public static void AssertSame(StudyResult actual, StudyResult expected)
    {
        Assert.That(actual.Runs.Select(run => (run.Problem, run.Optimizer, run.Seed, run.Evaluations)), Is.EqualTo(expected.Runs.Select(run => (run.Problem, run.Optimizer, run.Seed, run.Evaluations))));
        Assert.That(actual.Runs.Select(run => run.Points), Is.EqualTo(expected.Runs.Select(run => run.Points)));
    }
}
