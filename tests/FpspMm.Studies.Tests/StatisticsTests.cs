namespace FpspMm.Studies.Tests;

/// <summary>The expected values are SciPy 1.10.1's, unless a test says otherwise.</summary>
public class StatisticsTests
{
    private static IEnumerable<TestCaseData> Samples()
    {
        static double[] Line(int count, double slope, double offset) => [.. Enumerable.Range(0, count).Select(x => x * slope + offset)];
        yield return new(new[] { 1.1, 2.2, 3.3, 4.4 }, new[] { 2.5, 5, 6, 7, 8.5 }, 2, 0.06349206349206349);
        yield return new(new double[] { 1, 2, 2, 3, 5, 5, 5, 8, 9, 9 }, new double[] { 2, 3, 3, 5, 6, 7, 9, 9, 10, 11, 12 }, 33.5, 0.1355930012663022);
        yield return new(new double[] { 1, 2, 2 }, new double[] { 2, 3, 4 }, 1, 0.16415972847851523);
        yield return new(Line(12, 1.01, 0), Line(10, 1.3, 2.005), 41, 0.22252027352475368);
        yield return new(new double[] { 1, 5, 9 }, Line(30, 1, 0.5), 15, 0.06378299120234604);
        yield return new(new double[] { 1, 4 }, new double[] { 2, 3 }, 2, 1);
    }

    [TestCaseSource(nameof(Samples))]
    public void Mann_whitney_matches_with_and_without_ties(double[] first, double[] second, double u, double p)
    {
        var (test, reversed) = (StudyStatistics.MannWhitney(first, second), StudyStatistics.MannWhitney(second, first));
        Assert.That((test.U, test.PValue, reversed.PValue, test.A12 + reversed.A12), Is.EqualTo((u, p, p, 1.0)).Within(1e-12));
    }

    [SeededProperty]
    public void The_effect_size_is_the_share_of_pairs_won(int seed)
    {
        var random = new Random(seed);
        double[] Sample() => [.. Enumerable.Range(0, random.Next(1, 15)).Select(_ => random.Pick(1e-20, 2e-20, 1, 2, double.PositiveInfinity))];
        var (first, second) = (Sample(), Sample());
        Assert.That(StudyStatistics.MannWhitney(first, second).A12, Is.EqualTo(first.SelectMany(a => second.Select(b => a > b ? 1 : a == b ? 0.5 : 0)).Average()).Within(1e-12));
    }

    [Test]
    public void Friedman_matches_with_ties()
    {
        var test = StudyStatistics.Friedman([[1, 2, 3, 3], [2, 1, 4, 3], [1, 1, 2, 5], [3, 2, 2, 2], [1, 3, 2, 4]]);
        Assert.That(test.MeanRanks.Append(test.Statistic).Append(test.PValue), Is.EqualTo(new[] { 1.9, 1.9, 2.9, 3.3, 5.181818181818184, 0.15895749380126492 }).Within(1e-12));
    }

    [Test]
    public void A_summary_matches()
    {
        var (mean, deviation, median, range) = StudyStatistics.Describe([3, 1, 4, 1, 5, 9, 2, 6, 5, 3.5]);
        Assert.That((mean, deviation, median, range), Is.EqualTo((3.95, 2.4545875417267156, 3.75, 2.75)).Within(1e-12));
    }

    [Test]
    public void Holm_matches_a_case_worked_by_hand() =>
        Assert.That(StudyStatistics.Holm([0.04, 0.01, 0.6, 0.011, 0.7]), Is.EqualTo(new[] { 0.12, 0.05, 1, 0.05, 1 }).Within(1e-12));

    [Test]
    public void Equal_values_throughout_show_no_difference() =>
        Assert.That((StudyStatistics.MannWhitney([1, 1], [1, 1]).PValue, StudyStatistics.Friedman([[2, 2], [3, 3]]).PValue), Is.EqualTo((1.0, 1.0)));
}
