using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json.Serialization;

namespace FpspMm;

/// <summary>
/// The library's random numbers: xoshiro256++ (Blackman and Vigna 2021). A seed gives the same stream on every platform, and
/// checkpoints save its state.
/// </summary>
/// <remarks>Not thread-safe: give each thread a <see cref="Fork"/>. Not for cryptography.</remarks>
[JsonConverter(typeof(ValueJsonConverter<RandomSource>))]
[JsonRefusal("Store its seed, or give the run a Checkpoint.", RefusesWriting = true)]
public sealed class RandomSource
{
    private const double UnitOf53Bits = 1.0 / (1UL << 53);

    // Padded, since forks are made side by side and then used by different cores.
    private PaddedState _state;

    /// <summary>Starts the stream that belongs to a seed.</summary>
    public RandomSource(long seed)
    {
        var mixer = (ulong)seed;
        State = (SplitMix(ref mixer), SplitMix(ref mixer), SplitMix(ref mixer), SplitMix(ref mixer));
    }

    internal (ulong, ulong, ulong, ulong) State
    {
        get => (_state.A, _state.B, _state.C, _state.D);
        set => (_state.A, _state.B, _state.C, _state.D) = value;
    }

    /// <summary>Starts an independent stream, seeded from this one.</summary>
    public RandomSource Fork() => new((long)NextBits());

    /// <summary>64 random bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits() => Advance(ref _state.A, ref _state.B, ref _state.C, ref _state.D);

    /// <summary>A uniform number in [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => (long)(NextBits() >> 11) * UnitOf53Bits;

    /// <summary>A uniform number between two bounds.</summary>
    public double NextDouble(double lower, double upper) => lower + NextDouble() * (upper - lower);

    /// <summary>A uniform whole number from 0 to <paramref name="count"/> − 1.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The count is less than 1.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int count)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        // Scaling 64 bits leaves a bias below 2^-32, which no search can see.
        return (int)Math.BigMul(NextBits(), (ulong)count, out _);
    }

    /// <summary>True with the given probability.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Chance(double probability) => NextDouble() < probability;

    /// <summary>Fills a span with uniform numbers in [0, 1), the same that <see cref="NextDouble()"/> would give one by one.</summary>
    public void Fill(Span<double> values)
    {
        var (a, b, c, d) = State;
        foreach (ref var value in values)
            value = (long)(Advance(ref a, ref b, ref c, ref d) >> 11) * UnitOf53Bits;
        State = (a, b, c, d);
    }

    /// <summary>Puts items in a uniformly random order.</summary>
    public void Shuffle<T>(Span<T> items)
    {
        for (var i = items.Length - 1; i > 0; i--)
        {
            var other = Next(i + 1);
            (items[i], items[other]) = (items[other], items[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Advance(ref ulong a, ref ulong b, ref ulong c, ref ulong d)
    {
        var result = BitOperations.RotateLeft(a + d, 23) + a;
        var shifted = b << 17;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = BitOperations.RotateLeft(d, 45);
        return result;
    }

    private static ulong SplitMix(ref ulong state)
    {
        var z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    [StructLayout(LayoutKind.Sequential, Size = 128)]
    private struct PaddedState
    {
        public ulong A, B, C, D;
    }
}
