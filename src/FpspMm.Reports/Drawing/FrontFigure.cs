using static FpspMm.Reports.Figure;

namespace FpspMm.Reports;

/// <summary>Draws named fronts of one problem.</summary>
internal sealed class FrontFigure
{
    private readonly string _title;
    private readonly string[] _objectives;
    private readonly (string Name, IReadOnlyList<double>[] Points, int Index)[] _series;

    public FrontFigure(string title, string[] objectives, IEnumerable<(string Name, IReadOnlyList<IReadOnlyList<double>> Points)> fronts)
    {
        (_title, _objectives) = (title, objectives);
        _series = [.. fronts.GroupBy(front => front.Name).Select((group, index) => (group.Key, group.SelectMany(front => front.Points).ToArray(), index))];
        if (_series.SelectMany(each => each.Points).FirstOrDefault(point => point.Count != objectives.Length || !point.All(double.IsFinite)) is { } wrong)
            throw new ArgumentException($"A point is {UserText.Numbers(wrong)}. Give {objectives.Length} finite values, one for each objective.", nameof(fronts));
    }

    public static FrontFigure Of(IReadOnlyList<RunResult> results) =>
        new(First(results).Problem, [.. results[0].Objectives.Select(objective => objective.Name)], results.Select(result => (result.Optimizer, result.Points)));

    public static RunResult First(IReadOnlyList<RunResult> results) =>
        results is not [var first, ..] ? throw new ArgumentException("Give at least one result.", nameof(results))
        : results.FirstOrDefault(result => !result.Objectives.Select(each => each.Name).SequenceEqual(first.Objectives.Select(each => each.Name))) is { } other
            ? throw new ArgumentException($"{first.Problem} and {other.Problem} have different objectives. Chart each problem on its own.", nameof(results))
        : first;

    /// <summary>For each coordinate, its least value and its range.</summary>
    public static (double Least, double Range)[] Extent(int dimension, IReadOnlyList<double>[] points) =>
        [.. Enumerable.Range(0, dimension).Select(i => points.Length == 0 ? (0, 0) : (points.Min(point => point[i]), points.Max(point => point[i]) - points.Min(point => point[i])))];

    /// <summary>The form that suits the number of objectives.</summary>
    public Chart Natural() => _objectives.Length switch
    {
        2 => Scatter("scatter", markerSize: 7).Set("xaxis", Axis(_objectives[0])).Set("yaxis", Axis(_objectives[1])).ToChart(),
        3 => Scatter("scatter3d", markerSize: 3).Set("margin", Attributes(("l", 0), ("r", 0), ("t", 40), ("b", 0))).Set("scene", Attributes(
            [("camera", Attributes(("eye", Attributes(("x", 1.8), ("y", 1.3), ("z", 0.6))), ("center", Attributes(("z", -0.2))))), .. _objectives.Select((name, i) => ($"{"xyz"[i]}axis", (object)Axis(name)))])).ToChart(),
        _ => Parallel(),
    };

    // Plain lines, since Plotly's own parallel coordinates need WebGL and do not print.
    public Chart Parallel()
    {
        var extent = Extent(_objectives.Length, [.. _series.SelectMany(each => each.Points)]);
        var figure = new Figure(_title).Set("yaxis", Axis("share of each range")).Set("xaxis", Axis(
            "",
            ("tickvals", Enumerable.Range(0, _objectives.Length).ToArray()),
            ("ticktext", _objectives.Zip(extent, (name, each) => $"{Text(name)}<br>{End(each.Least, each.Range)} to {End(each.Least + each.Range, each.Range)}").ToArray())));
        foreach (var (name, points, index) in _series)
        {
            // A gap parts one solution's line from the next.
            double?[] Lines(Func<double, int, double> coordinate) => [.. points.SelectMany(point => point.Select((value, i) => (double?)coordinate(value, i)).Append(null))];
            figure.Add("scatter", name, ("x", Lines((_, i) => i)), ("y", Lines((value, i) => extent[i].Range > 0 ? (value - extent[i].Least) / extent[i].Range : 0.5)),
                ("mode", "lines+markers"), ("line", Attributes(("width", 1))), ("opacity", 0.55), Marker(index, 4));
        }
        return figure.ToChart();
    }

    private static string End(double value, double range) => Html.Text(Math.Abs(value) < range / 1000 ? 0 : value);

    private Figure Scatter(string type, int markerSize)
    {
        var figure = new Figure(_title);
        foreach (var (name, points, index) in _series)
            figure.Add(type, name, [.. _objectives.Select((_, i) => ($"{"xyz"[i]}", (object)Array.ConvertAll(points, point => point[i]))), ("mode", "markers"), Marker(index, markerSize)]);
        return figure;
    }
}
