namespace FpspMm;

/// <summary>
/// Measures of a front's quality, as plain functions of points where smaller is better in every coordinate. Nothing is
/// normalised: to compare fronts, scale them all alike first.
/// </summary>
/// <remarks>Every function throws <see cref="ArgumentException"/> for a point that is not finite or has the wrong length.</remarks>
public static class Indicators
{
    private delegate double Distance(ReadOnlySpan<double> from, ReadOnlySpan<double> to);

    /// <summary>
    /// The exact volume between the points and a reference point; larger is better. Points that do not beat the reference in every
    /// coordinate add nothing. Takes O(n log n) for two and three objectives (Beume et al. 2009); above that it uses the WFG
    /// algorithm (While et al. 2012), whose cost grows exponentially with the objectives.
    /// </summary>
    public static double Hypervolume(IEnumerable<IReadOnlyList<double>> points, IReadOnlyList<double> reference)
    {
        var corner = PointSet.From([reference], nameof(reference));
        return FpspMm.Hypervolume.Of(PointSet.From(points, nameof(points), corner.Dimension), corner[0]);
    }

    /// <summary>
    /// For each point, the hypervolume that would be lost without it: 0 for one that is dominated or repeated. Takes O(n log n) for
    /// two objectives and O(n²) for three; above that, one hypervolume for each point.
    /// </summary>
    public static double[] HypervolumeContributions(IEnumerable<IReadOnlyList<double>> points, IReadOnlyList<double> reference)
    {
        var corner = PointSet.From([reference], nameof(reference));
        return Contributions.Of(PointSet.From(points, nameof(points), corner.Dimension), corner[0]);
    }

    /// <summary>Generational distance: the mean Euclidean distance from a point to the nearest reference point. Takes O(n r).</summary>
    public static double Gd(IEnumerable<IReadOnlyList<double>> points, IEnumerable<IReadOnlyList<double>> reference)
    {
        var (ours, theirs) = Pair(points, reference);
        return Nearest(ours, theirs, PointSet.SquaredDistance).Average(Math.Sqrt);
    }

    /// <summary>Inverted generational distance: the mean Euclidean distance from a reference point to the nearest point. Takes O(n r).</summary>
    public static double Igd(IEnumerable<IReadOnlyList<double>> points, IEnumerable<IReadOnlyList<double>> reference)
    {
        var (ours, theirs) = Pair(points, reference);
        return Nearest(theirs, ours, PointSet.SquaredDistance).Average(Math.Sqrt);
    }

    /// <summary>IGD+ (Ishibuchi et al. 2015): <see cref="Igd"/>, counting only the coordinates in which a point is worse. Takes O(n r).</summary>
    public static double IgdPlus(IEnumerable<IReadOnlyList<double>> points, IEnumerable<IReadOnlyList<double>> reference)
    {
        var (ours, theirs) = Pair(points, reference);
        return Nearest(theirs, ours, (target, point) => Fold(target, point, 0, (sum, excess) => sum + (excess > 0 ? excess * excess : 0))).Average(Math.Sqrt);
    }

    /// <summary>IGDX (Zhou, Zhang and Jin 2009): <see cref="Igd"/> between positions and the true Pareto set, to show whether every optimum was found.</summary>
    public static double Igdx(IEnumerable<IReadOnlyList<double>> positions, IEnumerable<IReadOnlyList<double>> paretoSet) => Igd(positions, paretoSet);

    /// <summary>The least amount to take from every coordinate so that the points cover the reference set (Zitzler et al. 2003). Takes O(n r).</summary>
    public static double AdditiveEpsilon(IEnumerable<IReadOnlyList<double>> points, IEnumerable<IReadOnlyList<double>> reference)
    {
        var (ours, theirs) = Pair(points, reference);
        return Nearest(theirs, ours, (target, point) => Fold(target, point, double.NegativeInfinity, Math.Max)).Max();
    }

    /// <summary>
    /// Schott's spacing (1995): the sample standard deviation of each point's Manhattan distance to its nearest neighbour. It is 0 for an
    /// even front, and for a single point. Takes O(n²).
    /// </summary>
    public static double Spacing(IEnumerable<IReadOnlyList<double>> points)
    {
        var set = NotEmpty(PointSet.From(points, nameof(points)), nameof(points));
        if (set.Count == 1)
            return 0;
        var gaps = Nearest(set, set, (a, b) => Fold(a, b, 0, (sum, excess) => sum + Math.Abs(excess)), skipsSameIndex: true);
        var mean = gaps.Average();
        return Math.Sqrt(gaps.Sum(gap => (gap - mean) * (gap - mean)) / (gaps.Length - 1));
    }

    /// <summary>
    /// How much of the reference set's range the points span, from 0 to 1: the geometric mean over the coordinates of the share
    /// that overlaps (Fu et al. 2019, equations 18 and 19, with the misprint mended). Takes O(n).
    /// </summary>
    public static double CoverRate(IEnumerable<IReadOnlyList<double>> points, IEnumerable<IReadOnlyList<double>> reference)
    {
        var (ours, theirs) = Pair(points, reference);
        var rate = 1.0;
        for (var axis = 0; axis < ours.Dimension; axis++)
        {
            var (least, greatest) = ours.Range(axis);
            var (from, to) = theirs.Range(axis);
            if (from < to)
                rate *= Math.Pow(Math.Max(0, Math.Min(greatest, to) - Math.Max(least, from)) / (to - from), 1.0 / ours.Dimension);
        }
        return rate;
    }

    private static double[] Nearest(PointSet from, PointSet to, Distance distance, bool skipsSameIndex = false)
    {
        var nearest = new double[from.Count];
        for (var i = 0; i < from.Count; i++)
        {
            nearest[i] = double.PositiveInfinity;
            for (var j = 0; j < to.Count; j++)
                nearest[i] = skipsSameIndex && i == j ? nearest[i] : Math.Min(nearest[i], distance(from[i], to[j]));
        }
        return nearest;
    }

    /// <summary>Combines by how much a point exceeds a target in each coordinate.</summary>
    private static double Fold(ReadOnlySpan<double> target, ReadOnlySpan<double> point, double total, Func<double, double, double> add)
    {
        for (var axis = 0; axis < target.Length; axis++)
            total = add(total, point[axis] - target[axis]);
        return total;
    }

    private static (PointSet Points, PointSet Reference) Pair(
        IEnumerable<IReadOnlyList<double>> points, IEnumerable<IReadOnlyList<double>> reference)
    {
        var theirs = NotEmpty(PointSet.From(reference, nameof(reference)), nameof(reference));
        return (NotEmpty(PointSet.From(points, nameof(points), theirs.Dimension), nameof(points)), theirs);
    }

    private static PointSet NotEmpty(PointSet points, string name) =>
        points.Count > 0 ? points : throw new ArgumentException("This indicator needs at least one point.", name);
}
