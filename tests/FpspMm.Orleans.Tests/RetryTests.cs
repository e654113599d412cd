using Orleans.Serialization.Invocation;
using static FpspMm.Orleans.Tests.TestCluster;

namespace FpspMm.Orleans.Tests;

/// <summary>A worker that answers, but with which one kind of call never succeeds.</summary>
[Parallelizable(ParallelScope.All)]
public class RetryTests
{
    [Test]
    public async Task An_upload_that_always_fails_ends_the_run_with_its_cause()
    {
        var failure = await FailureWith(call => call.MethodName == "Supply" ? throw new IOException("The disk is full.") : call.Invoke());

        Assert.That(failure.Message, Does.Contain("lost 8 times").And.Contain("The disk is full."));
        Assert.That(failure.InnerException, Is.TypeOf<IOException>());
    }

    [Test]
    public async Task Data_that_the_worker_never_keeps_is_not_sent_for_ever()
    {
        static Task Swallow(IIncomingGrainCallContext call)
        {
            call.Response = Response.Completed;
            return Task.CompletedTask;
        }

        var failure = await FailureWith(call => call.MethodName == "Supply" ? Swallow(call) : call.Invoke());

        Assert.That(failure.Message, Does.Contain("lost 8 times").And.Contain("still lacked the problem's data"));
    }

    private static async Task<Exception> FailureWith(IncomingGrainCallFilterDelegate filter)
    {
        await using var silos = await Start(
            1,
            (worker, _) => worker.AddProblem("function", _ => Line()),
            patience => patience.SilenceLimit = TimeSpan.FromMilliseconds(500),
            filter);
        using var hang = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var evaluator = silos.Caller().Evaluator(Line());

        var running = new Nsga2().MinimizeAsync(Line(), Budget.Evaluations(1), evaluator, cancellationToken: hang.Token);

        var failure = await Assert.ThrowsAsync<RunFailedException>(() => running);
        Assert.That(failure.InnerException, Is.TypeOf<ClusterException>());
        return failure.InnerException;
    }
}
