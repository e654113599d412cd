namespace FpspMm;

/// <summary>The hypervolume that each point alone covers. Dominated points count too: they cover what their dominator's loss would bare.</summary>
internal static class Contributions
{
    public static double[] Of(PointSet all, ReadOnlySpan<double> reference)
    {
        var inside = Hypervolume.Inside(all, reference);
        var points = all.Select(inside);
        var shares = points.Dimension switch { 2 => InPlane(points, reference), 3 => InSpace(points, reference), _ => OneByOne(points, reference) };
        var contributions = new double[all.Count];
        for (var i = 0; i < inside.Length; i++)
            contributions[inside[i]] = shares[i];
        return contributions;
    }

    /// <summary>Sweeps to the right. The strip between the lowest point so far and the second lowest belongs to the lowest.</summary>
    private static double[] InPlane(PointSet points, ReadOnlySpan<double> reference)
    {
        var shares = new double[points.Count];
        var order = points.OrderBy(0);
        var (owner, lowest, secondLowest) = (0, reference[1], reference[1]);
        for (var i = 0; i < order.Length; i++)
        {
            var y = points[order[i], 1];
            (owner, lowest, secondLowest) = y < lowest ? (order[i], y, lowest) : (owner, lowest, Math.Min(secondLowest, y));
            shares[owner] += ((i + 1 < order.Length ? points[order[i + 1], 0] : reference[0]) - points[order[i], 0]) * (secondLowest - lowest);
        }
        return shares;
    }

    /// <summary>For each point, sweeps upwards while the others cut into the area that it has to itself.</summary>
    private static double[] InSpace(PointSet unordered, ReadOnlySpan<double> reference)
    {
        var order = unordered.OrderBy(2);
        var points = unordered.Select(order);
        var shares = new double[points.Count];
        var corners = new List<(double X, double Y)>();
        for (var point = 0; point < points.Count; point++)
        {
            double x = points[point, 0], y = points[point, 1], height = points[point, 2], right = reference[0], top = reference[1], volume = 0;
            corners.Clear();
            corners.AddRange([(x, top), (right, y)]);
            for (var other = 0; other < points.Count && right > x; other++)
            {
                if (points[other, 0] >= right || points[other, 1] >= top || other == point)
                    continue;
                if (points[other, 2] > height)
                    (volume, height) = (volume + Area(corners) * (points[other, 2] - height), points[other, 2]);
                Cut(corners, Math.Max(x, points[other, 0]), Math.Max(y, points[other, 1]));
                (right, top) = (corners[^1].X, corners[0].Y);
            }
            shares[order[point]] = volume + Area(corners) * (reference[2] - height);
        }
        return shares;
    }

    /// <summary>The area below a staircase whose first corner is on its left edge and whose last is on its floor.</summary>
    private static double Area(List<(double X, double Y)> corners)
    {
        var area = 0.0;
        for (var i = 1; i < corners.Count; i++)
            area += (corners[i].X - corners[i - 1].X) * (corners[i - 1].Y - corners[^1].Y);
        return area;
    }

    private static void Cut(List<(double X, double Y)> corners, double x, double y)
    {
        var start = 0;
        while (corners[start].X < x)
            start++;
        if ((start > 0 && corners[start - 1].Y <= y) || (corners[start].X == x && corners[start].Y <= y))
            return;
        var end = start;
        while (end < corners.Count && corners[end].Y >= y)
            end++;
        corners.RemoveRange(start, end - start);
        corners.Insert(start, (x, y));
    }

    private static double[] OneByOne(PointSet points, ReadOnlySpan<double> reference)
    {
        var shares = new double[points.Count];
        for (var point = 0; point < shares.Length; point++)
            shares[point] = Hypervolume.Exclusive(points, point, [.. Enumerable.Range(0, points.Count).Where(other => other != point)], reference);
        return shares;
    }
}
