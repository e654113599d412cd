namespace FpspMm.Optimizers;

internal static class ReferenceDirections
{
    /// <summary>
    /// Exactly so many directions: the finest lattice that fits, then smaller ones shrunk towards the centre, as Deb and Jain (2014)
    /// add an inner layer. With many objectives the outer lattice has no interior points of its own.
    /// </summary>
    public static double[][] Create(int objectives, int count)
    {
        var directions = new List<double[]>();
        // The shrinking is irrational, so that no inner point falls on an outer one.
        for (var scale = 1.0; directions.Count < count; scale *= 0.3 * Math.Sqrt(3))
        {
            var layer = SimplexLattice.AtMost(objectives, Math.Max(objectives, count - directions.Count));
            directions.AddRange(layer.Take(count - directions.Count).Select(point => Array.ConvertAll(point, share => scale * share + (1 - scale) / objectives)));
        }
        return [.. directions];
    }
}
