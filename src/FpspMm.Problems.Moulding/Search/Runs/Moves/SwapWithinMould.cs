using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Two jobs of a mould change places. The mould works when it did, so that makes few new clashes.</summary>
internal sealed class SwapWithinMould(Shop shop, Layout layout, Draft draft, Picker pick, Exchange exchange) : IMove
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(RandomSource random, double limit)
    {
        var place = pick.Any(random);
        var other = pick.AnyOn(layout.Steps[place].Mould, random);
        if (pick.Regroups(random) && random.Chance(0.5))
            return exchange.Try(pick.At(place, 1), pick.At(other, 1), regroups: true, limit, random);
        if (place == other)
            return false;
        Replace(place, layout.Steps[other]);
        Replace(other, layout.Steps[place]);
        return true;
    }

    /// <summary>The maintenance stays where it was.</summary>
    private void Replace(int place, Step arriving)
    {
        var slot = layout.Steps[place];
        var machine = shop.ToolingOf(arriving).Fits(slot.Machine) ? slot.Machine : arriving.Machine;
        draft.Rearrange(place, place)[0] = slot with { Job = arriving.Job, Machine = machine };
    }
}
