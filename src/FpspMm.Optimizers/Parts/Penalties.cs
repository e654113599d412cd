namespace FpspMm.Optimizers;

/// <summary>Keeps a penalty, such as 1e12 for a design that cannot be built, from setting an objective's scale.</summary>
internal static class Penalties
{
    // A penalty is large in itself, and stands far above at least a few ordinary costs.
    private const double LeastPenalty = 1e3;
    private const double LeastLeap = 1e3;
    private const int FewestOrdinary = 3;

    /// <summary>How far the worst of some costs that is no penalty lies above the ideal; 0 if none is worse.</summary>
    public static double OrdinaryRange(IEnumerable<double> costs, double ideal)
    {
        var worst = costs.Append(ideal).Max();
        if (worst < LeastPenalty)
            return worst - ideal;
        double[] ascending = [.. costs.Where(cost => cost > ideal).Distinct().Order()];
        for (var i = FewestOrdinary; i < ascending.Length; i++)
        {
            var rangeBelow = ascending[i - 1] - ideal;
            if (ascending[i] >= LeastPenalty && ascending[i] - ideal > LeastLeap * rangeBelow)
                return rangeBelow;
        }
        return worst - ideal;
    }
}
