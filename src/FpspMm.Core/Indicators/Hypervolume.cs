namespace FpspMm;

/// <summary>Exact hypervolume, by the best method for each dimension.</summary>
internal static class Hypervolume
{
    public static double Of(PointSet points, ReadOnlySpan<double> reference) => OfInside(points.Select(Inside(points, reference)), reference);

    /// <summary>The indices of the points that are better than the reference in every coordinate; the others add nothing.</summary>
    public static int[] Inside(PointSet points, ReadOnlySpan<double> reference)
    {
        var inside = new List<int>(points.Count);
        for (var i = 0; i < points.Count; i++)
        {
            var axis = 0;
            while (axis < reference.Length && points[i, axis] < reference[axis])
                axis++;
            if (axis == reference.Length)
                inside.Add(i);
        }
        return [.. inside];
    }

    /// <summary>The volume that a point covers and the others do not: its box, less the others cut down to that box (While et al. 2012).</summary>
    public static double Exclusive(PointSet points, int point, ReadOnlySpan<int> others, ReadOnlySpan<double> reference)
    {
        var dimension = reference.Length;
        var own = points[point][..dimension];
        var limited = new double[others.Length * dimension];
        for (var i = 0; i < others.Length; i++)
        {
            var other = points[others[i]][..dimension];
            if (Pareto.Covers(other, own))
                return 0;
            for (var axis = 0; axis < dimension; axis++)
                limited[i * dimension + axis] = Math.Max(own[axis], other[axis]);
        }
        return Math.Max(0, Box(own, reference) - OfInside(new PointSet(limited, others.Length, dimension), reference));
    }

    private static double OfInside(PointSet points, ReadOnlySpan<double> reference) => (points.Count, points.Dimension) switch
    {
        (0, _) => 0,
        (1, _) => Box(points[0], reference),
        (_, 1) => reference[0] - points.Range(0).Least,
        (_, 2) => Area(points, reference),
        (_, 3) => Volume(points, reference),
        _ => Slices(points.Select(NonDominatedSort.DistinctFirstFront(points)), reference),
    };

    private static double Box(ReadOnlySpan<double> point, ReadOnlySpan<double> reference)
    {
        var volume = 1.0;
        for (var axis = 0; axis < point.Length; axis++)
            volume *= reference[axis] - point[axis];
        return volume;
    }

    private static double Area(PointSet points, ReadOnlySpan<double> reference)
    {
        double area = 0, ceiling = reference[1];
        foreach (var point in points.OrderBy(0))
        {
            if (points[point, 1] >= ceiling)
                continue;
            area += (reference[0] - points[point, 0]) * (ceiling - points[point, 1]);
            ceiling = points[point, 1];
        }
        return area;
    }

    /// <summary>Sweeps upwards; each point adds the area that it gains on the staircase, up to the top (Beume et al. 2009).</summary>
    private static double Volume(PointSet points, ReadOnlySpan<double> reference)
    {
        var stairs = new Staircases(points.Count);
        var root = Staircases.None;
        var volume = 0.0;
        foreach (var point in points.OrderBy(2))
        {
            double x = points[point, 0], y = points[point, 1];
            if (stairs.Covers(root, x, y))
                continue;
            var (before, step) = stairs.Around(root, x);
            double area = 0, left = x, ceiling = before == Staircases.None ? reference[1] : stairs.Y(before);
            for (; step != Staircases.None && stairs.Y(step) >= y; step = stairs.Next(step))
            {
                area += (stairs.X(step) - left) * (ceiling - y);
                (left, ceiling) = (stairs.X(step), stairs.Y(step));
            }
            area += ((step == Staircases.None ? reference[0] : stairs.X(step)) - left) * (ceiling - y);
            volume += area * (reference[2] - points[point, 2]);
            stairs.Add(ref root, point, x, y);
        }
        return volume;
    }

    /// <summary>The same sweep along the last axis, where each point's gain is an exclusive volume of one dimension less.</summary>
    private static double Slices(PointSet points, ReadOnlySpan<double> reference)
    {
        var last = points.Dimension - 1;
        var order = points.OrderBy(last);
        var volume = 0.0;
        for (var i = 0; i < order.Length; i++)
            volume += (reference[last] - points[order[i], last]) * Exclusive(points, order[i], order.AsSpan(0, i), reference[..last]);
        return volume;
    }
}
