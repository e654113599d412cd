namespace FpspMm.Problems.Standard;

// Problems whose front is reached from several places, as Yue, Qu and Liang (2017) use them.
public sealed partial class StandardProblem
{
    /// <summary>MMF1: two Pareto sets, mirror images of each other.</summary>
    public static StandardProblem Mmf1()
    {
        static double Wave(double a) => Math.Sin(6 * Math.PI * a + Math.PI);
        return new("mmf1", 2, [(1, 3), (-1, 1)], (x, f) =>
        {
            var a = Math.Abs(x[0] - 2);
            f.Set(a, 1 - Math.Sqrt(a) + 2 * Square(x[1] - Wave(a)));
        })
        {
            SetCurves = [t => [2 - t, Wave(t)], t => [2 + t, Wave(t)]],
        };
    }

    /// <summary>MMF4: four Pareto sets.</summary>
    public static StandardProblem Mmf4() => new("mmf4", 2, [(-1, 1), (0, 2)], (x, f) =>
        f.Set(Math.Abs(x[0]), 1 - Square(x[0]) + 2 * Square(x[1] - (x[1] > 1 ? 1 : 0) - Math.Sin(Math.PI * Math.Abs(x[0])))))
    {
        SetCurves = [.. from side in (int[])[-1, 1] from lift in (int[])[0, 1] select new Func<double, double[]>(t => [side * t, lift + Math.Sin(Math.PI * t)])],
    };

    /// <summary>SYM-PART (Rudolph, Naujoks and Preuss 2007): nine Pareto sets, one in each tile of a grid.</summary>
    public static StandardProblem SymPart()
    {
        static double InTile(double x) => Math.Abs(x) > 5 ? x - 10 * Math.Sign(x) : x;
        return new("sym-part", 2, Repeat(2, -20, 20), (x, f) =>
            f.Set(Square(InTile(x[0]) + 1) + Square(InTile(x[1])), Square(InTile(x[0]) - 1) + Square(InTile(x[1]))))
        {
            SetCurves = [.. from column in (int[])[-10, 0, 10] from row in (int[])[-10, 0, 10] select new Func<double, double[]>(t => [column + 2 * t - 1, row])],
        };
    }
}
