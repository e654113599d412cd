namespace FpspMm.Problems.Moulding;

/// <summary>Makes a lot, or all of its campaign that can, with another of its job's moulds.</summary>
internal sealed class ChangeMould(Shop shop, Board board, Lineup lineup, Scout scout) : IMove
{
    private const double ChanceOfOneLot = 0.2;

    public bool Try(RandomSource random, double limit)
    {
        var lot = scout.AnyLot(random);
        ref readonly var own = ref lineup[lot.Machine, lot.First];
        var toolings = shop.ToolingsOf[own.Job];
        var mould = toolings[random.Next(toolings.Length)].Mould;
        if (mould == own.Mould)
            return false;
        foreach (ref readonly var entry in lineup[random.Chance(ChanceOfOneLot) ? lot : scout.CampaignAround(lot)])
        {
            var choice = Toolings.Choose(shop.ToolingsOf[entry.Job], entry.Choice, lot.Machine, mould, nextMould: -1);
            if (choice == entry.Choice || choice < 0)
                continue;
            board.Choose(entry.Lot, choice);
            board.Requeue(entry.Lot, patience: 0);
        }
        return !board.Edits.IsEmpty;
    }
}
