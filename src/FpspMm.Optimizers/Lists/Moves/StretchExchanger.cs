namespace FpspMm.Optimizers;

/// <summary>Items that follow each other in a list. One of no length is a gap.</summary>
internal readonly record struct Stretch(int List, int Start, int Length)
{
    /// <summary>Whether it is to be put down back to front.</summary>
    public bool IsReversed { get; init; }

    public int End => Start + Length;
}

/// <summary>Lets two stretches change places, which is all that the small moves do. Lists are written only if the move may be accepted.</summary>
internal sealed class StretchExchanger(ListDraft draft, PlacePicker places)
{
    private readonly ItemLists _lists = draft.Lists;
    private readonly ListTotals _totals = draft.Totals;
    private readonly int[] _firstItems = new int[draft.Lists.ItemCount];
    private readonly int[] _secondItems = new int[draft.Lists.ItemCount];
    private readonly double[] _firstRow = new double[draft.Totals.RowLength];
    private readonly double[] _secondRow = new double[draft.Totals.RowLength];
    private readonly double[] _oldRow = new double[draft.Totals.RowLength];

    /// <summary>False if they overlap, or if the outcome is no different, breaks the constraints further or passes the limit.</summary>
    public bool Try(Stretch first, Stretch second, double limit)
    {
        if (first.List != second.List)
            return TryBetween(first, second, limit);
        if (!draft.Problem.OrderMatters)
            return false;
        return first.End <= second.Start ? TryWithin(first, second, limit) : second.End <= first.Start && TryWithin(second, first, limit);
    }

    private bool TryWithin(Stretch early, Stretch late, double limit)
    {
        var list = early.List;
        var old = _lists[list];
        var items = _firstItems.AsSpan(0, old.Length);
        old.CopyTo(items);
        Copy(late, items[early.Start..]);
        old[early.End..late.Start].CopyTo(items[(early.Start + late.Length)..]);
        Copy(early, items[(late.End - early.Length)..]);
        if (items.SequenceEqual(old))
            return false;
        _totals.Score(list, items, _firstRow);
        if (IsHopeless(_firstRow[^1] - _totals.Violations[list], draft.Cost.With(list, _firstRow), limit))
            return false;
        draft.Write(list, items, _firstRow);
        return true;
    }

    private bool TryBetween(Stretch first, Stretch second, double limit)
    {
        if (first.Length + second.Length == 0)
            return false;

        // The list that grows is the likelier to break a constraint, and then the other need not be scored.
        if (first.Length > second.Length)
            (first, second) = (second, first);
        var violation = _totals.Violations[first.List] + _totals.Violations[second.List];
        var firstItems = Replace(first, second, _firstItems);
        _totals.Score(first.List, firstItems, _firstRow);
        if (_firstRow[^1] > violation && !places.IsProbe(limit))
            return false;
        var secondItems = Replace(second, first, _secondItems);
        _totals.Score(second.List, secondItems, _secondRow);

        _totals.Get(first.List, _oldRow);
        draft.SetRow(first.List, _firstRow);
        var cost = draft.Cost.With(second.List, _secondRow);
        draft.SetRow(first.List, _oldRow);
        if (IsHopeless(_firstRow[^1] + _secondRow[^1] - violation, cost, limit))
            return false;
        draft.Write(first.List, firstItems, _firstRow);
        draft.Write(second.List, secondItems, _secondRow);
        return true;
    }

    private bool IsHopeless(double addedViolation, double cost, double limit) =>
        addedViolation > 0 ? !places.IsProbe(limit) : addedViolation == 0 && cost > limit;

    private Span<int> Replace(Stretch leaving, Stretch coming, Span<int> items)
    {
        var old = _lists[leaving.List];
        old[..leaving.Start].CopyTo(items);
        Copy(coming, items[leaving.Start..]);
        old[leaving.End..].CopyTo(items[(leaving.Start + coming.Length)..]);
        return items[..(old.Length - leaving.Length + coming.Length)];
    }

    private void Copy(Stretch stretch, Span<int> target)
    {
        _lists[stretch.List].Slice(stretch.Start, stretch.Length).CopyTo(target);
        if (stretch.IsReversed)
            target[..stretch.Length].Reverse();
    }
}
