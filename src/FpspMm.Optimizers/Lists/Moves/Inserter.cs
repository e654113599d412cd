namespace FpspMm.Optimizers;

/// <summary>
/// Puts items that are in no list where they break the constraints least, and then cost least. Each place costs a list's scoring, so
/// it tries only those beside an item's neighbours or, if none are known, those of a few lists.
/// </summary>
internal sealed class Inserter(ListDraft draft)
{
    // The search for a place ends when so many have kept the constraints, or so many have been tried.
    private const int NearPlacesWanted = 12;
    private const int AnyPlacesWanted = 48;
    private const int MostPlaces = 96;

    // In very long lists a few places must do, or one start would take seconds. Work is in items scored.
    private const int FewestPlacesWanted = 4;
    private const int MostWork = 4096;

    private const int MostPlacesOfAList = 32;
    private const int FarLists = 2;

    // Passing over a place now and then keeps a greedy choice from being made every time.
    private const double ChanceOfBlink = 0.01;

    private const double ChanceOfLargestFirst = 0.4;
    private const double ChanceOfSmallestFirst = 0.1;

    private readonly ItemLists _lists = draft.Lists;
    private readonly ItemFacts _facts = draft.Problem.Facts;
    private readonly bool _orderMatters = draft.Problem.OrderMatters;
    private readonly int[] _items = new int[draft.Lists.ItemCount];
    private readonly double[] _keys = new double[draft.Lists.ItemCount];
    private readonly double[] _row = new double[draft.Totals.RowLength];
    private readonly double[] _bestRow = new double[draft.Totals.RowLength];

    // A gap is named by the item after it or, at a list's end, by the item count plus the list. These hold the last turn that tried it.
    private readonly long[] _turnOfGap = new long[draft.Lists.ItemCount + draft.Lists.Count];
    private readonly (long Turn, double AddedViolation, bool IsFull)[] _visits = new (long, double, bool)[draft.Lists.Count];
    private long _turn;
    private long _workLimit;
    private int _item;
    private int _tried;
    private int _fitting;
    private (int List, int Place, double AddedViolation, double Cost) _best;

    public void InsertAll(Span<int> items, RandomSource random)
    {
        Order(items, random);
        foreach (var item in items)
        {
            FindPlace(item, random);
            draft.Write(_best.List, With(_best.List, _best.Place), _bestRow);
        }
    }

    private void Order(Span<int> items, RandomSource random)
    {
        random.Shuffle(items);
        var draw = random.NextDouble();
        if (draw >= ChanceOfLargestFirst + ChanceOfSmallestFirst)
            return;
        var sizes = _facts.Sizes[random.Next(_facts.Sizes.Length)];
        for (var i = 0; i < items.Length; i++)
            _keys[i] = draw < ChanceOfLargestFirst ? -sizes[items[i]] : sizes[items[i]];
        _keys.AsSpan(0, items.Length).Sort(items);
    }

    private void FindPlace(int item, RandomSource random)
    {
        _turn++;
        _item = item;
        _workLimit = draft.Totals.Work + MostWork;
        _tried = _fitting = 0;
        if (_facts.Neighbours is { } neighbours)
            TryBeside(neighbours[item], random);
        else
            TryChangedLists(random);
        if (_facts.Neighbours is null || _fitting == 0)
            TryOtherLists(random);
        else
            TryFarEnds(random);
        if (_lists.UsedCount < _lists.Count)
            TryEmptyLists(random);
    }

    private void TryBeside(int[] neighbours, RandomSource random)
    {
        foreach (var neighbour in neighbours)
        {
            var list = _lists.ListOf(neighbour);
            if (list == ItemLists.Nowhere)
                continue;
            TryPlace(list, _lists.PlaceOf(neighbour), random);
            TryPlace(list, _lists.PlaceOf(neighbour) + 1, random);
            if (_fitting >= NearPlacesWanted)
                return;
        }
    }

    /// <summary>A list's ends may suit an item that is near none of its items, as a stop by the depot suits any route.</summary>
    private void TryFarEnds(RandomSource random)
    {
        for (var i = 0; i < FarLists; i++)
        {
            var list = _lists.ListOf(random.Next(_lists.ItemCount));
            if (list != ItemLists.Nowhere)
                TryPlace(list, random.Chance(0.5) ? 0 : _lists.LengthOf(list), random);
        }
    }

    /// <summary>A ruin has made room in these.</summary>
    private void TryChangedLists(RandomSource random)
    {
        for (var i = draft.ChangedCount - 1; i >= 0 && _tried < MostPlaces; i--)
            TryList(draft.Changed(i), random);
    }

    private void TryOtherLists(RandomSource random)
    {
        var used = _lists.UsedCount;
        var first = used > 0 ? random.Next(used) : 0;
        for (var i = 0; i < used && _fitting < AnyPlacesWanted && (_tried < MostPlaces || i < FarLists); i++)
            TryList(_lists.AtRank((first + i) % used), random);
    }

    /// <summary>Lists may differ, so it goes on while they refuse the item.</summary>
    private void TryEmptyLists(RandomSource random)
    {
        var empty = _lists.Count - _lists.UsedCount;
        var first = random.Next(empty);
        for (var i = 0; i < Math.Min(empty, MostPlaces) && (i == 0 || _fitting == 0); i++)
            TryPlace(_lists.AtRank(_lists.UsedCount + (first + i) % empty), 0, random);
    }

    private void TryList(int list, RandomSource random)
    {
        var gaps = _orderMatters ? _lists.LengthOf(list) + 1 : 1;
        var first = gaps > MostPlacesOfAList ? random.Next(gaps) : 0;
        for (var i = 0; i < Math.Min(gaps, MostPlacesOfAList); i++)
            TryPlace(list, (first + i) % gaps, random);
    }

    private void TryPlace(int list, int place, RandomSource random)
    {
        ref var visit = ref _visits[list];
        var isVisited = visit.Turn == _turn;
        var isTooDear = _fitting >= FewestPlacesWanted && draft.Totals.Work > _workLimit && _lists.LengthOf(list) > 0;
        if (isTooDear || (isVisited && (visit.IsFull || !_orderMatters)))
            return;
        var old = _lists[list];
        ref var turnOfGap = ref _turnOfGap[place < old.Length ? old[place] : _lists.ItemCount + list];
        if (turnOfGap == _turn)
            return;
        turnOfGap = _turn;
        if (_fitting > 0 && random.Chance(ChanceOfBlink))
            return;

        draft.Totals.Score(list, With(list, place), _row);
        var added = _row[^1] - draft.Totals.Violations[list];

        // If two places break the constraints by just as much, the order is not the cause, and no other place will do.
        visit = (_turn, added, IsFull: isVisited && added > 0 && added == visit.AddedViolation);
        _fitting += added <= 0 ? 1 : 0;
        var isFirst = ++_tried == 1;
        if (!isFirst && added > _best.AddedViolation)
            return;
        var cost = draft.Cost.With(list, _row);
        if (isFirst || added < _best.AddedViolation || cost < _best.Cost || double.IsNaN(_best.Cost))
        {
            _best = (list, place, added, cost);
            _row.AsSpan().CopyTo(_bestRow);
        }
    }

    private ReadOnlySpan<int> With(int list, int place)
    {
        var old = _lists[list];
        old[..place].CopyTo(_items);
        _items[place] = _item;
        old[place..].CopyTo(_items.AsSpan(place + 1));
        return _items.AsSpan(0, old.Length + 1);
    }
}
