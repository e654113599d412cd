using System.Numerics;
using System.Runtime.CompilerServices;

namespace FpspMm.Optimizers;

/// <summary>Bounded simulated binary crossover and polynomial mutation.</summary>
internal sealed class RealBreeder(Variation settings, RealSpace space) : Breeder
{
    private const double LeastGap = 1e-14;

    private readonly double _logOfNoMutation = Math.Log(1 - (settings.MutationProbability ?? 1.0 / space.Dimension));
    private readonly double[] _first = new double[space.Dimension];
    private readonly double[] _second = new double[space.Dimension];

    // For each variable that is crossed: which it is, and then two entries, for the child below and the child above.
    private readonly int[] _crossed = new int[space.Dimension];
    private readonly double[] _spreads = new double[2 * space.Dimension + Vector<double>.Count];
    private readonly double[] _draws = new double[2 * space.Dimension + Vector<double>.Count];

    public override Candidate Create(RandomSource random) => space.Sample(random);

    public override (Candidate First, Candidate Second) Breed(Candidate mother, Candidate father, RandomSource random)
    {
        mother.Position.CopyTo(_first);
        father.Position.CopyTo(_second);
        if (random.Chance(settings.CrossoverProbability))
        {
            var count = PickVariables(random);
            LimitsToSpreads(2 * count);
            Spread(count, random);
        }
        Mutate(_first, random);
        Mutate(_second, random);
        return (space.At(_first), space.At(_second));
    }

    /// <summary>Picks each variable with probability one half, and notes the spreads that would reach its bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PickVariables(RandomSource random)
    {
        ReadOnlySpan<double> lower = space.Lower, upper = space.Upper, first = _first, second = _second;
        var count = 0;
        for (var block = 0; block < first.Length; block += 64)
        {
            for (var coins = random.NextBits() >> Math.Max(0, block + 64 - first.Length); coins != 0; coins &= coins - 1)
            {
                var i = block + BitOperations.TrailingZeroCount(coins);
                double halfGap = Math.Abs(first[i] - second[i]) / 2, middle = (first[i] + second[i]) / 2;
                if (halfGap <= LeastGap * (upper[i] - lower[i]))
                    continue;
                (_spreads[2 * count], _spreads[2 * count + 1]) = ((middle - lower[i]) / halfGap, (upper[i] - middle) / halfGap);
                _draws[2 * count] = _draws[2 * count + 1] = random.NextDouble();
                _crossed[count++] = i;
            }
        }
        return count;
    }

    /// <summary>The spread factor for each uniform draw, from the distribution cut off at its limit. Two passes keep the processor fuller.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LimitsToSpreads(int count)
    {
        var (exponent, one, two, spreads) = (settings.CrossoverIndex + 1, Vector<double>.One, new Vector<double>(2), _spreads);
        for (var i = 0; i < count; i += Vector<double>.Count)
        {
            var scaled = new Vector<double>(_draws, i) * (two - VectorMath.Pow(new Vector<double>(spreads, i), -exponent));
            Vector.ConditionalSelect(Vector.LessThanOrEqual(scaled, one), scaled, one / (two - scaled)).CopyTo(spreads, i);
        }
        for (var i = 0; i < count; i += Vector<double>.Count)
            VectorMath.Pow(new Vector<double>(spreads, i), 1 / exponent).CopyTo(spreads, i);
        // Spare lanes would otherwise be raised again and again, into the slow denormal range.
        spreads.AsSpan(count, Vector<double>.Count).Fill(1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(int count, RandomSource random)
    {
        var (first, second, coins) = (_first, _second, 0UL);
        Span<double> children = stackalloc double[2];
        for (var k = 0; k < count; k++, coins >>= 1)
        {
            coins = k % 64 == 0 ? random.NextBits() : coins;
            var (i, coin) = (_crossed[k], (int)coins & 1);
            double halfGap = Math.Abs(first[i] - second[i]) / 2, middle = (first[i] + second[i]) / 2;
            (children[0], children[1]) = (middle - halfGap * _spreads[2 * k], middle + halfGap * _spreads[2 * k + 1]);
            (first[i], second[i]) = (children[coin], children[1 - coin]);
        }
    }

    private void Mutate(double[] position, RandomSource random)
    {
        var exponent = settings.MutationIndex + 1;
        // Skipping straight to the next mutated variable takes one draw instead of one for each.
        for (var next = Skip(random); next < position.Length; next += 1 + Skip(random))
        {
            var i = (int)next;
            var width = space.Upper[i] - space.Lower[i];
            if (width == 0)
                continue;
            var draw = 2 * random.NextDouble();
            var (direction, room, share) = draw <= 1 ? (-1, position[i] - space.Lower[i], draw) : (1, space.Upper[i] - position[i], 2 - draw);
            var tail = Math.Pow(Math.Clamp(1 - room / width, 0, 1), exponent);
            position[i] += direction * width * (1 - Math.Pow(share + (1 - share) * tail, 1 / exponent));
        }
    }

    private double Skip(RandomSource random) => _logOfNoMutation == 0 ? double.PositiveInfinity : Math.Floor(Math.Log(1 - random.NextDouble()) / _logOfNoMutation);
}
