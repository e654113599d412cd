namespace FpspMm.Optimizers;

/// <summary>Swaps two stretches, so that an item takes a partner's place or stands beside it.</summary>
internal sealed class SwapStretches(ItemLists lists, PlacePicker places, StretchExchanger exchanger) : IMove
{
    public bool Try(RandomSource random, double limit)
    {
        var item = places.DrawItem(random);
        var partner = places.DrawPartner(item, limit, random);
        var leads = random.Chance(0.5);
        var stretch = places.DrawStretchOf(item, leads, random);
        var other = places.OrderMatters && random.Chance(0.5)
            ? places.DrawStretch(lists.ListOf(partner), lists.PlaceOf(partner) + (leads ? 1 : 0), leads, random)
            : places.DrawStretchOf(partner, leads, random);
        return exchanger.Try(stretch, other, limit);
    }
}
