using System.Numerics;

namespace FpspMm;

/// <summary>A set of small numbers that finds a number's nearest members in O(log n / log 64): a tree of bit masks.</summary>
internal sealed class RankSet
{
    private readonly ulong[] _words;

    // Which of the words are not empty.
    private readonly RankSet? _summary;

    public RankSet(int capacity)
    {
        _words = new ulong[capacity / 64 + 1];
        _summary = _words.Length > 1 ? new RankSet(_words.Length) : null;
    }

    public void Add(int number)
    {
        if (_words[number >> 6] == 0)
            _summary?.Add(number >> 6);
        _words[number >> 6] |= 1UL << number;
    }

    public void Remove(int number)
    {
        if ((_words[number >> 6] &= ~(1UL << number)) == 0)
            _summary?.Remove(number >> 6);
    }

    /// <summary>The greatest member below a number. There must be one.</summary>
    public int Before(int number)
    {
        var (word, lower) = (number >> 6, _words[number >> 6] & ((1UL << number) - 1));
        if (lower == 0 && _summary is not null)
            lower = _words[word = _summary.Before(word)];
        return (word << 6) + BitOperations.Log2(lower);
    }
}
