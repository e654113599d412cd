using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FpspMm.Problems.Moulding;

/// <summary>Ascending times from 0 on, with a table of equal slices that finds a time among them in about one step.</summary>
internal readonly struct Marks
{
    private const int SlicesPerMark = 4;

    // Ends in a mark that never comes.
    private readonly double[] _times;
    private readonly int[] _firstInSlice;
    private readonly double _slicesPerUnit;
    private readonly double _lastSlice;

    public Marks(IEnumerable<double> times)
    {
        _times = [.. times, double.PositiveInfinity];
        var count = _times.Length - 1;
        _lastSlice = SlicesPerMark * count;
        _slicesPerUnit = count > 0 && _times[count - 1] > 1e-100 ? _lastSlice / _times[count - 1] : 0;
        _firstInSlice = new int[SlicesPerMark * count + 2];
        foreach (var time in _times.AsSpan(0, count))
            _firstInSlice[SliceOf(time) + 1]++;
        for (var slice = 1; slice < _firstInSlice.Length; slice++)
            _firstInSlice[slice] += _firstInSlice[slice - 1];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountBelow(double time)
    {
        var slice = SliceOf(time);
        var low = _firstInSlice[slice];
        var high = _firstInSlice[slice + 1];
        while (high - low > 1)
        {
            var middle = (low + high) >>> 1;
            if (_times[middle] < time)
                low = middle;
            else
                high = middle;
        }
        return low + (_times[low] < time ? 1 : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SliceOf(double time)
    {
        var slice = time * _slicesPerUnit;
        slice = slice < _lastSlice ? slice > 0 ? slice : 0 : _lastSlice;

        // A plain cast spends instructions on values out of range, which this is not.
        return Sse2.IsSupported ? Sse2.ConvertToInt32WithTruncation(Vector128.CreateScalarUnsafe(slice)) : (int)slice;
    }
}
