namespace FpspMm.Problems.Moulding;

/// <summary>
/// Finds which of one order number's rows is which known order: first a schedule that has moved as a whole, then the rows that are
/// unchanged, then those that were edited in their places, and then the most alike. It guesses only where nothing depends on the guess.
/// </summary>
internal sealed class RowMatching
{
    // Open quantities change daily, so they only decide between rows that nothing else tells apart.
    private const int Difference = 2, DifferenceOfOpenPieces = 1;
    private const int MostDistance = 3 * Difference;

    private readonly OrderRow[] _rows;
    private readonly KnownOrder[] _known;
    private readonly bool _areOpen;
    private readonly List<OrderRow> _freeRows;
    private readonly List<KnownOrder> _freeOrders;

    public RowMatching(OrderRow[] rows, KnownOrder[] known, bool areOpen)
    {
        _rows = rows;
        _known = known;
        _areOpen = areOpen;
        _freeRows = [.. rows];
        _freeOrders = [.. known];
        if (areOpen)
            MatchShifted();
        MatchUnchanged();
        _freeOrders.RemoveAll(order => order.State == OrderState.Deleted);
        MatchInPlace();
        for (var distance = 1; distance <= MostDistance; distance++)
        {
            Pair[] pairs = [.. _freeRows.SelectMany(_ => _freeOrders, (row, order) => new Pair(row, order)).Where(pair => DistanceOf(pair) <= distance)];
            foreach (var rivals in Connected(pairs))
                Settle(rivals);
        }
        foreach (var order in _freeOrders.Where(order => order.State >= OrderState.Finished).ToArray())
            CheckIsGone(order);
    }

    public Dictionary<OrderRow, KnownOrder> Matches { get; } = [];

    /// <summary>Rows that may as well be one of some orders as another, or new.</summary>
    public List<(OrderRow[] Rows, KnownOrder[] Orders)> Ambiguous { get; } = [];

    /// <summary>Matches that are likely but not sure, and new rows that are much like an order that has gone.</summary>
    public List<(OrderRow Row, KnownOrder Order)> Doubtful { get; } = [];

    /// <summary>Finished orders that count as deleted, though a row is as much like them as like the order that it was given to.</summary>
    public List<KnownOrder> TakenAsDeleted { get; } = [];

    /// <summary>The sets of pairs that compete for rows or orders.</summary>
    private static IEnumerable<Pair[]> Connected(Pair[] pairs)
    {
        var byRow = pairs.ToLookup(pair => pair.Row);
        var byOrder = pairs.ToLookup(pair => pair.Order);
        var seenRows = new HashSet<OrderRow>();
        var seenOrders = new HashSet<KnownOrder>();
        foreach (var first in byRow.Select(same => same.Key).Where(seenRows.Add))
        {
            List<OrderRow> rows = [first];
            for (var next = 0; next < rows.Count; next++)
            {
                var orders = byRow[rows[next]].Select(pair => pair.Order).Where(seenOrders.Add);
                rows.AddRange(orders.SelectMany(order => byOrder[order]).Select(pair => pair.Row).Where(seenRows.Add).ToArray());
            }
            yield return [.. rows.SelectMany(row => byRow[row])];
        }
    }

    /// <summary>The one way to give each of the pairs' rows an order and each order a row; null if there is none, or several.</summary>
    private static List<Pair>? OnlyPairing(Pair[] pairs)
    {
        var chosen = new List<Pair>();
        List<Pair> left = [.. pairs];
        while (left.GroupBy(pair => pair.Row).FirstOrDefault(choices => choices.Count() == 1)?.First() is { } forced)
        {
            chosen.Add(forced);
            left.RemoveAll(pair => pair.Row == forced.Row || pair.Order == forced.Order);
        }
        return chosen.Count > 0 && chosen.Count == RowsIn(pairs).Length && chosen.Count == OrdersIn(pairs).Length ? chosen : null;
    }

    private static OrderRow[] RowsIn(Pair[] pairs) => [.. pairs.Select(pair => pair.Row).Distinct()];

    private static KnownOrder[] OrdersIn(Pair[] pairs) => [.. pairs.Select(pair => pair.Order).Distinct()];

    /// <summary>Nobody gives such an order a new date. With open quantities, one that only the plan has finished may still be listed.</summary>
    private bool IsClosed(KnownOrder order) => order.State == OrderState.Cancelled || (order.State == OrderState.Finished && (!_areOpen || order.Content.Pieces == 0));

    private void Match(Pair pair)
    {
        Matches[pair.Row] = pair.Order;
        _freeRows.Remove(pair.Row);
        _freeOrders.Remove(pair.Order);
    }

    private void MatchShifted()
    {
        foreach (var rows in _rows.GroupBy(row => row.Content.Mould))
        {
            var known = Array.FindAll(_known, order => order.Content.Mould == rows.Key);
            foreach (var pair in ShiftedCallOffs.Pair([.. rows], known).Select(each => new Pair(each.Row, each.Order)))
            {
                Match(pair);
                if (pair.HasOtherDate && (pair.Order.Matters || Array.Exists(known, other => other.Content == pair.Row.Content)))
                    Doubtful.Add((pair.Row, pair.Order));
            }
        }
    }

    private void MatchUnchanged()
    {
        // Without a date, a row like one that was deleted earlier is rather the next call-off than the same again.
        var known = _freeOrders.Where(order => order.State != OrderState.Deleted || order.Content.Date is not null).ToLookup(order => order.Content);
        int Claim(KnownOrder order) => _areOpen && order.State == OrderState.Waiting ? -1 : (int)order.State;
        foreach (var rows in _freeRows.GroupBy(row => row.Content).ToArray())
        {
            var kept = known[rows.Key].OrderBy(order => (Claim(order), !order.IsNamed)).Take(rows.Count()).ToHashSet();
            foreach (var (row, order) in rows.Zip(known[rows.Key].Where(kept.Contains)))
                Match(new Pair(row, order));
            if (!_areOpen && kept.Any(order => order.State == OrderState.Waiting))
                TakenAsDeleted.AddRange(known[rows.Key].Except(kept).Where(order => order.State == OrderState.Finished));
        }
    }

    private void MatchInPlace()
    {
        KnownOrder[] listed = [.. _known.Where(order => order is { State: not OrderState.Deleted, IsAdded: false, Content.Pieces: > 0 })];
        Pair[] places = [.. _rows.Zip(listed, (row, order) => new Pair(row, order))];
        if (listed.Length != _rows.Length || Array.Exists(places, place => Matches.GetValueOrDefault(place.Row, place.Order) != place.Order))
            return;
        var edited = Array.FindAll(places, place => !Matches.ContainsKey(place.Row));
        bool FitsBest(Pair pair) => IsPlausible(pair) && _freeOrders.TrueForAll(other => DistanceOf(pair with { Order = other }) >= DistanceOf(pair));
        if (edited.Length > 1 && !Array.TrueForAll(edited, FitsBest))
            return;
        foreach (var pair in edited.Where(pair => pair.Order.State <= OrderState.Waiting || (_areOpen && DistanceOf(pair) <= MostDistance)))
        {
            Match(pair);
            if (pair.Order.Matters && (!IsLikely(pair) || (_areOpen && pair.HasOtherDate)))
                Doubtful.Add((pair.Row, pair.Order));
        }
    }

    /// <summary>How much a row differs from an order; more than the most if it cannot be that one.</summary>
    private int DistanceOf(Pair pair)
    {
        var order = pair.Order;
        var isPossible = pair switch
        {
            { HasOtherMould: true } => order is { State: OrderState.Waiting, IsAdded: false } && !pair.HasOtherDate && !pair.HasOtherPieces,
            _ when IsClosed(order) || order.IsAdded => !pair.HasOtherDate && (order.Content.Date is not null || !pair.HasOtherPieces),
            _ => order.State != OrderState.Finished || !pair.HasOtherDate || (pair.Row.Content.Pieces < order.Content.Pieces && IsPlausible(pair)),
        };
        if (!isPossible)
            return int.MaxValue;
        var differences = (pair.HasOtherMould ? 1 : 0) + (pair.HasOtherDate ? 1 : 0) + (pair.HasOtherRest ? 1 : 0);
        if (!_areOpen)
            return (differences + (pair.HasOtherPieces ? 1 : 0)) * Difference;

        // That an order which was being made has as many open as before speaks for nothing.
        var havePiecesStayed = !pair.HasOtherPieces && (order.State == OrderState.Waiting || !pair.HasOtherDate);
        return differences * Difference + (havePiecesStayed ? 0 : DifferenceOfOpenPieces);
    }

    private void Settle(Pair[] rivals)
    {
        var (rows, orders) = (RowsIn(rivals), OrdersIn(rivals));
        if (!Array.Exists(orders, order => order.Matters))
        {
            foreach (var pair in rivals.OrderBy(DateShift).Where(pair => _freeRows.Contains(pair.Row) && _freeOrders.Contains(pair.Order)))
                Match(pair);
            return;
        }

        // With open quantities, the rows say what is left whichever orders they are.
        var isHarmless = _areOpen && !Array.Exists(orders, order => order.IsNamed || order.State == OrderState.Cancelled);
        var plausible = Array.Exists(orders, IsClosed) && !isHarmless ? [] : Array.FindAll(rivals, IsPlausible);
        var pairs = OnlyPairing(rivals) ?? OnlyPairing(plausible);
        if (pairs is null && isHarmless && RowsIn(plausible).Length <= 1)
            pairs = [.. plausible.OrderBy(pair => pair.Order.State).Take(1)];
        bool IsUnsure(Pair pair) => isHarmless ? pair.HasOtherDate && IsLikely(pair) && !IsPlausible(pair) : !IsLikely(pair);
        if (pairs is null || pairs.Exists(pair => pair.Order.Matters && IsUnsure(pair)))
        {
            Refuse(rows, orders);
            return;
        }
        foreach (var pair in pairs.Where(pair => !pair.Order.Matters || IsLikely(pair)))
        {
            Match(pair);
            if (pair.Order.Matters && (pair.HasOtherDate || (IsClosed(pair.Order) && !_areOpen)))
                Doubtful.Add((pair.Row, pair.Order));
        }
    }

    private static double DateShift(Pair pair) => pair.HasOtherDate ? Math.Abs(pair.Row.Content.Date - pair.Order.Content.Date ?? double.MaxValue) : 0;

    /// <summary>Whether no other order is due nearer to the row, and an open quantity has not grown.</summary>
    private bool IsPlausible(Pair pair) => (!_areOpen || pair.Row.Content.Pieces <= pair.Order.Content.Pieces)
        && (!pair.HasOtherDate || Array.TrueForAll(_known, other => other == pair.Order || DateShift(pair with { Order = other }) > DateShift(pair)));

    /// <summary>Whether something is left to know it by, and its date has passed no other row's.</summary>
    private bool IsLikely(Pair pair)
    {
        var (was, now) = (pair.Order.Content.Date, pair.Row.Content.Date);
        bool IsPassed(OrderRow row) => row.Content.Mould == pair.Row.Content.Mould && (row.Content.Date - was) * (row.Content.Date - now) < 0;
        return DistanceOf(pair) < (IsClosed(pair.Order) ? 2 * Difference : MostDistance) && !Matches.Keys.Any(IsPassed);
    }

    /// <summary>A new row that comes just as a closed order goes may be that order, changed; unless it is the next of its dates.</summary>
    private void CheckIsGone(KnownOrder order)
    {
        var latest = _known.Where(other => other.Content.Mould == order.Content.Mould).Max(other => other.Content.Date);
        bool MayBeIt(Pair pair) => !pair.HasOtherMould && (!pair.HasOtherPieces || (pair.Row.Content.Date is null && order.State == OrderState.Finished));
        var rows = _freeRows.FindAll(row => MayBeIt(new Pair(row, order)));
        if (_areOpen && order.State == OrderState.Finished)
            Doubtful.AddRange(rows.Where(row => row.Content.Pieces == order.Content.Pieces).Select(row => (row, order)));
        else if (rows.TrueForAll(row => row.Content.Date > latest))
            Doubtful.AddRange(rows.Select(row => (row, order)));
        else
            Refuse([.. rows], [order]);
    }

    private void Refuse(OrderRow[] rows, KnownOrder[] orders)
    {
        Ambiguous.Add((rows, orders));
        _freeRows.RemoveAll(rows.Contains);
        _freeOrders.RemoveAll(orders.Contains);
    }

    private sealed record Pair(OrderRow Row, KnownOrder Order)
    {
        public bool HasOtherMould => Row.Content.Mould != Order.Content.Mould;

        public bool HasOtherPieces => Row.Content.Pieces != Order.Content.Pieces;

        public bool HasOtherDate => Row.Content.Date != Order.Content.Date;

        public bool HasOtherRest => Row.Content.Rest != Order.Content.Rest;
    }
}
