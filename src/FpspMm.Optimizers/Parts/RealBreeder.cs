namespace FpspMm.Optimizers;

/// <summary>Bounded simulated binary crossover and polynomial mutation.</summary>
internal sealed class RealBreeder(Variation settings, RealSpace space) : Breeder
{
    private const double LeastGap = 1e-14;

    private readonly double _mutationProbability = settings.MutationProbability ?? 1.0 / space.Dimension;
    private readonly double[] _first = new double[space.Dimension];
    private readonly double[] _second = new double[space.Dimension];

    public override Candidate Create(RandomSource random) => space.Sample(random);

    public override (Candidate First, Candidate Second) Breed(Candidate mother, Candidate father, RandomSource random)
    {
        mother.Position.CopyTo(_first);
        father.Position.CopyTo(_second);
        if (random.Chance(settings.CrossoverProbability))
            Cross(random);
        Mutate(_first, random);
        Mutate(_second, random);
        return (space.At(_first), space.At(_second));
    }

    private void Cross(RandomSource random)
    {
        for (var i = 0; i < _first.Length; i++)
        {
            double low = Math.Min(_first[i], _second[i]), high = Math.Max(_first[i], _second[i]), gap = high - low;
            if (random.Chance(0.5) || gap <= LeastGap * (space.Upper[i] - space.Lower[i]))
                continue;
            var draw = random.NextDouble();
            var below = 0.5 * (low + high - gap * Spread(1 + 2 * (low - space.Lower[i]) / gap, draw));
            var above = 0.5 * (low + high + gap * Spread(1 + 2 * (space.Upper[i] - high) / gap, draw));
            (_first[i], _second[i]) = random.Chance(0.5) ? (below, above) : (above, below);
        }
    }

    /// <summary>The spread factor for a uniform draw, from a distribution cut off at the spread that reaches the bound.</summary>
    private double Spread(double limit, double draw)
    {
        var exponent = settings.CrossoverIndex + 1;
        var scaled = draw * (2 - Math.Pow(limit, -exponent));
        return Math.Pow(scaled <= 1 ? scaled : 1 / (2 - scaled), 1 / exponent);
    }

    private void Mutate(double[] position, RandomSource random)
    {
        var exponent = settings.MutationIndex + 1;
        for (var i = 0; i < position.Length; i++)
        {
            var width = space.Upper[i] - space.Lower[i];
            if (!random.Chance(_mutationProbability) || width == 0)
                continue;
            var draw = 2 * random.NextDouble();
            var (direction, room, share) = draw <= 1 ? (-1, position[i] - space.Lower[i], draw) : (1, space.Upper[i] - position[i], 2 - draw);
            var tail = Math.Pow(Math.Clamp(1 - room / width, 0, 1), exponent);
            position[i] += direction * width * (1 - Math.Pow(share + (1 - share) * tail, 1 / exponent));
        }
    }
}
