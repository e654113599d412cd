using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Adds what rules make of some facts to their values.</summary>
internal delegate void Asking<TFacts>(in TFacts facts, Span<double> values);

/// <summary>The facts of each lot or job, and what the rules make of them: as accepted, and as a move has changed them.</summary>
/// <param name="capacity">The items that there are at first.</param>
/// <param name="width">The values of each.</param>
/// <param name="ask">Is called only for facts that have changed.</param>
internal sealed class Account<TFacts>(int capacity, int width, Asking<TFacts> ask)
    where TFacts : struct, IEquatable<TFacts>
{
    private readonly List<int> _changed = new(capacity);
    private Item[] _items = new Item[capacity];

    // For each item its accepted values, and then those after the move.
    private double[] _values = new double[2 * width * capacity];

    public ref readonly TFacts FactsOf(int id) => ref _items[id].Accepted;

    public Span<double> ValuesOf(int id) => _values.AsSpan(2 * width * id, width);

    public void Clear()
    {
        _changed.Clear();
        Array.Clear(_items);
        Array.Clear(_values);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(int id, in TFacts facts)
    {
        ref var item = ref ItemAt(id);
        if (item.Change == Change.None ? item.Exists && item.Accepted.Equals(facts) : item.Change == Change.Priced && item.Tried.Equals(facts))
            return;
        Mark(id, Change.Noted);
        item.Tried = facts;
    }

    public void Remove(int id)
    {
        Mark(id, Change.Removed);
        TriedValuesOf(id).Clear();
    }

    /// <summary>Adds the differences that the move makes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddChanges(Span<double> sums)
    {
        foreach (var id in _changed)
        {
            ref var item = ref _items[id];
            var accepted = ValuesOf(id);
            var tried = TriedValuesOf(id);
            if (item.Change == Change.Noted)
            {
                tried.Clear();
                ask(item.Tried, tried);
                item.Change = Change.Priced;
            }
            for (var slot = 0; slot < tried.Length; slot++)
                sums[slot] += tried[slot] - accepted[slot];
        }
    }

    /// <summary>Adds every item as the move leaves it, once its changes are priced.</summary>
    public void AddAll(Span<double> sums)
    {
        for (var id = 0; id < _items.Length; id++)
        {
            var values = _items[id].Change == Change.None ? ValuesOf(id) : TriedValuesOf(id);
            for (var slot = 0; slot < values.Length; slot++)
                sums[slot] += values[slot];
        }
    }

    /// <summary>Accepts the changes, once they are priced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Keep()
    {
        foreach (var id in _changed)
        {
            ref var item = ref _items[id];
            item.Accepted = item.Tried;
            item.Exists = item.Change != Change.Removed;
            TriedValuesOf(id).CopyTo(ValuesOf(id));
        }
        Undo();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Undo()
    {
        foreach (var id in _changed)
            _items[id].Change = Change.None;
        _changed.Clear();
    }

    private Span<double> TriedValuesOf(int id) => _values.AsSpan((2 * id + 1) * width, width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Mark(int id, Change change)
    {
        ref var item = ref ItemAt(id);
        if (item.Change == Change.None)
            _changed.Add(id);
        item.Change = change;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Item ItemAt(int id)
    {
        if (id >= _items.Length)
        {
            Array.Resize(ref _items, 2 * id);
            Array.Resize(ref _values, 2 * width * _items.Length);
        }
        return ref _items[id];
    }

    private enum Change : byte
    {
        None,
        Noted,
        Priced,
        Removed,
    }

    private struct Item
    {
        public TFacts Accepted;
        public TFacts Tried;
        public bool Exists;
        public Change Change;
    }
}
