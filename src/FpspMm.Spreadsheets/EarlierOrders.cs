using FpspMm.Problems.Moulding;
using static FpspMm.UserText;

namespace FpspMm.Spreadsheets;

/// <summary>Finds the order that a new one repeats. An order's item is in the detail that a sheet's column Item, Part or the like has filled.</summary>
public static class EarlierOrders
{
    /// <summary>
    /// The last listed order of an item, of a mould, or of both; finished ones count too. A further order of a family mould is given
    /// as a job of its own. An order without a mould, such as printing, counts only if the item has no other.
    /// </summary>
    /// <param name="plant">The plant, as described or as replanned.</param>
    /// <param name="item">The item, in any letter case; null is any.</param>
    /// <param name="mould">The id of a mould that can make the order; null is any.</param>
    /// <returns>Null if a mould is given and there is no such order.</returns>
    /// <exception cref="InvalidInputException">The mould is unknown; or none is given, and the item is unknown or has been made with different ones.</exception>
    public static Job? Find(MouldingInstance plant, string? item, string? mould = null)
    {
        ArgumentNullException.ThrowIfNull(plant);
        var described = plant.History?.Plant ?? plant;
        Job[] all = [.. described.Jobs.SelectMany(Orders.Of)];
        var key = Folding.Key(item ?? "");
        var orders = Array.FindAll(all, order => item is null || (ItemOf(order) is { } own && Folding.Key(own) == key));
        if (mould is not null)
        {
            string[] moulds = [.. described.Moulds.Select(each => each.Id)];
            return moulds.Contains(mould) ? orders.LastOrDefault(order => MouldsOf(order).Contains(mould))
                : throw Fault($"the plant has no mould {Quote(mould)}.{Spelling.Nearest(mould, moulds)}");
        }

        if (orders.Length == 0)
        {
            var nearest = Spelling.Nearest(item ?? "", all.Select(ItemOf).OfType<string>());
            throw Fault($"no earlier order is of the item {Quote(item ?? "")}.{nearest} For a new item, give its mould.");
        }
        var moulded = Array.FindAll(orders, order => order.Mould != Job.NoMould);
        if (moulded is [] || Array.TrueForAll(moulded, order => MouldsOf(order).SetEquals(MouldsOf(moulded[0]))))
            return moulded.LastOrDefault() ?? orders[^1];
        var choices = Shorten(string.Join(", ", moulded.SelectMany(MouldsOf).Distinct().Select(Quote)), 300);
        throw Fault($"earlier orders have different moulds for the item {Quote(item ?? "")}: {choices}. Give the mould.");
    }

    /// <summary>The item that an order makes; null if its details name none.</summary>
    public static string? ItemOf(Job order)
    {
        ArgumentNullException.ThrowIfNull(order);
        return order.Details.FirstOrDefault(detail => DetailHeaders.IsItem(detail.Key)).Value;
    }

    private static HashSet<string> MouldsOf(Job order) => [order.Mould, .. order.SpareMoulds];

    private static InvalidInputException Fault(string problem) => new("The order", problem);
}
