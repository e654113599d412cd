namespace FpspMm.Problems.Standard;

public sealed partial class StandardProblem
{
    /// <summary>BNH (Binh and Korn 1997): two variables and two constraints.</summary>
    public static StandardProblem Bnh() => new("bnh", 2, [(0, 5), (0, 3)], (x, f) =>
    {
        f.Set(4 * Square(x[0]) + 4 * Square(x[1]), Square(x[0] - 5) + Square(x[1] - 5));
        f.RequireAtMost(Square(x[0] - 5) + Square(x[1]), 25);
        f.RequireAtLeast(Square(x[0] - 8) + Square(x[1] + 3), 7.7);
    })
    {
        SetCurves = [t => [5 * t, Math.Min(5 * t, 3)]],
    };

    /// <summary>SRN (Srinivas and Deb 1994): two variables and two constraints, along which both ends of the front run.</summary>
    public static StandardProblem Srn() => new("srn", 2, Repeat(2, -20, 20), (x, f) =>
    {
        f.Set(2 + Square(x[0] - 2) + Square(x[1] - 1), 9 * x[0] - Square(x[1] - 1));
        f.RequireAtMost(Square(x[0]) + Square(x[1]), 225);
        f.RequireAtMost(x[0] - 3 * x[1] + 10, 0);
    })
    {
        SetCurves =
        [
            t => [1.1 - 3.6 * t, (11.1 - 3.6 * t) / 3],
            t => [-2.5, 2.5 + t * (Math.Sqrt(218.75) - 2.5)],
            t => [-2.5 - 2.5 * t, Math.Sqrt(225 - Square(2.5 + 2.5 * t))],
        ],
    };

    /// <summary>TNK (Tanaka et al. 1995): a front in pieces, along a wavy constraint.</summary>
    public static StandardProblem Tnk() => new("tnk", 2, Repeat(2, 0, Math.PI), (x, f) =>
    {
        f.Set(x[0], x[1]);
        f.RequireAtLeast(Square(x[0]) + Square(x[1]), 1 + 0.1 * Math.Cos(16 * Math.Atan2(x[0], x[1])));
        f.RequireAtMost(Square(x[0] - 0.5) + Square(x[1] - 0.5), 0.5);
    })
    {
        SetCurves =
        [
            t =>
            {
                var radius = Math.Sqrt(1 + 0.1 * Math.Cos(8 * Math.PI * t));
                return [radius * Math.Sin(t * Math.PI / 2), radius * Math.Cos(t * Math.PI / 2)];
            },
        ],
    };

    /// <summary>OSY (Osyczka and Kundu 1995): six variables and six constraints, with a front in five parts.</summary>
    public static StandardProblem Osy() => new("osy", 2, [(0, 10), (0, 10), (1, 5), (0, 6), (1, 5), (0, 10)], (x, f) =>
    {
        f.Set(-(25 * Square(x[0] - 2) + Square(x[1] - 2) + Square(x[2] - 1) + Square(x[3] - 4) + Square(x[4] - 1)), Sum(x, Square));
        f.RequireAtLeast(x[0] + x[1], 2);
        f.RequireAtMost(x[0] + x[1], 6);
        f.RequireAtMost(x[1] - x[0], 2);
        f.RequireAtMost(x[0] - 3 * x[1], 2);
        f.RequireAtMost(Square(x[2] - 3) + x[3], 4);
        f.RequireAtLeast(Square(x[4] - 3) + x[5], 4);
    })
    {
        SetCurves =
        [
            t => [5, 1, 1 + 4 * t, 0, 5, 0],
            t => [5, 1, 1 + 4 * t, 0, 1, 0],
            t => [4.056 + 0.944 * t, (2.056 + 0.944 * t) / 3, 1, 0, 1, 0],
            t => [0, 2, 1 + 2.732 * t, 0, 1, 0],
            t => [t, 2 - t, 1, 0, 1, 0],
        ],
    };
}
