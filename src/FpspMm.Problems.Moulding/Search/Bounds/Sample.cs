namespace FpspMm.Problems.Moulding;

internal static class Sample
{
    /// <summary>The distinct times, ascending; if they are too many, so many at even ranks from the first on.</summary>
    public static double[] Of(IEnumerable<double> times, int most)
    {
        double[] all = [.. times.Distinct()];
        Array.Sort(all);
        return all.Length <= most ? all : [.. Enumerable.Range(0, most).Select(i => all[(long)i * all.Length / most])];
    }
}
