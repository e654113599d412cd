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

    [SeededProperty(MaxTest = 300)]
    public void A_contribution_is_what_is_lost_without_the_point(int seed, byte more)
    {
        var random = new Random(seed + 1000 * more);
        var (dimension, levels) = (random.Next(1, 6), random.Pick(4, 9, 100));
        var points = random.Points(random.Next(1, 40), dimension, levels);
        double[] reference = [.. Enumerable.Repeat(levels / 2, dimension).Select(limit => (double)limit)];
        var whole = Indicators.Hypervolume(points, reference);
        Assert.That(Indicators.HypervolumeContributions(points, reference),
            Is.EqualTo(points.Select((_, left) => whole - Indicators.Hypervolume(points.Where((_, i) => i != left), reference))));
    }

    [Test]
    public void Distances_match_a_case_worked_by_hand()
    {
        double[][] points = [[3, 8], [4, 0]], reference = [[0, 4], [5, 0], [4, 1]];
        Assert.That(Indicators.Gd(points, reference), Is.EqualTo((5 + 1) / 2.0));
        Assert.That(Indicators.Igd(points, reference), Is.EqualTo((5 + 1 + 1) / 3.0));
        Assert.That(Indicators.Igdx(points, reference), Is.EqualTo((5 + 1 + 1) / 3.0));
        Assert.That(Indicators.IgdPlus(points, reference), Is.EqualTo((4 + 0 + 0) / 3.0));
        Assert.That(Indicators.AdditiveEpsilon(points, reference), Is.EqualTo(4));
        Assert.That(Indicators.AdditiveEpsilon([[-1, -3]], reference), Is.EqualTo(-1));
        Assert.That(Indicators.Spacing(reference), Is.EqualTo(Math.Sqrt(25 / 3.0)).Within(1e-12));
    }

    [Test]
    public void Fronts_are_never_normalised_each_on_its_own()
    {
        double[][] near = [[0, 1], [1, 0]], far = [[2, 4], [4, 2]];
        Assert.That((Indicators.Hypervolume(near, [5, 5]), Indicators.Hypervolume(far, [5, 5])), Is.EqualTo((24.0, 5.0)));
        Assert.That((Indicators.Igd(near, near), Indicators.AdditiveEpsilon(far, near)), Is.EqualTo((0.0, 3.0)));
    }

    [Test]
    public void Pagmo_s_answers_are_reproduced([Values("c_max_t100_d2_n128", "c_max_t100_d3_n128", "c_max_t1_d3_n2048", "e_max_d2", "e_max_d3")] string file)
    {
        var rows = new Queue<double[]>(NumberFile.Read(Places.Reference($"data/indicators/pagmo-hv/{file}")).Where(row => row.Length > 0));
        for (var cases = rows.Dequeue()[0]; cases > 0; cases--)
        {
            var (_, count, reference) = (rows.Dequeue(), (int)rows.Dequeue()[0], rows.Dequeue());
            double[][] points = [.. Enumerable.Range(0, count).Select(_ => rows.Dequeue())];
            var ours = file[0] == 'e' ? Indicators.HypervolumeContributions(points, reference)[(int)rows.Dequeue()[0]] : Indicators.Hypervolume(points, reference);
            Assert.That(ours, Is.EqualTo(rows.Dequeue()[0]).Within(1e-9));
        }
        Assert.That(rows, Is.Empty);
    }

    [Test]
    public void Moocore_s_answers_are_reproduced()
    {
        var rows = NumberFile.Read(Places.Reference("data/indicators/moocore/input1.dat"));
        var first = rows.TakeWhile(row => row.Length > 0).ToArray();
        var second = rows.Skip(first.Length).SkipWhile(row => row.Length == 0).TakeWhile(row => row.Length > 0);
        Assert.That(new[] { rows.Where(row => row.Length > 0), first, second }.Select(set => Indicators.Hypervolume(set, [10, 10])),
            Is.EqualTo(new[] { 93.55331425585321, 90.46272765, 53.969708954 }).Within(1e-8));
    }

    [Test]
    public void Pymoo_s_answers_are_reproduced([Range(1, 4)] int set)
    {
        static double[][] Read(string ending) => NumberFile.Read(Places.Reference($"data/indicators/pymoo-data/performance_indicators{ending}"));
        Assert.That(Indicators.Gd(Read($"_{set}.f"), Read(".pf")), Is.EqualTo(Read($"_{set}.gd")[0][0]).Within(1e-12));
        Assert.That(Indicators.Igd(Read($"_{set}.f"), Read(".pf")), Is.EqualTo(Read($"_{set}.igd")[0][0]).Within(1e-12));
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
