namespace FpspMm.Optimizers;

/// <summary>Moves a stretch so that the item at one of its ends stands beside a partner, or into an empty list.</summary>
internal sealed class RelocateStretch(ItemLists lists, PlacePicker places, StretchExchanger exchanger) : IMove
{
    private const double ChanceOfReversal = 0.25;

    public bool Try(RandomSource random, double limit)
    {
        var item = places.DrawItem(random);
        var leads = random.Chance(0.5);
        var stretch = places.DrawStretchOf(item, leads, random) with { IsReversed = random.Chance(ChanceOfReversal) };
        if (places.DrawRareEmptyList(random) is var empty and >= 0)
            return exchanger.Try(stretch, new Stretch(empty, 0, 0), limit);
        var partner = places.DrawPartner(item, limit, random);
        var follows = leads != stretch.IsReversed;
        return exchanger.Try(stretch, new Stretch(lists.ListOf(partner), lists.PlaceOf(partner) + (follows ? 1 : 0), 0), limit);
    }
}
