namespace FpspMm.Orleans;

/// <summary>How patient a caller is with the cluster.</summary>
public sealed class ClusterCallerOptions
{
    /// <summary>How long a worker may leave calls unanswered before its work is given to another. Evaluations may take any time. The default is 10 seconds.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is not between a millisecond and a day.</exception>
    public TimeSpan SilenceLimit { get; set => field = Checked(value); } = TimeSpan.FromSeconds(10);

    /// <summary>How long a run waits while there is no worker at all, before it fails. The default is a minute.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is not between a millisecond and a day.</exception>
    public TimeSpan WorkerWait { get; set => field = Checked(value); } = TimeSpan.FromMinutes(1);

    private static TimeSpan Checked(TimeSpan value) => value is { TotalMilliseconds: >= 1, TotalDays: <= 1 }
        ? value
        : throw new ArgumentOutOfRangeException(nameof(value), value, "Give a time from a millisecond to a day.");
}
