using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Two machines exchange all their jobs from about one time on.</summary>
internal sealed class SwapEnds(Shop shop, Picker pick, Exchange exchange) : IMove
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(RandomSource random, double limit)
    {
        var place = pick.Any(random);
        var other = pick.Near(place, random);
        return exchange.Try(pick.At(place, shop.JobCount), pick.At(other, shop.JobCount), pick.Regroups(random), limit, random);
    }
}
