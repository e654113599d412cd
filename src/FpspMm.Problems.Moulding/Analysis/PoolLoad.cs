using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>How busy a pool is until the makespan, and how long work stands still for it, in expected time.</summary>
[JsonConverter(typeof(ValueJsonConverter<PoolLoad>))]
public sealed record PoolLoad
{
    internal PoolLoad(string pool) => Pool = pool;

    /// <summary>The pool's id.</summary>
    public string Pool { get; }

    /// <summary>The amount that is held, times the open time for which it is held: two setters for an hour are two hours.</summary>
    public double Work { get; internal init; }

    /// <summary>That as a share of its capacity in its open hours.</summary>
    public double Utilisation { get; internal init; }

    /// <summary>The open time for which work waits while other work holds the pool, summed over all work. More capacity would cut it.</summary>
    public double WaitWhileBusy { get; internal init; }

    /// <summary>The time for which work waits or pauses while the pool is closed and its own resources are open. Longer hours would cut it.</summary>
    public double WaitWhileClosed { get; internal init; }
}
