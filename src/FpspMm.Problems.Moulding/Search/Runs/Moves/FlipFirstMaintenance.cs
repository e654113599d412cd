namespace FpspMm.Problems.Moulding;

/// <summary>Adds or drops the maintenance before an aged resource's first job.</summary>
internal sealed class FlipFirstMaintenance(Shop shop, Layout layout, Draft draft) : IMove
{
    public bool Try(RandomSource random, double limit)
    {
        var resource = shop.AgedResources[random.Next(shop.AgedResources.Length)];
        if (layout.PlacesOf(resource) is [var first, ..])
            draft.Edit(first).FlagsOf(resource) ^= Step.First;
        return draft.IsChanged;
    }
}
