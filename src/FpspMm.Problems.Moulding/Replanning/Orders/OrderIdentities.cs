using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// Gives each order of a newer description of the plant the id that it has in the plan, or a new one. An id that depends on its row's
/// position says nothing, so such rows go by their content.
/// </summary>
internal sealed class OrderIdentities
{
    private readonly Dictionary<string, string> _ids = [];
    private readonly Dictionary<string, KnownOrder> _known;
    private readonly HashSet<string> _taken;
    private readonly HashSet<string> _made;
    private readonly Shop _shop;
    private readonly bool _areOpen;
    private readonly List<string> _warnings;
    private readonly Faults _faults;

    public OrderIdentities(MouldingInstance plant, PlantHistory history, KnownOrder[] known, List<string> warnings, Faults faults)
    {
        _known = known.ToDictionary(order => order.Id);
        _made = [.. history.Runs.Where(run => !run.IsOfEarlierOrder).Select(run => run.Job)];
        _taken = [.. _known.Keys, .. history.Runs.Select(run => run.Job), .. history.Cancelled];
        _shop = plant.Shop;
        _areOpen = plant.HasOpenQuantities;
        _warnings = warnings;
        _faults = faults;
        OrderRow[] rows = [.. OrderRow.Apart(plant.Jobs).Select(order => new OrderRow(order))];
        AreRenumbered = OrderNumbers.CountRows(plant.Jobs) && HaveMoved(rows, known);
        var orders = known.ToLookup(order => GroupOf(order.Id));
        var cancelled = history.Cancelled.Except(_known.Keys).ToLookup(GroupOf);
        foreach (var group in rows.GroupBy(row => GroupOf(row.Id)))
            Identify([.. group], [.. orders[group.Key]], [.. cancelled[group.Key]]);
    }

    /// <summary>Whether the ids only count the rows, and have come to stand beside other orders.</summary>
    public bool AreRenumbered { get; }

    /// <summary>The plan's id for one of the plant.</summary>
    public string this[string id] => _ids[id];

    /// <summary>What a fault advises.</summary>
    public static string Settle(string id) =>
        $"Give each row of that number its id in the plan, with {Quote(OrderNumbers.CallOff(OrderNumbers.Of(id), 1))} for {Quote(OrderNumbers.Of(id))}, "
        + "and a new row a count that the plan does not have.";

    /// <summary>The same for all ids that may change places.</summary>
    public string GroupOf(string id) => AreRenumbered ? "" : OrderNumbers.Of(id);

    private static bool HaveMoved(OrderRow[] rows, KnownOrder[] known)
    {
        var ids = known.ToLookup(order => order.Content, order => order.Id);
        return Array.Exists(rows, row => ids.Contains(row.Content) && !ids[row.Content].Contains(row.Id));
    }

    /// <summary>The rows that a table has counted: the bare number, and each next count. Any other count was typed.</summary>
    private static OrderRow[] Counted(OrderRow[] rows)
    {
        var number = OrderNumbers.Of(rows[0].Id);
        var ids = rows.Select(row => row.Id).ToHashSet();
        var counted = Enumerable.Range(2, rows.Length).Select(count => OrderNumbers.CallOff(number, count)).Prepend(number).TakeWhile(ids.Contains).ToHashSet();
        return Array.FindAll(rows, row => counted.Contains(row.Id));
    }

    /// <param name="rows">Those of one number.</param>
    /// <param name="known">The orders of that number.</param>
    /// <param name="cancelled">Those of which only the id is known.</param>
    private void Identify(OrderRow[] rows, KnownOrder[] known, string[] cancelled)
    {
        if (rows is [var only] && !AreRenumbered && !IsNextCallOff(only) && known.Select(order => order.Id).Concat(cancelled).All(id => id == only.Id))
        {
            _ids[only.Id] = only.Id;
            CheckIsSame(only, isCancelled: cancelled.Length > 0);
            return;
        }
        var counted = AreRenumbered ? rows : Counted(rows);
        var typed = rows.Except(counted).ToDictionary(row => row.Id, row => TypedId(row.Id));
        foreach (var (row, id) in typed)
            _taken.Add(_ids[row] = id);
        var matching = new RowMatching(counted, [.. known.ExceptBy(typed.Values, order => order.Id)], _areOpen);
        foreach (var (row, order) in matching.Matches)
            _ids[row.Id] = order.Id;

        OrderRow[] others = [.. counted.Except(matching.Matches.Keys).Except(matching.Ambiguous.SelectMany(each => each.Rows))];
        string[] unplaced = [.. cancelled.Except(typed.Values)];
        if (unplaced.Length > 0 && others.Length > 0)
            PlaceCancelled(others, unplaced, hasMoved: matching.Matches.Count < known.Length || others.Length != unplaced.Length);
        foreach (var row in others.Where(row => !_ids.ContainsKey(row.Id)).OrderBy(row => _taken.Contains(row.Id)).ToArray())
            _ids[row.Id] = NewId(row.Id);
        Report(matching, rows);
        WarnOfTwins(others, rows);
    }

    /// <summary>A shorter list that is pasted over a longer one leaves old rows at the bottom.</summary>
    private void WarnOfTwins(OrderRow[] newRows, OrderRow[] rows)
    {
        var alike = rows.ToLookup(row => (OrderNumbers.Of(row.Id), row.Content.Mould, row.Content.Date));
        foreach (var row in newRows.Where(row => _areOpen || row.Content.Date is not null))
        {
            if (alike[(OrderNumbers.Of(row.Id), row.Content.Mould, row.Content.Date)].FirstOrDefault(other => other != row) is not { } twin)
                continue;
            _warnings.Add($"{Place(row)}: {Describe(row)} and {Describe(twin)} have the same number and date, and the new {Quote(_ids[row.Id])} is "
                + "planned as well. If one is left over from an earlier list, delete it and replan.");
        }
    }

    /// <summary>More pieces are open than a finished order had left, and for another date.</summary>
    private bool IsNextCallOff(OrderRow row) => _areOpen && _known.GetValueOrDefault(row.Id) is { State: OrderState.Finished, Content: var before }
        && row.Content.Date != before.Date && row.Content.Pieces >= before.Pieces;

    private string TypedId(string id)
    {
        var number = OrderNumbers.Of(id);
        return id == OrderNumbers.CallOff(number, 1) && !_taken.Contains(id) && _taken.Contains(number) ? number : id;
    }

    private string NewId(string id)
    {
        var number = OrderNumbers.Of(id);
        for (var count = 2; _taken.Contains(id); count++)
            id = OrderNumbers.CallOff(number, count);
        _taken.Add(id);
        return id;
    }

    private void PlaceCancelled(OrderRow[] rows, string[] cancelled, bool hasMoved)
    {
        if (!hasMoved && rows.Select(row => row.Id).ToHashSet().SetEquals(cancelled))
        {
            foreach (var row in rows)
                _ids[row.Id] = row.Id;
            return;
        }
        _faults.Add(Place(rows[0]), $"{string.Join(" or ", rows.Select(Describe))} may be the cancelled {Quote(cancelled[0])}, or new. {Settle(cancelled[0])}");
    }

    /// <summary>A number with one row keeps its id, though the row may be its next call-off.</summary>
    private void CheckIsSame(OrderRow row, bool isCancelled)
    {
        var order = _known.GetValueOrDefault(row.Id);
        var hasNewDate = order is not null && order.Content.Date != row.Content.Date;
        var credit = $"and what was made of it comes off its {Count(row.Content.Pieces, "piece")}";
        var doubt = order?.State switch
        {
            null or OrderState.Cancelled when isCancelled || hasNewDate => "was cancelled, so its row is not planned and may be deleted",
            null or OrderState.Deleted when !_areOpen && _made.Contains(row.Id) => $"is listed again, {credit}",
            OrderState.Finished when !_areOpen && hasNewDate => $"is finished and has a new date, {credit}",
            _ => null,
        };
        if (doubt is not null)
            _warnings.Add($"{Place(row)}: it {doubt}. If it is a new call-off, number it {Quote(NewId(row.Id))}.");
    }

    private void Report(RowMatching matching, OrderRow[] rows)
    {
        foreach (var (unsure, orders) in matching.Ambiguous)
        {
            _faults.Add(Place(unsure[0]), $"{List(unsure.Select(Describe), "and")} may be {List(orders.Select(Describe), "or")}, or new; "
                + $"that decides what is left to make. {Settle(orders[0].Id)}");
        }
        foreach (var (row, order) in matching.Doubtful.DistinctBy(each => each.Row).Where(each => _ids.ContainsKey(each.Row.Id)))
        {
            var taken = _ids[row.Id] == order.Id ? Describe(order) : $"the new {Quote(_ids[row.Id])}, and not as {Describe(order)}";
            _warnings.Add($"{Place(row)}: {Describe(row)} is taken as {taken}. Is that wrong? {Settle(order.Id)}");
        }
        foreach (var order in matching.TakenAsDeleted)
            _warnings.Add($"{Place(rows[0])}: of rows that are alike, the one that is gone is taken to be {Describe(order)}. Is that wrong? {Settle(order.Id)}");
    }

    private static string List(IEnumerable<string> items, string word)
    {
        const int LongestList = 1000;
        return Shorten(string.Join($" {word} ", items), LongestList);
    }

    private static string Place(OrderRow row) => $"the plant's order {Quote(OrderNumbers.Of(row.Id))}";

    private string Describe(OrderContent content) => Count(content.Pieces, "piece") + (content.Date is { } date ? $" for {Moments.Text(_shop, date)}" : "");

    private string Describe(OrderRow row) => $"its row {Quote(row.Id)} ({Describe(row.Content)})";

    private string Describe(KnownOrder order) => $"the plan's {Quote(order.Id)} ({Describe(order.Content)}, {Words.Of(order.State)})";
}
