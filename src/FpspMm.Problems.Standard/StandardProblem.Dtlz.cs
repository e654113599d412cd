namespace FpspMm.Problems.Standard;

// Deb, Thiele, Laumanns and Zitzler (2005). Of m objectives, m − 1 variables place a point along the front and the rest set its distance.
public sealed partial class StandardProblem
{
    /// <summary>DTLZ1: a flat front behind many local ones. The variables default to the objectives plus 4.</summary>
    public static StandardProblem Dtlz1(int objectives = 3, int? variables = null) => new("dtlz1", objectives, UnitBox(objectives, variables, 5), (x, f) =>
    {
        var product = 0.5 * (1 + Rugged(x[(objectives - 1)..]));
        for (var i = 0; i < objectives - 1; i++)
            (f[objectives - 1 - i], product) = (product * (1 - x[i]), product * x[i]);
        f[0] = product;
    })
    {
        FrontSamples = count => SimplexLattice.AtMost(objectives, Math.Max(count, objectives)).Select(point => Array.ConvertAll(point, share => share / 2)),
    };

    /// <summary>DTLZ2: a part of the unit sphere. The variables default to the objectives plus 9.</summary>
    public static StandardProblem Dtlz2(int objectives = 3, int? variables = null) => Sphere("dtlz2", objectives, variables, Smooth, (x, _) => x);

    /// <summary>DTLZ3: that sphere behind many local fronts. The variables default to the objectives plus 9.</summary>
    public static StandardProblem Dtlz3(int objectives = 3, int? variables = null) => Sphere("dtlz3", objectives, variables, Rugged, (x, _) => x);

    /// <summary>DTLZ4: that sphere, with most positions crowded at its edges. The variables default to the objectives plus 9.</summary>
    public static StandardProblem Dtlz4(int objectives = 3, int? variables = null) => Sphere("dtlz4", objectives, variables, Smooth, (x, _) => Math.Pow(x, 100));

    /// <summary>DTLZ5: a front that is only a curve. The variables default to the objectives plus 9.</summary>
    public static StandardProblem Dtlz5(int objectives = 3, int? variables = null) => Curve("dtlz5", objectives, variables, Smooth);

    /// <summary>DTLZ6: that curve, harder to reach. The variables default to the objectives plus 9.</summary>
    public static StandardProblem Dtlz6(int objectives = 3, int? variables = null) => Curve("dtlz6", objectives, variables, rest => Sum(rest, x => Math.Pow(x, 0.1)));

    /// <summary>DTLZ7: a front in 2^(objectives − 1) pieces. The variables default to the objectives plus 19.</summary>
    public static StandardProblem Dtlz7(int objectives = 3, int? variables = null)
    {
        double Last(ReadOnlySpan<double> others, double g) => (1 + g) * objectives - Sum(others, f => f * (1 + Math.Sin(3 * Math.PI * f)));
        return new("dtlz7", objectives, UnitBox(objectives, variables, 20), (x, f) =>
        {
            for (var i = 0; i < objectives - 1; i++)
                f[i] = x[i];
            f[objectives - 1] = Last(x[..(objectives - 1)], Linear(x[(objectives - 1)..]));
        })
        {
            FrontSamples = count =>
            {
                // Where f (1 + sin 3πf) is higher than anywhere before.
                const double FirstEnd = 0.251412, SecondStart = 0.631627, SecondEnd = 0.859401;
                double[] values = [.. Steps((int)Math.Pow(count, 1.0 / (objectives - 1))).Select(step => step * (FirstEnd + SecondEnd - SecondStart))
                    .Select(f => f <= FirstEnd ? f : f - FirstEnd + SecondStart)];
                IEnumerable<double[]> grid = [[]];
                for (var axis = 0; axis < objectives - 1; axis++)
                    grid = grid.SelectMany(point => values.Select(value => (double[])[.. point, value]));
                return grid.Select(point => (double[])[.. point, Last(point, 1)]);
            },
        };
    }

    private static double Smooth(ReadOnlySpan<double> rest)
    {
        var sum = 0.0;
        foreach (var x in rest)
            sum += Square(x - 0.5);
        return sum;
    }

    private static double Rugged(ReadOnlySpan<double> rest) => 100 * (rest.Length + Sum(rest, x => Square(x - 0.5) - Math.Cos(20 * Math.PI * (x - 0.5))));

    private static IEnumerable<(double, double)> UnitBox(int objectives, int? variables, int usualRest)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(objectives, 2);
        ArgumentOutOfRangeException.ThrowIfLessThan(variables ?? objectives, objectives, nameof(variables));
        return Repeat(variables ?? objectives - 1 + usualRest, 0, 1);
    }

    /// <summary>Polar coordinates; the turns give each angle as a share of a right angle, from its variable and the distance.</summary>
    private static Formula Polar(int objectives, Distance distance, Func<double, double, double> firstTurn, Func<double, double, double> turn) => (x, f) =>
    {
        var g = distance(x[(objectives - 1)..]);
        var product = 1 + g;
        for (var i = 0; i < objectives - 1; i++)
        {
            var (sin, cos) = Math.SinCos((i == 0 ? firstTurn : turn)(x[i], g) * Math.PI / 2);
            (f[objectives - 1 - i], product) = (product * sin, product * cos);
        }
        f[0] = product;
    };

    private static StandardProblem Sphere(string name, int objectives, int? variables, Distance distance, Func<double, double, double> turn) =>
        new(name, objectives, UnitBox(objectives, variables, 10), Polar(objectives, distance, turn, turn))
        {
            FrontSamples = count => SimplexLattice.AtMost(objectives, Math.Max(count, objectives))
                .Select(point => Array.ConvertAll(point, share => share / Math.Sqrt(Sum(point, Square)))),
        };

    private static StandardProblem Curve(string name, int objectives, int? variables, Distance distance) =>
        new(name, objectives, UnitBox(objectives, variables, 10), Polar(objectives, distance, (x, _) => x, (x, g) => (1 + 2 * g * x) / (2 + 2 * g)))
        {
            FrontSamples = objectives > 3 ? null : count => Steps(count).Select(step => Math.SinCos(step * Math.PI / 2))
                .Select(angle => (double[])[.. Enumerable.Repeat(angle.Cos / Math.Sqrt(objectives - 1), objectives - 1), angle.Sin]),
        };
}
