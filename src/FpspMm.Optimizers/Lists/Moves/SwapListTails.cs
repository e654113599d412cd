namespace FpspMm.Optimizers;

/// <summary>
/// Cuts two lists and joins them crosswise, so that an item comes to stand beside a partner (2-opt*). It also splits a list, and lets
/// two lists swap all that they hold.
/// </summary>
internal sealed class SwapListTails(ItemLists lists, PlacePicker places, StretchExchanger exchanger) : IMove
{
    private const double ChanceOfWholeLists = 0.05;
    private const double ChanceOfReversal = 0.4;

    public bool Try(RandomSource random, double limit)
    {
        var item = places.DrawItem(random);
        var isWhole = random.Chance(ChanceOfWholeLists);
        var tail = TailOf(lists.ListOf(item), isWhole ? 0 : lists.PlaceOf(item));
        if (places.DrawRareEmptyList(random) is var empty and >= 0)
            return exchanger.Try(tail, TailOf(empty, 0), limit);
        var partner = places.DrawPartner(item, limit, random);
        var other = lists.ListOf(partner);
        if (other == tail.List)
            return false;
        if (isWhole)
            return exchanger.Try(tail, TailOf(other, 0), limit);
        return random.Chance(ChanceOfReversal)
            ? exchanger.Try(tail with { IsReversed = true }, new Stretch(other, 0, lists.PlaceOf(partner)) { IsReversed = true }, limit)
            : exchanger.Try(tail, TailOf(other, lists.PlaceOf(partner) + 1), limit);
    }

    private Stretch TailOf(int list, int start) => new(list, start, lists.LengthOf(list) - start);
}
