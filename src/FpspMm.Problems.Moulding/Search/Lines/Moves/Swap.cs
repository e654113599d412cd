using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Two lots, or rows of them, change places.</summary>
internal sealed class Swap(Lineup lineup, Scout scout, Exchanger exchanger) : IMove
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(RandomSource random, double limit)
    {
        var stretch = scout.Around(scout.AnyLot(random), random);
        var machine = scout.MachineFor(stretch, random);
        if (machine == stretch.Machine && !scout.OrdersMatter)
            return false;
        var gap = scout.RankNear(stretch, machine, random);
        var rank = machine == stretch.Machine && gap >= stretch.End ? gap - 1 : Math.Min(gap, lineup.CountOn(machine) - 1);
        return rank >= 0 && exchanger.Try(stretch, scout.Around(new Stretch(machine, rank, 1), random), limit);
    }
}
