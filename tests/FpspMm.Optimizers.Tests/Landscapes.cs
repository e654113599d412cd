namespace FpspMm.Optimizers.Tests;

/// <summary>Functions of one objective whose least value is 0.</summary>
internal static class Landscapes
{
    public static IRealProblem<double[]> InBox(int dimension, Func<double[], double> cost) =>
        Problem.Real([.. Enumerable.Repeat((-5.0, 5.0), dimension)], ["cost"], x => [cost(x)]);

    public static double Sphere(double[] x) => Shifted(x).Sum(v => v * v);

    public static double Rosenbrock(double[] x) => x.Zip(x.Skip(1), (a, b) => 100 * Math.Pow(b - a * a, 2) + Math.Pow(1 - a, 2)).Sum();

    public static double Rastrigin(double[] x) => Shifted(x).Sum(v => v * v + 10 - 10 * Math.Cos(2 * Math.PI * v));

    public static double Ellipsoid(double[] x) => Stretched(Shifted(x));

    public static double RotatedEllipsoid(double[] x) => Stretched(Rotated(Shifted(x)));

    public static double[] Optimum(int dimension) => [.. Enumerable.Range(0, dimension).Select(i => 3 * Math.Sin(1 + 2.0 * i))];

    private static double[] Shifted(double[] x) => [.. x.Zip(Optimum(x.Length), (value, best) => value - best)];

    private static double Stretched(double[] x) => x.Select((v, i) => Math.Pow(1e6, i / (x.Length - 1.0)) * v * v).Sum();

    private static double[] Rotated(double[] x)
    {
        for (var i = 0; i < x.Length; i++)
        {
            for (var j = 0; j < i; j++)
            {
                var (sin, cos) = Math.SinCos(1 + 7 * i + 3 * j);
                (x[i], x[j]) = (cos * x[i] - sin * x[j], sin * x[i] + cos * x[j]);
            }
        }
        return x;
    }
}
