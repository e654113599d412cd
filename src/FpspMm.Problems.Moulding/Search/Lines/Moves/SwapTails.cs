namespace FpspMm.Problems.Moulding;

/// <summary>Two machines exchange all their work from about one time on.</summary>
internal sealed class SwapTails(Lineup lineup, Scout scout, Exchanger exchanger) : IMove
{
    public bool Try(RandomSource random, double limit)
    {
        var lot = scout.AnyLot(random);
        var machine = scout.MachineFor(lot, random);
        return machine != lot.Machine && exchanger.Try(Tail(lot.Machine, lot.First), Tail(machine, scout.RankNear(lot, machine, random)), limit);
    }

    private Stretch Tail(int machine, int rank) => new(machine, rank, lineup.CountOn(machine) - rank);
}
