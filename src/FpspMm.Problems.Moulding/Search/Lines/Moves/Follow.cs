using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// Puts a row of lots just after a job from which its first needs little set-up. Where it can, the row ends with a lot that also
/// suits what comes next there, so that two of the three new set-ups are short.
/// </summary>
internal sealed class Follow(Neighbours neighbours, Lineup lineup, Scout scout, Exchanger exchanger) : IMove
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(RandomSource random, double limit)
    {
        var lot = scout.AnyLot(random);
        var host = lineup.At(lineup.LastLotOf(neighbours.Before(lineup[lot.Machine, lot.First].Job, random)));
        var gap = new Stretch(host.Machine, host.End, 0);
        var end = host.Machine == lot.Machine ? SuitedEnd(lot, gap, random) : 0;
        if (end <= lot.First)
            end = scout.Around(lot, random).End;
        return exchanger.Try(lot with { Count = end - lot.First }, gap, limit);
    }

    /// <summary>After a lot that suits the one behind the gap, or before one that suits the lot that the row leaves behind.</summary>
    private int SuitedEnd(Stretch first, Stretch gap, RandomSource random)
    {
        var suitsGap = random.Chance(0.5);
        var rank = suitsGap ? gap.First : first.First - 1;
        if (rank < 0 || rank == lineup.CountOn(first.Machine))
            return 0;
        var job = lineup[first.Machine, rank].Job;
        var suited = lineup.At(lineup.LastLotOf(suitsGap ? neighbours.Before(job, random) : neighbours.After(job, random)));
        var passesGap = gap.First > first.First && suited.First >= gap.First;
        return suited.Machine != first.Machine || passesGap ? 0 : suitsGap ? suited.End : suited.First;
    }
}
