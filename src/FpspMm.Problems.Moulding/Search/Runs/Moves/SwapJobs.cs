using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Two jobs change places, often two that run at about the same time.</summary>
internal sealed class SwapJobs(Picker pick, Exchange exchange) : IMove
{
    private const double ChanceOfNearPlace = 0.53;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(RandomSource random, double limit)
    {
        var place = pick.Any(random);
        var other = pick.NearOrAny(place, ChanceOfNearPlace, random);
        return exchange.Try(pick.At(place, 1), pick.At(other, 1), pick.Regroups(random), limit, random);
    }
}
