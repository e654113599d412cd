using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Lets two stretches of lots change places on the board, unless the forecast is against it. An empty one is a gap.</summary>
internal sealed class Exchanger(Shop shop, Board board, Lineup lineup, Forecast forecast, LineLedger? lines)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(Stretch a, Stretch b, double allowance)
    {
        if (a.Machine == b.Machine && !Arrange(ref a, ref b))
            return false;
        var hope = lines is null ? 0 : lines.MostGainOn(a.Machine) + (a.Machine == b.Machine ? 0 : lines.MostGainOn(b.Machine));
        var isForecast = allowance < double.PositiveInfinity && !forecast.StandsAside;
        if (isForecast && !forecast.Favours(a, b, allowance + hope))
            return false;
        TakeOut(a);
        TakeOut(b);
        if (!Put(b, inPlaceOf: a) || !Put(a, inPlaceOf: b))
            return false;

        // What the new order costs is now known, so the forecast need not hope for the best.
        var rise = lines?.Rise() ?? 0;
        return !isForecast || rise == -hope || forecast.Favours(a, b, allowance - rise);
    }

    /// <summary>Stretches on different machines each take the place of the next, and the last that of the first.</summary>
    public bool TryRound(ReadOnlySpan<Stretch> round, double allowance)
    {
        var hope = 0.0;
        foreach (var stretch in round)
            hope += lines?.MostGainOn(stretch.Machine) ?? 0;
        var isForecast = allowance < double.PositiveInfinity && !forecast.StandsAside;
        if (isForecast && !forecast.Favours(round, allowance + hope))
            return false;
        foreach (var stretch in round)
            TakeOut(stretch);
        for (var i = 0; i < round.Length; i++)
        {
            if (!Put(round[i], inPlaceOf: round[(i + 1) % round.Length]))
                return false;
        }
        var rise = lines?.Rise() ?? 0;
        return !isForecast || rise == -hope || forecast.Favours(round, allowance - rise);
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
