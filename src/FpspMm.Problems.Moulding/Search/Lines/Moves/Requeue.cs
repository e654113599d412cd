namespace FpspMm.Problems.Moulding;

/// <summary>Changes who goes first on a mould or in a pool: a lot stops letting others pass, or starts to.</summary>
internal sealed class Requeue(Terrain terrain, Board board, Lineup lineup, Scout scout) : IMove
{
    // In mean job lengths: the patience of a lot that gives way in a pool ranges down from this, by factors of 2.
    private const double MostPatience = 1;
    private const int Halvings = 6;
    private const double Moment = 1e-3;
    private const double ChanceOfPool = 0.7;

    public bool Try(RandomSource random, double limit)
    {
        var place = scout.AnyLot(random);
        var id = lineup[place.Machine, place.First].Lot;
        ref readonly var lot = ref board[id];
        var machineFree = board.TimesOf(lot.Previous).End;
        if (terrain.Shop.Pools.AreUsed && random.Chance(ChanceOfPool))
        {
            var stopsWaiting = lot.Patience > 0 && random.Chance(0.5);
            board.Requeue(id, stopsWaiting ? 0 : MostPatience * terrain.MeanWork * Math.Pow(2, -Halvings * random.NextDouble()));
            return true;
        }

        // The lot that this one waits for gives way to it.
        var ahead = lot.MouldPrevious;
        var waits = !board.IsHead(ahead) && board[ahead].Machine != lot.Machine && board.TimesOf(lot).Ready.Worst > machineFree.Worst;
        if (!waits)
            return false;
        var turn = Math.Max(machineFree.Likely, terrain.Terms[lot.Job].Release.Likely) + Moment * terrain.MeanWork;
        board.Requeue(ahead, Math.Max(0, turn - board.TimesOf(board[ahead].Previous).End.Likely));
        board.Requeue(id, patience: 0);
        return true;
    }
}
