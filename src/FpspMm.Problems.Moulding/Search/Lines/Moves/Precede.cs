using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Puts a row of lots just before a job that needs little set-up after its last, perhaps in place of what stands there.</summary>
internal sealed class Precede(Neighbours neighbours, Lineup lineup, Scout scout, Exchanger exchanger) : IMove
{
    private const double ChanceOfDisplacing = 0.4;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(RandomSource random, double limit)
    {
        var stretch = scout.Around(scout.AnyLot(random), random);
        var host = lineup.At(lineup.LastLotOf(neighbours.After(lineup[stretch.Machine, stretch.End - 1].Job, random)));
        var displaced = random.Chance(ChanceOfDisplacing) ? Scout.Distance(Math.Min(host.First, Scout.LongRow), random) : 0;
        return exchanger.Try(stretch, new Stretch(host.Machine, host.First - displaced, displaced), limit);
    }
}
