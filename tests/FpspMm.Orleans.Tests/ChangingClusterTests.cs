using System.Collections.Concurrent;
using static FpspMm.Orleans.Tests.TestCluster;

namespace FpspMm.Orleans.Tests;

[Parallelizable(ParallelScope.All)]
public class ChangingClusterTests
{
    private static readonly IOptimizer s_optimizer = new Nsga2 { PopulationSize = 20 };
    private static readonly Budget s_endless = Budget.Evaluations(long.MaxValue);

    private static async Task Until(Func<bool> condition)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!condition())
            await Task.Delay(20, limit.Token);
    }

    [Test]
    public async Task A_silo_that_joins_gets_work_and_one_that_stops_loses_none()
    {
        var seen = new ConcurrentDictionary<string, int>();
        await using var silos = await Start(1, (worker, silo) => worker.AddProblem("function", _ => Line(_ =>
        {
            seen.AddOrUpdate(silo, 1, (_, count) => count + 1);
            Thread.Sleep(5);
        })));
        using var stop = new CancellationTokenSource();
        var iterations = 0L;
        var running = s_optimizer.MinimizeAsync(Line(), s_endless, silos.Caller().Evaluator(Line()), new() { KeepHistory = true, Progress = new Listener<RunProgress>(now => iterations = now.Iterations) }, null, stop.Token);
        await Until(() => iterations > 1);
        var second = await silos.StartAdditionalSiloAsync();
        await Until(() => seen.Count == 2);
        await silos.StopSiloAsync(second);
        var afterStopping = iterations + 2;
        await Until(() => iterations > afterStopping || running.IsCompleted);
        await stop.CancelAsync();

        var result = await running;
        var last = result.History.Last(entry => entry.Evaluations < result.Evaluations);
        Assert.That((result.StopReason, last.Evaluations), Is.EqualTo((StopReason.Cancelled, 20 * last.Iterations)));
        var local = s_optimizer.Minimize(Line(), Budget.Iterations(last.Iterations), new RunOptions { ReturnsOwnFront = true });
        Assert.That(last.Points, Is.EqualTo(local.Points));
    }

    [Test]
    public async Task Cancelling_a_study_stops_the_workers_runs()
    {
        var evaluations = 0L;
        await using var silos = await Start(1, (worker, _) => worker.AddOptimizers(s_optimizer)
            .AddProblem("endless", _ => Line(_ => Thread.Sleep(Interlocked.Increment(ref evaluations) > 0 ? 2 : 0)))
            .AddProblem("function", _ => Line()));
        var study = new Study { Problems = [StudyProblem.Of(Line())], Optimizers = [s_optimizer], Budget = s_endless };
        using var stop = new CancellationTokenSource();
        var running = study.RunAsync(silos.Caller().Runner(_ => new("endless")), cancellationToken: stop.Token);
        await Until(() => evaluations > 1200);
        await stop.CancelAsync();
        await Assert.CatchAsync<OperationCanceledException>(() => running);

        // Both slots were taken, so this ends only if they were freed, and sooner than their lease would free them.
        var next = await (study with { Budget = Budget.Evaluations(40) }).RunAsync(silos.Caller().Runner()).WaitAsync(TimeSpan.FromSeconds(50));
        Assert.That(next.Runs, Has.Count.EqualTo(11));
    }

    [Test]
    public async Task With_no_worker_left_a_run_and_a_study_end_and_keep_what_they_have()
    {
        using var folder = new TemporaryFolder();
        await using var silos = await Start(
            1,
            (worker, _) => worker.AddOptimizers(s_optimizer).AddProblem("function", _ => Line(_ => Thread.Sleep(2))),
            patience => (patience.SilenceLimit, patience.WorkerWait) = (TimeSpan.FromSeconds(4), TimeSpan.FromSeconds(6)));
        var study = new Study { Problems = [StudyProblem.Of(Line())], Optimizers = [s_optimizer], Budget = Budget.Evaluations(40), SeedCount = 5000 };
        var (evaluations, runs) = (0L, 0);
        var running = s_optimizer.MinimizeAsync(Line(), s_endless, silos.Caller().Evaluator(Line()), new() { Progress = new Listener<RunProgress>(now => evaluations = now.Evaluations) });
        var studying = study.RunAsync(silos.Caller().Runner(), folder["study"], new() { Progress = new Listener<StudyProgress>(now => runs = now.Finished) });
        await Until(() => evaluations >= 40 && runs >= 2);
        await silos.KillSiloAsync(silos.Silos[0]);

        var failure = await Assert.ThrowsAsync<RunFailedException>(() => running.WaitAsync(TimeSpan.FromMinutes(2)));
        Assert.That(failure.InnerException, Is.TypeOf<ClusterException>().With.Message.Contains("No worker has answered for 6 s"));
        Assert.That(failure.Result, Has.Property("Evaluations").AtLeast(40).And.Property("Points").Not.Empty);
        var kept = (await Assert.ThrowsAsync<StudyFailedException>(() => studying.WaitAsync(TimeSpan.FromMinutes(2)))).Runs;
        Assert.That(kept, Has.Count.AtLeast(2).And.Count.EqualTo(Directory.GetFiles(folder["study/runs"]).Length));
    }
}
