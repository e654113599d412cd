using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Two or three jobs change places with up to two.</summary>
internal sealed class SwapStretches(Picker pick, Exchange exchange) : IMove
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(RandomSource random, double limit)
    {
        var place = pick.Any(random);
        var stretch = pick.At(place, 2 + random.Next(2));
        var other = pick.At(pick.NearOrAny(place, 0.5, random), random.Next(3));
        return exchange.Try(stretch, other, pick.Regroups(random), limit, random);
    }
}
