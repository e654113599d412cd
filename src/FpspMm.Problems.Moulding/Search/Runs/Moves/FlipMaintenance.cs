using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Adds or drops a maintenance after a job, and often does the same beside it, which moves one.</summary>
internal sealed class FlipMaintenance(Shop shop, Layout layout, Draft draft, Picker pick, ResourceKind kind) : IMove
{
    private const double ChanceOfMoving = 0.4;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(RandomSource random, double limit)
    {
        var place = pick.Any(random);
        var resource = kind == ResourceKind.Machine ? layout.Steps[place].Machine : layout.Steps[place].Mould;
        var rank = kind == ResourceKind.Machine ? layout.RankOnMachine[place] : layout.RankOnMould[place];
        var places = layout.PlacesOf(resource);
        if (!shop.WearOf[resource].Exists || rank == places.Length - 1)
            return false;
        draft.Edit(place).FlagsOf(resource) ^= Step.After;
        if (random.Chance(ChanceOfMoving) && rank + 2 * random.Next(2) - 1 is var beside and >= 0)
            draft.Edit(places[beside]).FlagsOf(resource) ^= Step.After;
        return true;
    }
}
