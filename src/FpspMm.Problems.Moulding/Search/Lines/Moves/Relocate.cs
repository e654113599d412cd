using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Moves a lot, or a row of them, to another place on its machine or on another.</summary>
internal sealed class Relocate(Scout scout, Exchanger exchanger) : IMove
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(RandomSource random, double limit)
    {
        var stretch = scout.Around(scout.AnyLot(random), random);
        var machine = scout.MachineFor(stretch, random);
        if (machine == stretch.Machine && !scout.OrdersMatter)
            return false;
        var gap = new Stretch(machine, scout.RankNear(stretch, machine, random), 0);
        return exchanger.Try(stretch, gap, limit);
    }
}
