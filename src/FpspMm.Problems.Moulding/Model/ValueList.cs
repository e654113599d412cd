using System.Collections;
using System.Collections.ObjectModel;

namespace FpspMm.Problems.Moulding;

/// <summary>An immutable copy of a list that compares by its items, so that records which hold one do too.</summary>
internal sealed class ValueList<T>(IEnumerable<T> items) : IReadOnlyList<T>
{
    private readonly T[] _items = [.. items ?? throw new ArgumentNullException(nameof(items))];

    public int Count => _items.Length;

    public T this[int index] => _items[index];

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)_items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override bool Equals(object? obj) => obj is ValueList<T> other && _items.SequenceEqual(other._items);

    public override int GetHashCode() => _items.Aggregate(0, HashCode.Combine);

    public override string ToString() => $"[{string.Join(", ", _items)}]";
}

internal static class ValueList
{
    public static IReadOnlyList<T> Of<T>(IEnumerable<T> items) => items as ValueList<T> ?? new ValueList<T>(items);

    public static IReadOnlyList<T>? OrNull<T>(IEnumerable<T>? items) => items is null ? null : Of(items);
}

/// <summary>The same for values by id.</summary>
internal sealed class ValueMap<T>(IEnumerable<KeyValuePair<string, T>> pairs) : ReadOnlyDictionary<string, T>(pairs.ToDictionary())
{
    public static ValueMap<T> None { get; } = new([]);

    public override bool Equals(object? obj) => obj is ValueMap<T> other && Count == other.Count && !this.Except(other).Any();

    public override int GetHashCode() => this.Aggregate(0, (hash, pair) => hash ^ HashCode.Combine(pair.Key, pair.Value));

    public override string ToString() => $"[{string.Join(", ", this.Select(pair => $"{pair.Key}: {pair.Value}"))}]";
}

internal static class ValueMap
{
    public static IReadOnlyDictionary<string, T> Of<T>(IEnumerable<KeyValuePair<string, T>> pairs) => pairs as ValueMap<T> ?? new ValueMap<T>(pairs);

    public static IReadOnlyDictionary<string, T>? OrNull<T>(IEnumerable<KeyValuePair<string, T>>? pairs) => pairs is null ? null : Of(pairs);
}
