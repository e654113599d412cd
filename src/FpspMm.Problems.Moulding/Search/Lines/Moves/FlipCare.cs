namespace FpspMm.Problems.Moulding;

/// <summary>Adds or drops the maintenance of a machine or mould before a lot, and sometimes drops that before the next, which moves it.</summary>
internal sealed class FlipCare(Shop shop, Board board, Lineup lineup, Scout scout) : IMove
{
    private const double ChanceOfMoving = 0.3;

    public bool Try(RandomSource random, double limit)
    {
        var place = scout.AnyLot(random);
        var id = lineup[place.Machine, place.First].Lot;
        ref readonly var lot = ref board[id];
        var isMachine = shop.WearOf[lot.Machine].Exists && (!shop.WearOf[lot.Mould].Exists || random.Chance(0.5));
        if (!Flip(shop, board, id, isMachine))
            return false;
        var neighbour = random.Chance(0.5) ? lot.Next : lot.Previous;
        if (!board.IsHead(neighbour) && (isMachine || board[neighbour].Mould == lot.Mould) && random.Chance(ChanceOfMoving))
            Flip(shop, board, neighbour, isMachine);
        return true;
    }

    /// <summary>False if there is no choice: the resource has no age, or is at its maximum.</summary>
    public static bool Flip(Shop shop, Board board, int id, bool isMachine)
    {
        ref readonly var lot = ref board[id];
        var wear = shop.WearOf[isMachine ? lot.Machine : lot.Mould];
        var age = isMachine ? board.TimesOf(lot.Previous).MachineAge : board.TimesOf(lot.MouldPrevious).MouldAge;
        if (wear.Maintains(age, isPlanned: true) == wear.Maintains(age, isPlanned: false))
            return false;
        ref var times = ref board.TimesOf(lot);
        ref var edited = ref board.Edit(id);
        if (isMachine)
            edited.MachineCare = times.MaintainsMachine ? Care.Skip : Care.Maintain;
        else
            edited.MouldCare = times.MaintainsMould ? Care.Skip : Care.Maintain;
        edited.IsStale = true;
        return true;
    }
}
