using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace FpspMm.Orleans;

/// <summary>The workers that answer, out of Orleans' list of silos, and their free slots. Thread-safe.</summary>
internal sealed partial class WorkerPool(IGrainFactory grains, ClusterCallerOptions options, ILogger logger)
{
    public static readonly TimeSpan SurveyInterval = TimeSpan.FromMilliseconds(500);

    private readonly Dictionary<SiloAddress, WorkerLink> _links = [];
    private TaskCompletionSource _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Task _survey = Task.CompletedTask;
    private long _lastSurvey;

    /// <summary>Why the last attempt to reach the cluster failed, if one has since a worker last joined.</summary>
    public Exception? LastError { get; private set; }

    /// <summary>Ends when a slot may have come free.</summary>
    public Task Changed => Volatile.Read(ref _changed).Task;

    /// <summary>The slots of all workers. Asking keeps the list fresh, so an idle caller makes no traffic.</summary>
    public int CountSlots()
    {
        lock (_links)
        {
            if (_survey.IsCompleted && Stopwatch.GetElapsedTime(_lastSurvey) >= SurveyInterval)
                (_lastSurvey, _survey) = (Stopwatch.GetTimestamp(), Task.Run(Survey));
            return _links.Values.Where(link => !link.IsGone).Sum(link => link.Slots);
        }
    }

    /// <summary>A slot of the least busy worker, or null if none is free.</summary>
    public WorkerLink? TryTake()
    {
        lock (_links)
        {
            var link = _links.Values.Where(link => !link.IsGone && link.Busy < link.Slots).MinBy(link => (double)link.Busy / link.Slots);
            link?.Busy += 1;
            return link;
        }
    }

    public void Release(WorkerLink link)
    {
        lock (_links)
            link.Busy--;
        Signal();
    }

    [LoggerMessage(1, LogLevel.Information, "The worker on {Silo} has {Slots} slots")]
    private static partial void LogJoined(ILogger logger, SiloAddress silo, int slots);

    [LoggerMessage(2, LogLevel.Warning, "The worker on {Silo} is lost; its work is done again elsewhere")]
    private static partial void LogLost(ILogger logger, SiloAddress silo, Exception? cause);

    private void Signal() => Interlocked.Exchange(ref _changed, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();

    private async Task Survey()
    {
        try
        {
            Update(await grains.GetGrain<IManagementGrain>(0).GetHosts(onlyActive: true).WaitAsync(options.SilenceLimit).ConfigureAwait(false));
        }
        catch (Exception error)
        {
            LastError = error;
        }
    }

    private void Update(Dictionary<SiloAddress, SiloStatus> active)
    {
        lock (_links)
        {
            foreach (var link in _links.Values.Where(link => link.IsGone || !active.ContainsKey(link.Silo)).ToList())
            {
                link.IsGone = _links.Remove(link.Silo);
                if (link.Slots > 0)
                    LogLost(logger, link.Silo, link.Cause);
            }
            foreach (var silo in active.Keys.Except(_links.Keys).ToList())
                _ = Connect(_links[silo] = new WorkerLink(grains, silo, options.SilenceLimit));
        }
    }

    private async Task Connect(WorkerLink link)
    {
        try
        {
            await link.Connect().ConfigureAwait(false);
            // A silo that has only just joined may not be found yet, so one without slots is asked again.
            link.IsGone |= link.Slots == 0;
            if (!link.IsGone)
            {
                LastError = null;
                LogJoined(logger, link.Silo, link.Slots);
            }
            Signal();
        }
        catch (Exception error)
        {
            (LastError, link.IsGone) = (error, true);
        }
    }
}
