using System.Text.Json.Serialization;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FpspMm.Studies;

/// <summary>A sample in four numbers.</summary>
/// <param name="Mean">The mean.</param>
/// <param name="StandardDeviation">The sample standard deviation; NaN for a single value.</param>
/// <param name="Median">The median.</param>
/// <param name="InterquartileRange">The upper quartile less the lower, interpolated as R and NumPy do by default.</param>
[JsonConverter(typeof(ValueJsonConverter<SampleSummary>))]
public sealed record SampleSummary(double Mean, double StandardDeviation, double Median, double InterquartileRange);

/// <summary>The outcome of a Mann-Whitney test.</summary>
/// <param name="U">The pairs in which the first sample's value is larger, with ties as halves.</param>
/// <param name="PValue">The two-sided p-value.</param>
/// <param name="A12">Vargha and Delaney's effect size: U as a share of all pairs, so 0.5 is no effect.</param>
[JsonConverter(typeof(ValueJsonConverter<MannWhitneyTest>))]
public sealed record MannWhitneyTest(double U, double PValue, double A12);

/// <summary>The outcome of a Friedman test.</summary>
/// <param name="MeanRanks">Each treatment's mean rank; the smallest value in a block has rank 1.</param>
/// <param name="Statistic">The chi-squared statistic, corrected for ties.</param>
/// <param name="PValue">Its p-value, by the chi-squared approximation.</param>
[JsonConverter(typeof(ValueJsonConverter<FriedmanTest>))]
public sealed record FriedmanTest(IReadOnlyList<double> MeanRanks, double Statistic, double PValue);

/// <summary>The statistics behind a study's tables.</summary>
/// <remarks>Each throws <see cref="ArgumentException"/> for a sample that is empty or holds NaN.</remarks>
public static class StudyStatistics
{
    private const int LargestExactSample = 8;

    /// <summary>Mean, standard deviation, median and interquartile range.</summary>
    public static SampleSummary Describe(IEnumerable<double> sample)
    {
        var values = Checked(sample, nameof(sample));
        // Interpolating next to an infinity would give NaN, so the largest number stands in for it.
        var finite = Array.ConvertAll(values, value => Math.Clamp(value, double.MinValue, double.MaxValue));
        double Quantile(double share) => finite.QuantileCustom(share, QuantileDefinition.R7) is var value && Math.Abs(value) > 1e300 ? value * double.PositiveInfinity : value;
        return new SampleSummary(values.Average(), values.StandardDeviation(), Quantile(0.5), Quantile(0.75) - Quantile(0.25));
    }

    /// <summary>
    /// The Mann-Whitney U test. As in SciPy, it is exact if there are no ties and a sample has at most 8 values; otherwise it uses the
    /// normal approximation, corrected for ties and for continuity.
    /// </summary>
    public static MannWhitneyTest MannWhitney(IEnumerable<double> first, IEnumerable<double> second)
    {
        double[] a = Checked(first, nameof(first)), b = Checked(second, nameof(second)), both = [.. a, .. b];
        double pairs = (double)a.Length * b.Length, n = both.Length, ties = TieTerm(both);
        var u = Ranks(both).Take(a.Length).Sum() - a.Length * (a.Length + 1.0) / 2;
        var (smaller, larger, extreme) = (Math.Min(a.Length, b.Length), Math.Max(a.Length, b.Length), Math.Min(u, pairs - u));
        var deviation = Math.Sqrt(pairs / 12 * (n + 1 - ties / (n * (n - 1))));
        var tail = ties == 0 && smaller <= LargestExactSample ? ExactTail(smaller, larger, (int)extreme)
            : deviation > 0 ? Normal.CDF(pairs / 2, deviation, extreme + 0.5)
            : 1;
        return new MannWhitneyTest(u, Math.Min(1, 2 * tail), u / pairs);
    }

    /// <summary>Holm's correction for a family of tests: the adjusted p-values, in the given order.</summary>
    public static double[] Holm(IEnumerable<double> pValues)
    {
        var values = Checked(pValues, nameof(pValues));
        var (left, floor) = (values.Length, 0.0);
        foreach (var i in Enumerable.Range(0, values.Length).OrderBy(i => values[i]).ToArray())
            values[i] = floor = Math.Clamp(left-- * values[i], floor, 1);
        return values;
    }

    /// <summary>The Friedman test over blocks, such as problems, each with one value for every treatment.</summary>
    public static FriedmanTest Friedman(IEnumerable<IReadOnlyList<double>> blocks)
    {
        double[][] rows = [.. blocks.Select(block => Checked(block, nameof(blocks)))];
        if (rows.Length == 0 || Array.Exists(rows, row => row.Length != rows[0].Length))
            throw new ArgumentException("Give one or more blocks, all of the same length.", nameof(blocks));
        double n = rows.Length, k = rows[0].Length;
        var ranks = Array.ConvertAll(rows, Ranks);
        double[] means = [.. rows[0].Select((_, treatment) => ranks.Average(row => row[treatment]))];
        var untied = 1 - rows.Sum(TieTerm) / (n * k * (k * k - 1));
        var statistic = untied > 0 ? 12 * n / (k * (k + 1)) * means.Sum(mean => Math.Pow(mean - (k + 1) / 2, 2)) / untied : 0;
        return new FriedmanTest(means, statistic, statistic > 0 ? SpecialFunctions.GammaUpperRegularized((k - 1) / 2, statistic / 2) : 1);
    }

    private static double[] Checked(IEnumerable<double> sample, string name) => sample.ToArray() is { Length: > 0 } values && !values.Any(double.IsNaN)
        ? values
        : throw new ArgumentException("A sample is empty or holds NaN. Give one or more numbers.", name);

    /// <summary>MathNet ties values that are only nearly equal, so it ranks their places among the distinct values instead.</summary>
    private static double[] Ranks(double[] values)
    {
        double[] distinct = [.. values.Distinct().Order()];
        return values.Select(value => (double)Array.BinarySearch(distinct, value)).Ranks(RankDefinition.Average);
    }

    private static double TieTerm(double[] values) => values.GroupBy(value => value).Sum(group => Math.Pow(group.Count(), 3) - group.Count());

    /// <summary>P(U ≤ u), from the coefficients of the Gaussian binomial, which count the arrangements with each U.</summary>
    private static double ExactTail(int smaller, int larger, int u)
    {
        var counts = new double[u + 1];
        counts[0] = 1;
        for (var i = 1; i <= smaller; i++)
        {
            for (var k = u; k >= larger + i; k--)
                counts[k] -= counts[k - larger - i];
            for (var k = i; k <= u; k++)
                counts[k] += counts[k - i];
        }
        return counts.Sum() / SpecialFunctions.Binomial(smaller + larger, smaller);
    }
}
