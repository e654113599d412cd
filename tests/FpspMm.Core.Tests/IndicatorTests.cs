namespace FpspMm.Core.Tests;

public class IndicatorTests
{
    /// <summary>Counts the unit cells that whole-numbered points cover.</summary>
    private static double CountCells(double[][] points, double[] reference, int least)
    {
        IEnumerable<double[]> cells = [[]];
        foreach (var limit in reference)
            cells = cells.SelectMany(cell => Enumerable.Range(least, (int)limit - least).Select(value => (double[])[.. cell, value]));
        return cells.Count(cell => points.Any(point => point.Zip(cell).All(pair => pair.First <= pair.Second)));
    }

    [SeededProperty(MaxTest = 300)]
    public void Hypervolume_agrees_with_counting_cells(int seed, byte more)
    {
        // With negative values, ties, duplicates, and points on and beyond the reference.
        var random = new Random(seed + 1000 * more);
        var dimension = random.Next(1, 7);
        var levels = dimension switch { <= 2 => 30, 3 => 12, 4 => 7, _ => 5 };
        var points = random.Points(random.Next(0, 30), dimension, levels);
        double[] reference = [.. Enumerable.Range(0, dimension).Select(_ => (double)(levels / 2 - random.Next(2)))];
        Assert.That(Indicators.Hypervolume(points, reference), Is.EqualTo(CountCells(points, reference, -levels / 2)));
    }

    [Test]
    public void Hypervolume_of_three_overlapping_boxes() =>
        Assert.That(Indicators.Hypervolume([[.2, .6, .6], [.6, .2, .6], [.6, .6, .2]], [1, 1, 1]), Is.EqualTo(0.256).Within(1e-12));

    [Test]
    public void Cover_rate_is_the_geometric_mean_of_the_overlaps()
    {
        double[][] wide = [[0, 8], [4, 0]], narrow = [[1, 4], [2, 0]], apart = [[5, 3], [6, 1]];
        Assert.That(Indicators.CoverRate(wide, wide), Is.EqualTo(1));
        Assert.That(Indicators.CoverRate(wide, narrow), Is.EqualTo(1));
        Assert.That(Indicators.CoverRate(narrow, wide), Is.EqualTo(Math.Sqrt(0.25 * 0.5)).Within(1e-12));
        Assert.That(Indicators.CoverRate(apart, wide), Is.Zero);
        Assert.That(Indicators.CoverRate(apart, [[1, 1]]), Is.EqualTo(1));
    }
}
