using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>An amount of a pool: <paramref name="Taken"/> of the <paramref name="Count"/> shares from <paramref name="First"/> on.</summary>
internal readonly record struct Need(int Pool, double Amount, int First, int Count, int Taken)
{
    /// <summary>When the last of the shares that it takes is free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FuzzyNumber FreeFrom(ReadOnlySpan<FuzzyNumber> shares) => shares[First + Taken - 1];

    /// <summary>Takes the first shares out, and sorts them back in as free from the end on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void HoldUntil(Span<FuzzyNumber> shares, FuzzyNumber end)
    {
        var own = shares.Slice(First, Count);
        var kept = own.Length - Taken;
        for (var i = 0; i < kept; i++)
            own[i] = FuzzyNumber.Max(own[i], FuzzyNumber.Min(own[i + Taken], end));
        for (var i = kept; i < own.Length; i++)
            own[i] = FuzzyNumber.Max(own[i], end);
    }
}

/// <summary>What a set-up, a production or a maintenance holds of the <see cref="Pools"/> while it lasts.</summary>
internal sealed class Needs(Need[] each, PoolHours? hours, bool isHeld = false)
{
    private readonly Need[] _awaited = isHeld ? [] : each;

    public static Needs None { get; } = new([], null);

    public ReadOnlySpan<Need> Each => each;

    public bool Any => each.Length > 0;

    /// <summary>Null if none of its pools is ever closed.</summary>
    public PoolHours? Hours => hours;

    /// <summary>The same for work that has its shares already, even if a pool has too few.</summary>
    public Needs Held => field ??= new Needs(each, hours, isHeld: true);

    /// <summary>Work of no length needs nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Needs For(FuzzyNumber duration) => duration.Worst > 0 ? this : None;

    /// <summary>When work that is otherwise ready has its shares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FuzzyNumber WaitFor(ReadOnlySpan<FuzzyNumber> shares, FuzzyNumber ready)
    {
        foreach (ref readonly var need in _awaited.AsSpan())
            ready = FuzzyNumber.Max(ready, need.FreeFrom(shares));
        return ready;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void HoldUntil(Span<FuzzyNumber> shares, FuzzyNumber end)
    {
        foreach (ref readonly var need in Each)
            need.HoldUntil(shares, end);
    }

    /// <summary>Waits for the shares, does the work by its calendar, and gives them back.</summary>
    public Period Work(Span<FuzzyNumber> shares, Calendar calendar, FuzzyNumber ready, FuzzyNumber duration)
    {
        var period = calendar.Work(WaitFor(shares, ready), duration);
        HoldUntil(shares, period.End);
        return period;
    }
}
