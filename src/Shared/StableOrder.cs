using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FpspMm;

/// <summary>
/// Sorts indices by keys, keeping equal keys in their order, so that no tie is broken by chance. Keys are dealt into buckets by value,
/// which takes about linear time and mispredicts far fewer branches than comparing. Keys that defy that fall back on O(n log n).
/// </summary>
internal static class StableOrder
{
    private const int LargestForInsertion = 16;
    private const int MostDeals = 4;

    public static int[] Of(ReadOnlySpan<double> keys)
    {
        var order = new int[keys.Length];
        var scratch = ArrayPool<int>.Shared.Rent(ScratchLength(keys.Length));
        Fill(keys, order, scratch);
        ArrayPool<int>.Shared.Return(scratch);
        return order;
    }

    /// <summary>Each deal keeps its buckets' starts while the next one runs, and the innermost step needs two numbers for a key.</summary>
    public static int ScratchLength(int count) => MostDeals * (count + 1) + 2 * count;

    /// <summary>
    /// Allocates nothing. The caller brings <see cref="ScratchLength"/> numbers, since a pool is emptied whenever memory is short.
    /// No key may be NaN.
    /// </summary>
    public static void Fill(ReadOnlySpan<double> keys, Span<int> order, Span<int> scratch)
    {
        for (var i = 0; i < order.Length; i++)
            order[i] = i;
        Deal(keys, order, scratch, MostDeals);
        FinishByInsertion(keys, order);
    }

    /// <summary>Leaves every index within a few places of where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Deal(ReadOnlySpan<double> keys, Span<int> order, Span<int> scratch, int dealsLeft)
    {
        var count = order.Length;
        if (count <= LargestForInsertion)
            return;
        double least = double.MaxValue, greatest = double.MinValue;
        foreach (var index in order)
        {
            var key = keys[index];
            if (double.IsFinite(key))
                (least, greatest) = (key < least ? key : least, key > greatest ? key : greatest);
        }
        var scale = (count - 1) / (greatest - least);
        if (dealsLeft == 0 || !(scale > 0 && double.IsFinite(scale)))
        {
            SortByComparing(keys, order, scratch);
            return;
        }

        var starts = scratch[..(count + 1)];
        var rest = scratch[starts.Length..];
        var undealt = rest[..count];
        var bucketOf = rest.Slice(count, count);
        order.CopyTo(undealt);
        starts.Clear();
        for (var i = 0; i < undealt.Length; i++)
        {
            var place = (keys[undealt[i]] - least) * scale;
            starts[bucketOf[i] = place >= count - 1 ? count - 1 : place > 0 ? (int)place : 0]++;
        }
        for (var bucket = 1; bucket < starts.Length; bucket++)
            starts[bucket] += starts[bucket - 1];
        for (var i = count - 1; i >= 0; i--)
            order[--starts[bucketOf[i]]] = undealt[i];
        for (var bucket = 0; bucket < count; bucket++)
        {
            if (starts[bucket + 1] - starts[bucket] > LargestForInsertion)
                Deal(keys, order[starts[bucket]..starts[bucket + 1]], rest, dealsLeft - 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FinishByInsertion(ReadOnlySpan<double> keys, Span<int> order)
    {
        for (var i = 1; i < order.Length; i++)
        {
            var (index, key, place) = (order[i], keys[order[i]], i);
            for (; place > 0 && keys[order[place - 1]] > key; place--)
                order[place] = order[place - 1];
            order[place] = index;
        }
    }

    private static void SortByComparing(ReadOnlySpan<double> keys, Span<int> order, Span<int> scratch)
    {
        var sorted = MemoryMarshal.Cast<int, double>(scratch)[..order.Length];
        for (var i = 0; i < sorted.Length; i++)
            sorted[i] = keys[order[i]];
        if (sorted.ContainsAnyExcept(sorted[0]))
        {
            sorted.Sort(order);
            for (int start = 0, length; start < order.Length; start += length)
            {
                length = sorted[start..].IndexOfAnyExcept(sorted[start]) is var next and > 0 ? next : order.Length - start;
                order.Slice(start, length).Sort();
            }
        }
    }
}
