using System.Runtime.CompilerServices;

namespace FpspMm;

/// <summary>Dominance and sorting for plain points, where smaller is better in every coordinate.</summary>
public static class Pareto
{
    /// <summary>Whether the first point is no worse in any coordinate and better in one.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The points differ in length.</exception>
    public static bool Dominates(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(second.Length, first.Length);
        var isBetter = false;
        for (var i = 0; i < first.Length; i++)
        {
            if (!(first[i] <= second[i]))
                return false;
            isBetter |= first[i] < second[i];
        }
        return isBetter;
    }

    /// <summary>Whether the first point dominates the second, for lists and for F#'s array literals.</summary>
    [OverloadResolutionPriority(-1)]
    public static bool Dominates<TFirst, TSecond>(TFirst first, TSecond second)
        where TFirst : IReadOnlyList<double>
        where TSecond : IReadOnlyList<double> =>
        Dominates((first as double[] ?? [.. first]).AsSpan(), (second as double[] ?? [.. second]).AsSpan());

    /// <summary>
    /// Non-dominated sorting: each point's front, where 0 is the non-dominated one. Takes O(n log n) for two objectives,
    /// O(n log² n) for three, and at worst O(m n²) for m above that.
    /// </summary>
    /// <exception cref="ArgumentException">A point is not finite, or the points differ in length.</exception>
    public static int[] Ranks(IEnumerable<IReadOnlyList<double>> points) => NonDominatedSort.Ranks(PointSet.From(points, nameof(points)));

    /// <summary>The indices of the non-dominated points, by ascending first coordinate. Of equal points only the first is given.</summary>
    /// <exception cref="ArgumentException">A point is not finite, or the points differ in length.</exception>
    public static int[] Front(IEnumerable<IReadOnlyList<double>> points) =>
        FirstFront.Of(PointSet.From(points, nameof(points)));

    /// <summary>
    /// The ascending indices of at most <paramref name="count"/> points that stand for a front: the best in each coordinate, then
    /// greedily those that keep most hypervolume, or above five objectives those furthest apart.
    /// </summary>
    /// <exception cref="ArgumentException">A point is not finite, the points differ in length, or the count is below 1.</exception>
    public static int[] Thin(IEnumerable<IReadOnlyList<double>> points, int count)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        return Thinning.Choose(PointSet.From(points, nameof(points)), count);
    }

    /// <summary>Whether the first point is no worse in any coordinate.</summary>
    internal static bool Covers(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        for (var i = 0; i < first.Length; i++)
        {
            if (first[i] > second[i])
                return false;
        }
        return true;
    }
}
