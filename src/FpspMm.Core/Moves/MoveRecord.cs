using System.Runtime.InteropServices;

namespace FpspMm;

/// <summary>What each kind of move has lately cost and gained, and how often it therefore deserves to be drawn.</summary>
internal sealed class MoveRecord(int kinds)
{
    // Beyond either count, all that is known is halved, since what pays changes as a search cools.
    private const double MostRewards = 2_000;
    private const double MostTries = 200_000;

    // Each kind is credited with so many rewards at the common rate, so that a few lucky moves decide nothing.
    private const double RewardsOnCredit = 4;

    // What a kind that never pays keeps, beside the 1 that is added for paying at the common rate.
    private const double LeastFavour = 0.2;

    // The count of rewards, and then these for each kind.
    private const int Tries = 1;
    private const int Work = 2;
    private const int Gain = 3;
    private const int Stride = 3;

    private readonly int _length = 1 + Stride * kinds;

    // The array under the notes, since a span of them would cost more than the draw.
    private double[] _numbers = new double[1 + Stride * kinds];
    private int _offset;

    public void Open(Memory<double> notes)
    {
        var hasRoom = MemoryMarshal.TryGetArray<double>(notes, out var room) && room.Count >= _length;
        _numbers = hasRoom ? room.Array! : new double[_length];
        _offset = hasRoom ? room.Offset : 0;
    }

    public void AddTry(int kind) => _numbers[_offset + Stride * kind + Tries]++;

    public void AddWork(int kind, long work) => _numbers[_offset + Stride * kind + Work] += work;

    public void AddGain(int kind, double gain)
    {
        _numbers[_offset]++;
        _numbers[_offset + Stride * kind + Gain] += gain;
    }

    /// <summary>Writes how often each kind is to be drawn, in no unit, and returns the number of tries that this rests on.</summary>
    public double Review(double[] weights, double[] draws)
    {
        var numbers = _numbers.AsSpan(_offset, _length);
        var rewards = numbers[0];
        double allTries = 0, allWork = 0, allGain = 0;
        for (var kind = 0; kind < kinds; kind++)
        {
            allTries += numbers[Stride * kind + Tries];
            allWork += numbers[Stride * kind + Tries] + numbers[Stride * kind + Work];
            allGain += numbers[Stride * kind + Gain];
        }
        for (var kind = 0; kind < kinds; kind++)
        {
            var tries = numbers[Stride * kind + Tries];
            var work = tries + numbers[Stride * kind + Work];
            var earned = allGain > 0 ? rewards * numbers[Stride * kind + Gain] / allGain : 0;
            var expected = allWork > 0 ? rewards * work / allWork : 0;
            var favour = LeastFavour + (earned + RewardsOnCredit) / (expected + RewardsOnCredit);
            draws[kind] = weights[kind] * favour * (tries > 0 ? tries / work : 1);
        }
        if (rewards > MostRewards || allTries > MostTries)
        {
            foreach (ref var number in numbers)
                number /= 2;
        }
        return allTries;
    }
}
