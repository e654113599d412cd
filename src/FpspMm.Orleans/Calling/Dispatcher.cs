using System.Diagnostics;

namespace FpspMm.Orleans;

/// <summary>An order with the data that it needs, and what to do with its answer.</summary>
internal sealed record Errand(Order Order, ProblemData Data, Action<Answer, SiloAddress> Accept)
{
    public int Losses { get; init; }

    /// <summary>Why it was lost, if it was.</summary>
    public Exception? Cause { get; init; }
}

/// <summary>
/// Keeps every free slot busy until all errands are answered. An errand is in one place at a time, and only that place's answer is
/// heard, so work that is done again is counted once.
/// </summary>
internal sealed class Dispatcher(WorkerPool pool, Packer packer, ClusterCallerOptions options)
{
    // An evaluation that kills its process must not go on to kill the whole of a large cluster.
    private const int MostLosses = 8;

    /// <param name="hasMore">Whether there is an errand that was not handed out yet.</param>
    /// <param name="next">Makes that errand, given the number of slots in the cluster.</param>
    /// <param name="cancellation">Abandons the errands under way.</param>
    /// <exception cref="ClusterException">There was no worker for too long, or an errand was lost too often.</exception>
    /// <exception cref="WorkerException">A worker could not carry out an order.</exception>
    public async Task Run(Func<bool> hasMore, Func<int, Errand> next, CancellationToken cancellation)
    {
        using var abandon = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var lost = new Queue<Errand>();
        var underWay = new List<(Errand Errand, WorkerLink Link, Task<Answer> Answer)>();
        var withoutWorkers = Stopwatch.StartNew();
        try
        {
            while (true)
            {
                var changed = pool.Changed;
                cancellation.ThrowIfCancellationRequested();
                var ended = underWay.FindAll(each => each.Answer.IsCompleted);
                underWay.RemoveAll(ended.Contains);
                // Answers first, so that a failure costs none of the work that ended with it.
                foreach (var (errand, link, answer) in ended.OrderBy(each => each.Answer is not { IsCompletedSuccessfully: true, Result.Status: Status.Done }))
                    Settle(errand, link, await answer.ConfigureAwait(false), lost);

                var slots = pool.CountSlots();
                while ((lost.Count > 0 || hasMore()) && pool.TryTake() is { } link)
                    underWay.Add(Send(link, () => lost.TryDequeue(out var again) ? again : next(Math.Max(1, slots)), abandon.Token));
                if (underWay.Count + lost.Count == 0 && !hasMore())
                    return;
                if (slots > 0)
                    withoutWorkers.Restart();
                else if (withoutWorkers.Elapsed > options.WorkerWait)
                    throw NoWorker(lost);
                await changed.WaitAsync(WorkerPool.SurveyInterval, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
        finally
        {
            await abandon.CancelAsync().ConfigureAwait(false);
        }
    }

    private static void Settle(Errand errand, WorkerLink link, Answer answer, Queue<Errand> lost)
    {
        if (answer.Status == Status.Done)
            errand.Accept(answer, link.Silo);
        else if (answer.Failure is { } failure)
            throw new WorkerException(link.Silo, failure);
        else
            lost.Enqueue(AfterLoss(errand, link));
    }

    private static Errand AfterLoss(Errand errand, WorkerLink link)
    {
        var cause = Causes.MoreTelling(errand.Cause, link.Cause);
        if (errand.Losses + 1 < MostLosses)
            return errand with { Losses = errand.Losses + 1, Cause = cause };
        throw Explained(
            $"The same work was lost {MostLosses} times, last on {link.Silo.Endpoint}. See the silos' logs for whether it brings them down.",
            cause);
    }

    private static ClusterException Explained(string message, Exception? cause) =>
        new(cause is null ? message : $"{message} The cause: {cause.Message}", cause);

    private ClusterException NoWorker(Queue<Errand> lost)
    {
        var seconds = UserText.Number(options.WorkerWait.TotalSeconds);
        var cause = Causes.MoreTelling(lost.LastOrDefault()?.Cause, pool.LastError);
        return Explained($"No worker has answered for {seconds} s. Start a silo that calls AddFpspMmWorker, and run again.", cause);
    }

    private (Errand, WorkerLink, Task<Answer>) Send(WorkerLink link, Func<Errand> make, CancellationToken cancellation)
    {
        Task<Answer>? answer = null;
        try
        {
            var errand = make();
            answer = new Courier(link, packer).Carry(errand.Order, errand.Data, cancellation);
            return (errand, link, answer);
        }
        finally
        {
            // After the answer is in, so that whoever is woken by the free slot finds it.
            _ = (answer ?? Task.CompletedTask).ContinueWith(_ => pool.Release(link), CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
        }
    }
}
