namespace FpspMm;

internal static class NearValues
{
    /// <summary>Makes values equal that lie within the tolerance of the least of their group.</summary>
    public static void Merge(double[] values, double tolerance)
    {
        var least = double.NegativeInfinity;
        foreach (var i in StableOrder.Of(values))
        {
            if (values[i] - least > tolerance)
                least = values[i];
            values[i] = least;
        }
    }
}
