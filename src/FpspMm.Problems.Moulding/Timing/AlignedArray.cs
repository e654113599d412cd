using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// An array on whole cache lines of its own. .NET aligns arrays to 8 bytes, where every other vector straddles two lines and is
/// slow to store and read back.
/// </summary>
internal sealed class AlignedArray<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    private readonly byte[] _bytes;
    private readonly int _offset;

    public AlignedArray(int length)
    {
        Length = length;
        _bytes = GC.AllocateArray<byte>(checked(length * Unsafe.SizeOf<T>() + 2 * CacheLine), pinned: true);
        _offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_bytes, 0) & (CacheLine - 1));
    }

    public int Length { get; }

    public Span<T> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref Unsafe.As<byte, T>(ref _bytes[_offset]), Length);
    }

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Span[index];
    }

    /// <summary>A longer array that starts with this one's items.</summary>
    public AlignedArray<T> Grown(int length)
    {
        var grown = new AlignedArray<T>(length);
        Span.CopyTo(grown.Span);
        return grown;
    }
}
