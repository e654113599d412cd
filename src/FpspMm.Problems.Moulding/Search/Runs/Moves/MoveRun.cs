using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>A machine's jobs between two maintenances go before another such run, or change places with it.</summary>
internal sealed class MoveRun(Layout layout, Picker pick, Exchange exchange) : IMove
{
    private const double ChanceOfInserting = 0.3;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(RandomSource random, double limit)
    {
        var place = pick.Any(random);
        var other = pick.RunAround(random.Chance(0.5) ? pick.Near(place, random) : pick.AnyOn(layout.Steps[place].Machine, random));
        var target = random.Chance(ChanceOfInserting) ? other with { Count = 0 } : other;
        return exchange.Try(pick.RunAround(place), target, pick.Regroups(random), limit, random);
    }
}
