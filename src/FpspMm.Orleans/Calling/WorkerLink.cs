using System.Collections.Concurrent;
using System.Diagnostics;
using Orleans.Runtime.Placement;

namespace FpspMm.Orleans;

/// <summary>A caller's line to one silo's worker. Thread-safe.</summary>
internal sealed class WorkerLink(IGrainFactory grains, SiloAddress silo, TimeSpan silenceLimit)
{
    private static readonly TimeSpan s_retryPause = TimeSpan.FromMilliseconds(200);

    private readonly IWorkerGrain _grain = grains.GetGrain<IWorkerGrain>(silo.ToParsableString());
    private readonly ConcurrentDictionary<string, Lazy<Task>> _supplies = new();
    private volatile bool _isGone;

    public SiloAddress Silo => silo;

    /// <summary>Whether it has fallen silent or left the cluster. A silo that comes back gets a new link.</summary>
    public bool IsGone { get => _isGone; set => _isGone = value; }

    public int Slots { get; private set; }

    /// <summary>The slots that this process has taken, under the pool's lock.</summary>
    public int Busy { get; set; }

    public async Task Connect() => Slots = await Hinted(grain => grain.CountSlots()).WaitAsync(silenceLimit).ConfigureAwait(false);

    /// <summary>The worker's last word on the order: done, failed or lost.</summary>
    public async Task<Answer> Carry(Order order, string data, CancellationToken cancellation)
    {
        var (id, digest) = (Guid.NewGuid(), order.Problem.Digest);
        var answer = new Answer(Status.NeedsData);
        try
        {
            for (Lazy<Task>? supply = null; answer.Status is Status.NeedsData or Status.Working;)
            {
                if (answer.Status == Status.Working)
                {
                    answer = await Insist(grain => grain.Ask(id), cancellation).ConfigureAwait(false);
                    continue;
                }
                // All slots share one upload. It is made again only if the worker has since let the data go.
                if (supply is not null)
                    _supplies.TryRemove(KeyValuePair.Create(digest, supply));
                supply = _supplies.GetOrAdd(digest, _ => new(() => Supply(digest, data)));
                await supply.Value.WaitAsync(cancellation).ConfigureAwait(false);
                answer = await Insist(grain => grain.Begin(id, order), cancellation).ConfigureAwait(false);
            }
            // A silo that declines is stopping, and would decline the same work again at once.
            if (answer.Status == Status.Lost)
                IsGone = true;
            return answer;
        }
        finally
        {
            if (answer.Status is not (Status.Done or Status.Failed))
                _grain.Abandon(id).Ignore();
        }
    }

    private Task<Answer> Supply(string digest, string data) => Insist(
        async grain =>
        {
            await grain.Supply(digest, data).ConfigureAwait(false);
            return new Answer(Status.Done);
        },
        CancellationToken.None);

    /// <summary>A call may fail because some other silo did, so it is repeated until this one has been silent for too long.</summary>
    private async Task<Answer> Insist(Func<IWorkerGrain, Task<Answer>> call, CancellationToken cancellation)
    {
        var silence = Stopwatch.StartNew();
        while (!IsGone && silenceLimit + Worker.LongestWait - silence.Elapsed is { Ticks: > 0 } left)
        {
            try
            {
                return await Hinted(call).WaitAsync(left, cancellation).ConfigureAwait(false);
            }
            catch (Exception) when (!cancellation.IsCancellationRequested)
            {
                await Task.Delay(s_retryPause, cancellation).ConfigureAwait(false);
            }
        }
        return new Answer(Status.Lost);
    }

    // Asynchronous, so that the hint ends with the call.
    private async Task<T> Hinted<T>(Func<IWorkerGrain, Task<T>> call)
    {
        RequestContext.Set(IPlacementDirector.PlacementHintKey, silo);
        return await call(_grain).ConfigureAwait(false);
    }
}
