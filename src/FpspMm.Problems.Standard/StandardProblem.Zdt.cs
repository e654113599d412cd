namespace FpspMm.Problems.Standard;

// Zitzler, Deb and Thiele (2000). The second objective is g × h(f1, g), and g is 1 on the front.
public sealed partial class StandardProblem
{
    // The least value of ZDT6's first objective.
    private const double Zdt6Start = 0.2807753191;

    private delegate double Distance(ReadOnlySpan<double> rest);

    /// <summary>ZDT1: a convex front.</summary>
    public static StandardProblem Zdt1(int variables = 30) => Zdt("zdt1", variables, Linear, Convex);

    /// <summary>ZDT2: a concave front.</summary>
    public static StandardProblem Zdt2(int variables = 30) => Zdt("zdt2", variables, Linear, Concave);

    /// <summary>ZDT3: a front in five pieces.</summary>
    public static StandardProblem Zdt3(int variables = 30) => Zdt("zdt3", variables, Linear, (f, g) => Convex(f, g) - f / g * Math.Sin(10 * Math.PI * f));

    /// <summary>ZDT4: a convex front behind many local ones.</summary>
    public static StandardProblem Zdt4(int variables = 10) =>
        Zdt("zdt4", variables, rest => 1 + 10 * rest.Length + Sum(rest, x => x * x - 10 * Math.Cos(4 * Math.PI * x)), Convex, restBounds: (-5, 5));

    /// <summary>ZDT6: a concave front that is unevenly reached.</summary>
    public static StandardProblem Zdt6(int variables = 10) => Zdt(
        "zdt6", variables, rest => 1 + 9 * Math.Sqrt(Math.Sqrt(Mean(rest))), Concave,
        first: x => 1 - Math.Exp(-4 * x) * Math.Pow(Math.Sin(6 * Math.PI * x), 6), start: Zdt6Start);

    private static double Linear(ReadOnlySpan<double> rest) => 1 + 9 * Mean(rest);

    private static double Convex(double f, double g) => 1 - Math.Sqrt(f / g);

    private static double Concave(double f, double g) => 1 - Square(f / g);

    private static StandardProblem Zdt(
        string name, int variables, Distance distance, Func<double, double, double> shape,
        (double, double)? restBounds = null, Func<double, double>? first = null, double start = 0)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(variables, 2);
        return new(name, 2, [(0, 1), .. Enumerable.Repeat(restBounds ?? (0, 1), variables - 1)], (x, f) =>
        {
            var g = distance(x[1..]);
            f[0] = first?.Invoke(x[0]) ?? x[0];
            f[1] = g * shape(f[0], g);
        })
        {
            FrontSamples = count => Steps(count).Select(step => start + step * (1 - start)).Select(f => new[] { f, shape(f, 1) }),
        };
    }
}
