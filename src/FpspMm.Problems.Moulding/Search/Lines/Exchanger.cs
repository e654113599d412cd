using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Lets two stretches of lots change places on the board, unless the forecast is against it. An empty one is a gap.</summary>
internal sealed class Exchanger(Shop shop, Board board, Lineup lineup, Forecast forecast)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(Stretch a, Stretch b, double allowance)
    {
        if (a.Machine == b.Machine && !Arrange(ref a, ref b))
            return false;
        if (allowance < double.PositiveInfinity && !forecast.Favours(a, b, allowance))
            return false;
        TakeOut(a);
        TakeOut(b);
        return Put(b, inPlaceOf: a) && Put(a, inPlaceOf: b);
    }

    /// <summary>Stretches on different machines each take the place of the next, and the last that of the first.</summary>
    public bool TryRound(ReadOnlySpan<Stretch> round, double allowance)
    {
        if (allowance < double.PositiveInfinity && !forecast.Favours(round, allowance))
            return false;
        foreach (var stretch in round)
            TakeOut(stretch);
        for (var i = 0; i < round.Length; i++)
        {
            if (!Put(round[i], inPlaceOf: round[(i + 1) % round.Length]))
                return false;
        }
        return true;
    }

    /// <summary>Puts two stretches of one machine in order, with some lots between them; false if they overlap or nothing would change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Arrange(ref Stretch a, ref Stretch b)
    {
        if (a.First + a.End > b.First + b.End)
            (a, b) = (b, a);
        if (a.End != b.First)
            return a.End < b.First;
        if (a.Count == 0 || b.Count == 0)
            return false;

        // Of two that touch, the shorter jumps over the longer.
        if (a.Count <= b.Count)
            b = new Stretch(b.Machine, b.End, 0);
        else
            a = a with { Count = 0 };
        return true;
    }

    private void TakeOut(Stretch stretch)
    {
        foreach (ref readonly var entry in lineup[stretch])
            board.TakeOut(entry.Lot);
    }

    private bool Put(Stretch arriving, Stretch inPlaceOf)
    {
        var previous = lineup[inPlaceOf.Machine, inPlaceOf.First - 1].Lot;
        var nextMould = Toolings.MouldAfter(lineup, inPlaceOf);
        foreach (ref readonly var entry in lineup[arriving])
        {
            var choice = Toolings.Choose(shop.ToolingsOf[entry.Job], entry.Choice, inPlaceOf.Machine, board[previous].Mould, nextMould);
            if (choice < 0)
                return false;
            board.Choose(entry.Lot, choice);
            board.PutAfter(previous, entry.Lot);
            previous = entry.Lot;
        }
        return true;
    }
}
