using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>What takes the time until an order's end.</summary>
public enum DelayKind
{
    /// <summary>Other jobs come first on a machine or mould: their set-ups, their production, and any wait for their releases, steps or locks.</summary>
    Queue,

    /// <summary>The plant, a machine or a mould is closed.</summary>
    Closed,

    /// <summary>A machine or mould is down, in hours in which it would work.</summary>
    Breakdown,

    /// <summary>Other work holds a pool.</summary>
    PoolBusy,

    /// <summary>A pool is closed, though the machine and the mould are open.</summary>
    PoolHours,

    /// <summary>A machine or mould is maintained.</summary>
    Maintenance,

    /// <summary>A machine or mould is not yet available.</summary>
    Availability,

    /// <summary>The step that the order follows has not ended, or its lag is not over.</summary>
    StepBefore,

    /// <summary>The order is not released.</summary>
    Release,

    /// <summary>The order waits for its pinned start, or for the end of a frozen period.</summary>
    Lock,

    /// <summary>The order's own set-up.</summary>
    Setup,

    /// <summary>The order's own production.</summary>
    Production,
}

/// <summary>One part of the time until an order ends. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<DelayCause>))]
public sealed record DelayCause
{
    private const int MostInWords = 3;

    internal DelayCause(DelayKind kind, double time)
    {
        Kind = kind;
        Time = time;
    }

    /// <summary>What it is.</summary>
    public DelayKind Kind { get; }

    /// <summary>How long it takes in all, in the instance's unit.</summary>
    public double Time { get; }

    /// <summary>The id of the machine that is queued for, closed, down, maintained or not available; else null.</summary>
    public string? Machine { get; internal init; }

    /// <summary>The same for a mould. Closed time with neither is the whole plant's.</summary>
    public string? Mould { get; internal init; }

    /// <summary>The id of the pool that is busy or closed; else null.</summary>
    public string? Pool { get; internal init; }

    /// <summary>The ids of the jobs that are ahead in the queue, give the pool back, or are followed: up to five, the longest wait first.</summary>
    public IReadOnlyList<string> Jobs { get; internal init => field = ValueList.Of(value); } = [];

    /// <summary>How many such jobs there are.</summary>
    public int JobCount { get; internal init; }

    private string Resource => Machine ?? (Mould is null ? "the plant" : $"mould {Mould}");

    private string Others => string.Join(", ", Jobs.Take(MostInWords))
        + (JobCount > MostInWords ? FormattableString.Invariant($" and {JobCount - MostInWords:N0} more") : "");

    /// <summary>What it is in words, without its time.</summary>
    public override string ToString() => Kind switch
    {
        DelayKind.Queue => $"queued {(Machine is null ? "for" : "on")} {Resource} behind {Others}",
        DelayKind.Closed => $"{Resource} is closed",
        DelayKind.Breakdown => $"{Resource} is down",
        DelayKind.PoolBusy => JobCount == 0 ? $"{Pool}, busy" : $"{Pool}, busy with {Others}",
        DelayKind.PoolHours => $"the hours of {Pool}",
        DelayKind.Maintenance => $"maintenance of {Resource}",
        DelayKind.Availability => $"{Resource} is not yet available",
        DelayKind.StepBefore => $"the step before, {Others}",
        DelayKind.Release => "its release",
        DelayKind.Lock => "its lock or a frozen period",
        DelayKind.Setup => "its set-up",
        _ => "its own production",
    };
}
