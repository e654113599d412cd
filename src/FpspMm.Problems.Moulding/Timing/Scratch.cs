namespace FpspMm.Problems.Moulding;

/// <summary>One reusable buffer of each type for each thread, so that evaluations allocate nothing.</summary>
internal static class Scratch<T>
    where T : unmanaged
{
    [ThreadStatic]
    private static AlignedArray<T>? t_buffer;

    /// <summary>A buffer with stale content, valid until this thread next takes one of this type.</summary>
    public static Span<T> Take(int length) => (t_buffer is { } buffer && buffer.Length >= length ? buffer : t_buffer = new(length)).Span[..length];
}
