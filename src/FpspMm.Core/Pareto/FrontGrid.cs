using System.Runtime.InteropServices;

namespace FpspMm;

/// <summary>Thins a large front of up to three objectives in linear time, to one point for each cell of a grid.</summary>
internal static class FrontGrid
{
    private const int BitsPerAxis = 20;
    private const double Refinement = 1.3;

    /// <summary>The front's ends and each cell's best point, on the coarsest grid that leaves so many. If none does, all points.</summary>
    public static IEnumerable<int> Representatives(PointSet points, long atLeast)
    {
        var scaled = points.Scaled();
        var divisions = Math.Sqrt(atLeast / 2.0);
        while (atLeast < points.Count && divisions < 1 << BitsPerAxis)
        {
            var best = BestOfEachCell(scaled, divisions);
            if (best.Count >= atLeast)
                return best.Values.Select(each => each.Point).Concat(Ends(points));
            divisions *= Math.Max(Refinement, Math.Sqrt((double)atLeast / best.Count));
        }
        return Enumerable.Range(0, points.Count);
    }

    private static IEnumerable<int> Ends(PointSet points) =>
        Enumerable.Range(0, points.Dimension).Select(axis => Enumerable.Range(0, points.Count).MinBy(point => points[point, axis]));

    private static Dictionary<long, (int Point, double Sum)> BestOfEachCell(PointSet scaled, double divisions)
    {
        var best = new Dictionary<long, (int Point, double Sum)>();
        for (var point = 0; point < scaled.Count; point++)
        {
            var cell = 0L;
            var sum = 0.0;
            foreach (var value in scaled[point])
            {
                cell = (cell << BitsPerAxis) + (long)(value * divisions);
                sum += value;
            }
            ref var holder = ref CollectionsMarshal.GetValueRefOrAddDefault(best, cell, out var isTaken);
            if (!isTaken || sum < holder.Sum)
                holder = (point, sum);
        }
        return best;
    }
}
