namespace FpspMm;

/// <summary>
/// Measures of a front's quality, as plain functions of points where smaller is better in every coordinate. Nothing is
/// normalised: to compare fronts, scale them all alike first.
/// </summary>
/// <remarks>Every function throws <see cref="ArgumentException"/> for a point that is not finite or has the wrong length.</remarks>
public static class Indicators
{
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

    private static (PointSet Points, PointSet Reference) Pair(
        IEnumerable<IReadOnlyList<double>> points, IEnumerable<IReadOnlyList<double>> reference)
    {
        var theirs = NotEmpty(PointSet.From(reference, nameof(reference)), nameof(reference));
        return (NotEmpty(PointSet.From(points, nameof(points), theirs.Dimension), nameof(points)), theirs);
    }

    private static PointSet NotEmpty(PointSet points, string name) =>
        points.Count > 0 ? points : throw new ArgumentException("This indicator needs at least one point.", name);
}
