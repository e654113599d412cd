using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Moves a job to a gap on any of its machines.</summary>
internal sealed class InsertJob(Layout layout, Picker pick, Exchange exchange) : IMove
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(RandomSource random, double limit)
    {
        var place = pick.Any(random);
        var gap = pick.GapOn(pick.AnyMachine(layout.Steps[place].Job, random), place, random);
        return exchange.Try(pick.At(place, 1), gap, pick.Regroups(random), limit, random);
    }
}
