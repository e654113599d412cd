using FpspMm.Problems.Moulding;

namespace FpspMm.Reports;

/// <summary>Makes charts.</summary>
public static class Charts
{
    /// <summary>One or more runs' fronts on one problem, overlaid: flat for two objectives, in space for three, else as parallel coordinates.</summary>
    /// <exception cref="ArgumentException">There is no result, or the results differ in their objectives.</exception>
    public static Chart Front(params IReadOnlyList<RunResult> results) => FrontFigure.Of(results).Natural();

    /// <summary>The same chart from F# and C# 12, which can pass separate results only as an array.</summary>
    public static Chart Front(params RunResult[] results) => Front((IReadOnlyList<RunResult>)results);

    /// <summary>A moulding result's front. With a clock, lengths of time are shown in hours.</summary>
    public static Chart Front(MouldingResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return Front(result.Instance.Name, Labels.AxesOf(result), [(result.Optimizer ?? "front", Labels.PointsOf(result))]);
    }

    /// <summary>Any named fronts, overlaid, such as a study's runs. Fronts with the same name share a colour.</summary>
    /// <exception cref="ArgumentException">A point does not have one finite value for each objective.</exception>
    public static Chart Front(string title, IEnumerable<string> objectives, IEnumerable<(string Name, IReadOnlyList<IReadOnlyList<double>> Points)> fronts) =>
        new FrontFigure(title, [.. objectives], fronts).Natural();

    /// <summary>Runs' fronts as parallel coordinates, whatever the number of objectives: a line for each solution.</summary>
    /// <exception cref="ArgumentException">There is no result, or the results differ in their objectives.</exception>
    public static Chart ParallelCoordinates(params IReadOnlyList<RunResult> results) => FrontFigure.Of(results).Parallel();

    /// <summary>How runs on one problem advanced: the hypervolume over the evaluations, on one scale for all.</summary>
    /// <exception cref="ArgumentException">There is no result, or one has no history.</exception>
    public static Chart Convergence(params IReadOnlyList<RunResult> results) => ConvergenceFigure.Of(
        FrontFigure.First(results).Problem, [.. results[0].Objectives.Select(each => each.IsMaximized ? -1.0 : 1)], [.. results.Select(result => (result.Optimizer, result.History))]);

    /// <summary>The same chart from F# and C# 12, which can pass separate results only as an array.</summary>
    public static Chart Convergence(params RunResult[] results) => Convergence((IReadOnlyList<RunResult>)results);

    /// <summary>How a moulding search advanced.</summary>
    /// <exception cref="ArgumentException">The result has no history.</exception>
    public static Chart Convergence(MouldingResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return ConvergenceFigure.Of(result.Instance.Name, [.. result.ObjectiveNames.Select(_ => 1.0)], [(result.Optimizer ?? "search", result.History)]);
    }

    /// <summary>A box for each named sample, such as a study's indicator for each optimizer. Values that are not finite are left out.</summary>
    public static Chart BoxPlot(string title, string measure, IEnumerable<(string Name, IReadOnlyList<double> Values)> samples)
    {
        var figure = new Figure(title).Set("yaxis", Figure.Axis(measure)).Set("xaxis", Figure.Axis("", ("type", "category"))).Set("showlegend", false);
        foreach (var (sample, index) in samples.Select((sample, index) => (sample, index)))
            figure.Add("box", sample.Name, ("y", sample.Values.Where(double.IsFinite).ToArray()), ("boxpoints", "all"), ("pointpos", 0), Figure.Marker(index, 5));
        return figure.ToChart();
    }

    /// <summary>A Gantt chart of plain bars, for any problem. Rows stand in the order in which they first occur, and bars with one label share a colour.</summary>
    /// <exception cref="ArgumentException">A bar ends before it starts, a time is not finite, or a text is null.</exception>
    public static Chart GanttBars(string title, IEnumerable<(string Row, double Start, double End, string Label)> bars)
    {
        ArgumentNullException.ThrowIfNull(title);
        ArgumentNullException.ThrowIfNull(bars);
        return BarsFigure.Of(title, [.. bars]);
    }

    /// <summary>A fuzzy Gantt chart, with a row for each machine or for each mould, as in the paper's Figures 2 and 3.</summary>
    public static Chart Gantt(Schedule schedule, ResourceKind rows = ResourceKind.Machine)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        var rowCount = rows == ResourceKind.Machine ? schedule.Instance.Machines.Count : schedule.Instance.Moulds.Count;
        var title = $"{schedule.Instance.Name} by {Words.Of(rows)}";
        return new Chart(title, Part.Drawn("gantt", PlanJson.OfGantt(schedule, rows), needsPlotly: false, $"<h2>{Html.Text(title)}</h2>"), Math.Min(900, 220 + 44 * rowCount));
    }
}
