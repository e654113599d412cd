using System.Numerics;

namespace FpspMm.Problems.Moulding;

/// <summary>A pool is counted in equal shares: the largest of which its capacity and all that is asked of it are multiples.</summary>
internal static class Shares
{
    public static long Hundredths(double amount) => (long)Math.Round(100 * amount);

    public static bool HasTwoDecimals(double amount) => Math.Abs(100 * amount - Math.Round(100 * amount)) <= 1e-9 * amount;

    /// <summary>The size of each pool's shares, in hundredths, by its id.</summary>
    public static Dictionary<string, long> SizesIn(Plant plant)
    {
        var sizes = plant.Pools.ToDictionary(pool => pool.Id, pool => Hundredths(pool.Capacity));
        foreach (var (pool, amount) in plant.AllNeeds.SelectMany(needs => needs))
            sizes[pool] = (long)BigInteger.GreatestCommonDivisor(sizes[pool], Hundredths(amount));
        return sizes;
    }
}
