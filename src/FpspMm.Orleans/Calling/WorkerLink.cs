using System.Collections.Concurrent;
using System.Diagnostics;
using Orleans.Runtime.Placement;

namespace FpspMm.Orleans;

/// <summary>A caller's line to one silo's worker. Thread-safe.</summary>
internal sealed class WorkerLink(IGrainFactory grains, SiloAddress silo, TimeSpan silenceLimit)
{
    private static readonly TimeSpan s_retryPause = TimeSpan.FromMilliseconds(200);

    private readonly IWorkerGrain _grain = grains.GetGrain<IWorkerGrain>(silo.ToParsableString());
    private volatile bool _isGone;
    private Exception? _cause;

    public SiloAddress Silo => silo;

    /// <summary>Whether it has fallen silent or left the cluster. A silo that comes back gets a new link.</summary>
    public bool IsGone { get => _isGone; set => _isGone = value; }

    /// <summary>Why it was given up, if it was.</summary>
    public Exception? Cause => Volatile.Read(ref _cause);

    /// <summary>The uploads of problems' data to this worker, by digest.</summary>
    public ConcurrentDictionary<string, Lazy<Task<Answer>>> Supplies { get; } = new();

    public int Slots { get; private set; }

    /// <summary>The slots that this process has taken, under the pool's lock.</summary>
    public int Busy { get; set; }

    public async Task Connect() => Slots = await Hinted(grain => grain.CountSlots()).WaitAsync(silenceLimit).ConfigureAwait(false);

    /// <summary>
    /// A call may fail because some other silo did, so it is repeated until this one has been silent for too long. Then the link is
    /// given up, and the answer is that the work is lost.
    /// </summary>
    public async Task<Answer> Insist(Func<IWorkerGrain, Task<Answer>> call, CancellationToken cancellation)
    {
        var silence = Stopwatch.StartNew();
        Exception? cause = null;
        while (!IsGone && silenceLimit + Worker.LongestWait - silence.Elapsed is { Ticks: > 0 } left)
        {
            try
            {
                var answer = await Hinted(call).WaitAsync(left, cancellation).ConfigureAwait(false);
                // A silo that declines is stopping, and would decline the same work again at once.
                return answer.Status == Status.Lost
                    ? GiveUp(cause ?? new ClusterException("The worker is stopping, or has dropped the work.", null))
                    : answer;
            }
            catch (Exception error) when (!cancellation.IsCancellationRequested)
            {
                cause = Causes.MoreTelling(cause, error);
                await Task.Delay(s_retryPause, cancellation).ConfigureAwait(false);
            }
        }
        return GiveUp(cause ?? new ClusterException("The silo has left the cluster.", null));
    }

    public Answer GiveUp(Exception cause)
    {
        // The first cause stands, since the other slots' calls end only because of it.
        Interlocked.CompareExchange(ref _cause, cause, null);
        IsGone = true;
        return Answer.Lost;
    }

    public void Abandon(Guid id) => _grain.Abandon(id).Ignore();

    // Asynchronous, so that the hint ends with the call.
    private async Task<T> Hinted<T>(Func<IWorkerGrain, Task<T>> call)
    {
        RequestContext.Set(IPlacementDirector.PlacementHintKey, silo);
        return await call(_grain).ConfigureAwait(false);
    }
}
