namespace FpspMm;

/// <summary>Gets a run's trials evaluated in place of the problem. <see cref="Evaluator"/> makes the common kinds.</summary>
/// <typeparam name="TSolution">The problem's solution type.</typeparam>
public interface IEvaluator<TSolution>
{
    /// <summary>Settles every trial that is pending. Throwing stops the run, which keeps the trials that were told.</summary>
    /// <param name="trials">One batch.</param>
    /// <param name="cancellationToken">Cancelled when the caller cancels the run, or its time is up.</param>
    Task EvaluateAsync(IReadOnlyList<Trial<TSolution>> trials, CancellationToken cancellationToken);
}

/// <summary>Makes evaluators from asynchronous lambdas. An exception from a lambda fails the trials that it left pending.</summary>
public static class Evaluator
{
    /// <summary>Evaluates trials one by one, with at most so many under way.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The concurrency is less than 1.</exception>
    public static IEvaluator<TSolution> Async<TSolution>(Func<Trial<TSolution>, CancellationToken, Task> evaluate, int maxConcurrency)
    {
        ArgumentNullException.ThrowIfNull(evaluate);
        return Batch<TSolution>((trials, cancellation) => evaluate(trials[0], cancellation), batchSize: 1, maxConcurrency);
    }

    /// <summary>Evaluates trials in groups of at most a size, with at most so many groups under way.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The size or the concurrency is less than 1.</exception>
    public static IEvaluator<TSolution> Batch<TSolution>(
        Func<IReadOnlyList<Trial<TSolution>>, CancellationToken, Task> evaluate, int batchSize, int maxConcurrency = 1)
    {
        ArgumentNullException.ThrowIfNull(evaluate);
        ArgumentOutOfRangeException.ThrowIfLessThan(batchSize, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(maxConcurrency, 1);
        return new Batches<TSolution>(evaluate, batchSize, maxConcurrency);
    }

    private sealed class Batches<TSolution>(Func<IReadOnlyList<Trial<TSolution>>, CancellationToken, Task> evaluate, int size, int concurrency)
        : IEvaluator<TSolution>
    {
        public Task EvaluateAsync(IReadOnlyList<Trial<TSolution>> trials, CancellationToken cancellationToken) => Parallel.ForEachAsync(
            trials.Chunk(size),
            new ParallelOptions { MaxDegreeOfParallelism = concurrency, CancellationToken = cancellationToken },
            async (group, _) =>
            {
                try
                {
                    if (group[0].IsPending)
                        await evaluate(group, cancellationToken).ConfigureAwait(false);
                }
                catch (Exception error) when (!cancellationToken.IsCancellationRequested)
                {
                    foreach (var trial in group.Where(trial => trial.IsPending))
                        trial.Fail(error);
                }
            });
    }
}
