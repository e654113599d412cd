namespace FpspMm.Optimizers;

/// <summary>Lists that can be rewritten, which know where each item is and which of them are empty.</summary>
internal sealed class ItemLists(int itemCount, int listCount)
{
    public const int Nowhere = -1;

    private readonly int[][] _items = [.. Enumerable.Repeat<int[]>([], listCount)];
    private readonly int[] _lengths = new int[listCount];
    private readonly (int List, int Place)[] _where = new (int, int)[itemCount];

    // All lists, those in use first, and where each stands among them.
    private readonly int[] _byUse = new int[listCount];
    private readonly int[] _rank = new int[listCount];

    public int ItemCount => itemCount;

    public int Count => listCount;

    public int UsedCount { get; private set; }

    public ReadOnlySpan<int> this[int list] => _items[list].AsSpan(0, _lengths[list]);

    public int LengthOf(int list) => _lengths[list];

    public int ListOf(int item) => _where[item].List;

    public int PlaceOf(int item) => _where[item].Place;

    /// <summary>The lists in use have the ranks below <see cref="UsedCount"/>, and the empty ones the rest.</summary>
    public int AtRank(int rank) => _byUse[rank];

    public int DrawEmpty(RandomSource random) => _byUse[UsedCount + random.Next(listCount - UsedCount)];

    public void Load(int[][] lists)
    {
        Array.Clear(_lengths);
        Array.Fill(_where, (Nowhere, 0));
        UsedCount = 0;
        for (var list = 0; list < listCount; list++)
            _byUse[list] = _rank[list] = list;
        for (var list = 0; list < listCount; list++)
            Write(list, lists[list]);
    }

    /// <summary>An item that this leaves out must be written to another list, or be marked by <see cref="Unplace"/>.</summary>
    public void Write(int list, ReadOnlySpan<int> items)
    {
        if (items.Length > _items[list].Length)
            _items[list] = new int[Math.Min(itemCount, 2 * items.Length)];
        if (_lengths[list] == 0 && !items.IsEmpty)
            MoveToRank(list, UsedCount++);
        else if (_lengths[list] > 0 && items.IsEmpty)
            MoveToRank(list, --UsedCount);
        items.CopyTo(_items[list]);
        _lengths[list] = items.Length;
        for (var place = 0; place < items.Length; place++)
            _where[items[place]] = (list, place);
    }

    public void Unplace(int item) => _where[item].List = Nowhere;

    public int[][] ToArrays()
    {
        var lists = new int[listCount][];
        for (var list = 0; list < listCount; list++)
            lists[list] = this[list].ToArray();
        return lists;
    }

    private void MoveToRank(int list, int rank)
    {
        var other = _byUse[rank];
        (_byUse[rank], _byUse[_rank[list]]) = (list, other);
        (_rank[other], _rank[list]) = (_rank[list], rank);
    }
}
