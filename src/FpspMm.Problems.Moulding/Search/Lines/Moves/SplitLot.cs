namespace FpspMm.Problems.Moulding;

/// <summary>Cuts a lot in two. The new one runs beside it with a twin mould, or earlier or later, so that other work can come between.</summary>
internal sealed class SplitLot(Shop shop, Board board, Lineup lineup, Scout scout) : IMove
{
    private const double ChanceOfHalving = 0.3;

    public bool Try(RandomSource random, double limit)
    {
        var place = scout.AnyLot(random);
        var entry = lineup[place.Machine, place.First];
        var least = shop.Lots.Least[entry.Job];
        if (entry.Pieces < 2 * least || board.Count >= Limits.Operations - Limits.Cuts)
            return false;
        var toolings = shop.ToolingsOf[entry.Job];
        var choice = random.Next(toolings.Length);
        var machines = toolings[choice].Machines;
        var machine = choice == entry.Choice && random.Chance(0.5) ? place.Machine : machines[random.Next(machines.Length)];
        var pieces = random.Chance(ChanceOfHalving) ? entry.Pieces / 2 : least + (long)(random.NextDouble() * (entry.Pieces - 2 * least + 1));
        var previous = lineup[machine, scout.RankNear(place, machine, random) - 1].Lot;
        board.Resize(entry.Lot, entry.Pieces - pieces);
        board.PutAfter(previous, board.Add(entry.Job, choice, pieces));
        return true;
    }
}
