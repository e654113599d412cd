using static FpspMm.Reports.Figure;

namespace FpspMm.Reports;

/// <summary>Draws the hypervolume of runs over their evaluations, in the box that holds all that they passed.</summary>
internal static class ConvergenceFigure
{
    private const double Corner = 1.1;

    // Above three objectives, exact volumes of whole fronts are too slow for a picture.
    private const int MostPointsAboveThree = 20;

    /// <param name="title">The problem's name.</param>
    /// <param name="signs">For each objective, what turns its value into a cost.</param>
    /// <param name="runs">The runs.</param>
    public static Chart Of(string title, double[] signs, (string Name, IReadOnlyList<RunProgress> History)[] runs)
    {
        if (Array.Exists(runs, run => run.History.Count == 0))
            throw new ArgumentException("A result has no history. Run with KeepHistory = true.");
        double[] Costs(IReadOnlyList<double> point) => [.. point.Zip(signs, (value, sign) => value * sign)];
        var extent = FrontFigure.Extent(signs.Length, [.. runs.SelectMany(run => run.History).SelectMany(entry => entry.Points).Select(Costs)]);
        double Volume(RunProgress entry)
        {
            double[][] points = [.. entry.Points.Select(point => Costs(point).Zip(extent, (cost, each) => each.Range > 0 ? (cost - each.Least) / each.Range : 0).ToArray())];
            var measured = signs.Length <= 3 ? points : Array.ConvertAll(Pareto.Thin(points, MostPointsAboveThree), i => points[i]);
            return Indicators.Hypervolume(measured, Array.ConvertAll(signs, _ => Corner)) / Math.Pow(Corner, signs.Length);
        }
        var figure = new Figure($"{title}: convergence").Set("xaxis", Axis("evaluations")).Set("yaxis", Axis("normalised hypervolume"));
        foreach (var (run, index) in runs.Select((run, index) => (run, index)))
            figure.Add("scatter", run.Name, ("x", run.History.Select(entry => entry.Evaluations).ToArray()), ("y", run.History.Select(Volume).ToArray()), ("mode", "lines+markers"), Marker(index, 4));
        return figure.ToChart();
    }
}
