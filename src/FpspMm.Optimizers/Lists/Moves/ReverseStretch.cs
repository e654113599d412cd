namespace FpspMm.Optimizers;

/// <summary>Reverses what lies between two items of a list, with one of them, so that they come to stand side by side (2-opt).</summary>
internal sealed class ReverseStretch(ItemLists lists, PlacePicker places, StretchExchanger exchanger) : IMove
{
    public bool Try(RandomSource random, double limit)
    {
        var item = places.DrawItem(random);
        var partner = places.DrawPartner(item, limit, random);
        var list = lists.ListOf(item);
        var shift = random.Next(2);
        var from = lists.PlaceOf(item) + shift;
        var to = lists.ListOf(partner) == list ? lists.PlaceOf(partner) + shift : random.Next(lists.LengthOf(list) + 1);
        var stretch = new Stretch(list, Math.Min(from, to), Math.Abs(to - from)) { IsReversed = true };
        return stretch.Length > 1 && exchanger.Try(stretch, new Stretch(list, stretch.End, 0), limit);
    }
}
