using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>The kinds of work that can need a pool.</summary>
public enum PoolWork
{
    /// <summary>An operation's set-up.</summary>
    Setup,

    /// <summary>An operation's production.</summary>
    Production,

    /// <summary>A maintenance.</summary>
    Maintenance,
}

/// <summary>An amount of a pool that a piece of work holds from its start to its end, also while it pauses. Its times are the instance's.</summary>
[JsonConverter(typeof(ValueJsonConverter<PoolUse>))]
public sealed record PoolUse
{
    internal PoolUse(string pool, double amount)
    {
        Pool = pool;
        Amount = amount;
    }

    /// <summary>The pool's id.</summary>
    public string Pool { get; }

    /// <summary>How much of it is held.</summary>
    public double Amount { get; }

    /// <summary>What it is held for.</summary>
    public PoolWork Work { get; internal init; }

    /// <summary>When the work starts.</summary>
    public FuzzyNumber Start { get; internal init; }

    /// <summary>When it ends.</summary>
    public FuzzyNumber End { get; internal init; }

    /// <summary>The operation that is set up or produced; null for a maintenance.</summary>
    public Operation? Operation { get; internal init; }

    /// <summary>The maintenance, if it is one.</summary>
    public Maintenance? Maintenance { get; internal init; }
}
