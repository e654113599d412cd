namespace FpspMm.Testing;

/// <summary>Random test data from a seed that FsCheck supplies.</summary>
internal static class TestData
{
    /// <summary>Points on a coarse grid, so that ties and duplicates are common.</summary>
    public static double[][] Points(this Random random, int count, int dimension, int levels) =>
        [.. Enumerable.Range(0, count).Select(_ => Enumerable.Range(0, dimension).Select(_ => (double)(random.Next(levels) - levels / 2)).ToArray())];

    public static T Pick<T>(this Random random, params IReadOnlyList<T> items) => items[random.Next(items.Count)];

    public static bool Toss(this Random random) => random.Next(2) == 0;

    public static bool Dominates(IReadOnlyList<double> first, IReadOnlyList<double> second) =>
        first.Zip(second).All(pair => pair.First <= pair.Second) && first.Zip(second).Any(pair => pair.First < pair.Second);
}
