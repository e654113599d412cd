namespace FpspMm.Problems.Moulding;

/// <summary>
/// Recognises by their open quantities the call-offs of a schedule that the customer has moved as a whole. One may then have the date
/// that another had, so dates alone would mix them up.
/// </summary>
internal static class ShiftedCallOffs
{
    /// <param name="rows">Those of one number and mould.</param>
    /// <param name="known">The orders of that number and mould.</param>
    /// <returns>The unfinished orders with their rows, both in the order of their dates; none if the quantities do not bear that out.</returns>
    public static (OrderRow Row, KnownOrder Order)[] Pair(OrderRow[] rows, KnownOrder[] known)
    {
        KnownOrder[] open = [.. known.Where(order => order is { State: <= OrderState.Waiting, IsAdded: false }).OrderBy(order => order.Content.Date)];
        var holders = known.ToLookup(order => order.Content.Date);
        var hasNewDate = Array.Exists(rows, row => !holders.Contains(row.Content.Date));
        var listsOthers = Array.Exists(rows, row => row.Content.Date is null || holders[row.Content.Date].Except(open).Any());
        if (open.Length < 2 || rows.Length < open.Length || !hasNewDate || listsOthers)
            return [];

        (OrderRow Row, KnownOrder Order)[] pairs = [.. rows.OrderBy(row => row.Content.Date).Zip(open)];
        var isPostponed = Array.TrueForAll(pairs, pair => pair.Row.Content.Date >= pair.Order.Content.Date);
        var isAdvanced = rows.Length == open.Length && Array.TrueForAll(pairs, pair => pair.Row.Content.Date <= pair.Order.Content.Date);
        bool IsBorneOut((OrderRow Row, KnownOrder Order) pair) => Fits(pair.Row.Content, pair.Order)
            && !holders[pair.Row.Content.Date].Any(holder => holder != pair.Order && IsRather(pair.Row.Content, holder, pair.Order, isPostponed));
        return (isPostponed || isAdvanced) && Array.TrueForAll(pairs, IsBorneOut) ? pairs : [];
    }

    private static bool Fits(OrderContent row, KnownOrder order) =>
        row.Rest == order.Content.Rest && (order.State == OrderState.Begun ? row.Pieces <= order.Content.Pieces : row.Pieces == order.Content.Pieces);

    /// <summary>Whether a row is better read as the order that had its date than as another.</summary>
    private static bool IsRather(OrderContent row, KnownOrder holder, KnownOrder other, bool isPostponed)
    {
        if (row == holder.Content)
            return !isPostponed || holder.Matters || other.Matters;
        if (other.State != OrderState.Begun || row.Pieces > holder.Content.Pieces)
            return false;

        // The floor may be ahead, with the other finished and the holder begun. The reading that is nearer to the plan wins.
        var surplus = other.Content.Pieces - row.Pieces - other.PlannedProgress - holder.PlannedProgress;
        return Math.Abs(surplus + holder.Content.Pieces) < Math.Abs(surplus);
    }
}
