using System.Buffers;
using System.Runtime;

namespace FpspMm.Problems.Moulding.Tests;

/// <summary>Counts the bytes that code allocates on this thread, the same on every run.</summary>
internal readonly struct AllocationMeter
{
    private const int SmallestPooledArray = 16;
    private const int LargestDrainedArray = 8192;

    private readonly long _before;

    private AllocationMeter(long before) => _before = before;

    /// <summary>What has been allocated since the start.</summary>
    public long Bytes => GC.GetAllocatedBytesForCurrentThread() - _before;

    public static AllocationMeter Start()
    {
        // A background collection takes back the thread's unused allocation buffer, and counts those up to 8 KB as allocated.
        Assert.That(GCSettings.LatencyMode, Is.EqualTo(GCLatencyMode.Batch), "Background collections must be off.");
        // The runtime empties its pools when the machine is short of memory. Code that leans on them must fail always, not by chance.
        Drain<int>();
        Drain<double>();
        return new AllocationMeter(GC.GetAllocatedBytesForCurrentThread());
    }

    private static void Drain<T>()
    {
        for (var length = SmallestPooledArray; length <= LargestDrainedArray; length *= 2)
            _ = ArrayPool<T>.Shared.Rent(length);
    }
}
