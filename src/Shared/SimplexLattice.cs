namespace FpspMm;

/// <summary>Evenly spread vectors of non-negative numbers that add up to 1 (Das and Dennis 1998).</summary>
internal static class SimplexLattice
{
    /// <summary>The finest lattice of at most so many points; none if even the corners are too many.</summary>
    public static List<double[]> AtMost(int dimension, int count)
    {
        var divisions = 0;
        // The lattice of h divisions has C(h + dimension - 1, h) points.
        for (double size = dimension; size <= count + 1e-6 && divisions < (dimension == 1 ? 1 : count); size = size * (divisions + dimension) / (divisions + 1))
            divisions++;
        var points = new List<double[]>();
        if (divisions > 0)
            Fill(new double[dimension], 0, divisions);
        return points;

        void Fill(double[] point, int axis, int left)
        {
            for (var steps = axis == dimension - 1 ? left : 0; steps <= left; steps++)
            {
                point[axis] = (double)steps / divisions;
                if (axis == dimension - 1)
                    points.Add([.. point]);
                else
                    Fill(point, axis + 1, left - steps);
            }
        }
    }
}
