namespace FpspMm;

/// <summary>Sorts indices by keys, keeping equal keys in their order, so that no tie is broken by chance.</summary>
internal static class StableOrder
{
    public static int[] Of(ReadOnlySpan<double> keys)
    {
        var sorted = keys.ToArray();
        var order = new int[keys.Length];
        for (var i = 0; i < order.Length; i++)
            order[i] = i;
        Array.Sort(sorted, order);
        for (int start = 0, end; start < order.Length; start = end)
        {
            for (end = start + 1; end < order.Length && sorted[end] == sorted[start];)
                end++;
            if (end - start > 1)
                Array.Sort(order, start, end - start);
        }
        return order;
    }
}
