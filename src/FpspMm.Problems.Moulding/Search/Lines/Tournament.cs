using System.Numerics;
using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Which of a fixed number of times is the earliest, as they change. Of equal ones the first wins.</summary>
internal sealed class Tournament
{
    private readonly int _size;
    private readonly double[] _times;

    // A binary tree, with the root at 1 and the entrants from _size on.
    private readonly int[] _winners;

    public Tournament(int count)
    {
        _size = (int)BitOperations.RoundUpToPowerOf2((uint)count);
        _times = new double[_size];
        _winners = new int[2 * _size];
        Array.Fill(_times, double.PositiveInfinity);
        for (var node = 2 * _size - 1; node > 0; node--)
            _winners[node] = node >= _size ? node - _size : _winners[2 * node];
    }

    public int Winner => _winners[1];

    public double WinningTime => _times[Winner];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int entrant, double time)
    {
        var times = _times;
        var winners = _winners;
        times[entrant] = time;
        for (var node = (_size + entrant) >> 1; node > 0; node >>= 1)
            winners[node] = winners[2 * node + (times[winners[2 * node + 1]] < times[winners[2 * node]] ? 1 : 0)];
    }
}
