namespace FpspMm.Optimizers;

/// <summary>Bell-shaped random numbers that keep no state beside the source's, so that checkpoints hold all of it.</summary>
internal static class RandomShapes
{
    /// <summary>A standard normal number, by Marsaglia's polar method.</summary>
    public static double Normal(this RandomSource random)
    {
        var (x, y) = InUnitDisc(random);
        var square = x * x + y * y;
        return x * Math.Sqrt(-2 * Math.Log(square) / square);
    }

    /// <summary>A standard Cauchy number: the tangent of a uniform angle.</summary>
    public static double Cauchy(this RandomSource random)
    {
        var (x, y) = InUnitDisc(random);
        return x / y;
    }

    private static (double X, double Y) InUnitDisc(RandomSource random)
    {
        while (true)
        {
            var x = random.NextDouble(-1, 1);
            var y = random.NextDouble(-1, 1);
            if (x * x + y * y < 1 && y != 0)
                return (x, y);
        }
    }
}
