using System.Text.Json.Serialization;
using FpspMm.Problems.Moulding;
using static FpspMm.Reports.Figure;

namespace FpspMm.Reports;

/// <summary>One HTML file that works offline. Immutable: each <c>With</c> gives a longer report.</summary>
[TypeFormatterSource(typeof(NotebookDisplay))]
[JsonConverter(typeof(ValueJsonConverter<Report>))]
[JsonRefusal("Store or send the page that ToHtml gives.", RefusesWriting = true)]
public sealed class Report : IDisplayed
{
    private const int FrameHeight = 1200;
    private const string Padding = " Robustness is how far the best or worst end lies from the likely one. Needless maintenance can lower it, so a steadier schedule may be later in every case.";

    private readonly string _title;
    private readonly Part[] _parts;

    /// <summary>A report with only its title.</summary>
    public Report(string title)
        : this(title, [new Part($"<h1>{Html.Text(title)}</h1>")])
    {
    }

    private Report(string title, Part[] parts) => (_title, _parts) = (title, parts);

    /// <summary>
    /// The planner's report: the front, where a click on a point shows that schedule with its late jobs, its gaps to the bounds, its
    /// Gantt charts and its risk; and its critical chain, if the makespan is an objective or there are no due dates. Missed deadlines and
    /// broken limits come first.
    /// </summary>
    /// <param name="result">The result.</param>
    /// <param name="opened">The schedule of its front that is shown first. The default is the recommended one.</param>
    /// <exception cref="ArgumentException">That schedule is not on the front.</exception>
    public static Report Of(MouldingResult result, Schedule? opened = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        var first = result.Front.TakeWhile(schedule => schedule != (opened ?? result.Recommended)).Count();
        if (first == result.Front.Count)
            throw new ArgumentException("The schedule is not on this result's front. Choose one of its Front.", nameof(opened));
        var (plant, points) = (result.Instance, Labels.PointsOf(result));
        var axes = Labels.AxesOf(result);
        // Each further objective against the first, since a point in a plane is easy to click and to print.
        var fronts = Enumerable.Range(0, axes.Length).Skip(1).Select(i => new Figure("The front: click a schedule")
            .Add("scatter", "schedules", ("x", points.Select(point => point[0]).ToArray()), ("y", points.Select(point => point[i]).ToArray()), ("mode", "markers"), Marker(0, 9))
            .Set("xaxis", Axis(axes[0])).Set("yaxis", Axis(axes[i]))
            .ToPart("front").Markup);
        var search = result.Optimizer is null ? "" : FormattableString.Invariant($" Found by {result.Optimizer} in {result.Elapsed.TotalSeconds:0.0} s, with seed {result.Seed}.");
        search += ResultWords.NoSearch(result) is { } warning ? $" {warning}" : "";
        var report = new Report(plant.Name)
            .WithText($"{ResultWords.Size(plant)}.{search}{(result.Objectives.Contains(MouldingObjective.Robustness) ? Padding : "")}")
            .With(Part.Drawn("plan", PlanJson.OfResult(result, first), axes.Length > 1, Layout(plant, fronts)));
        return result.History.Count > 1 ? report.WithHeading("The search").With(Charts.Convergence(result)) : report;
    }

    /// <summary>A study's report: the tables that compare its optimizers, and for each problem a box plot and, with several objectives, the median runs' fronts.</summary>
    /// <param name="study">The result of a study of <c>FpspMm.Studies</c>, on any problems.</param>
    public static Report Of(IStudyResult study)
    {
        ArgumentNullException.ThrowIfNull(study);
        var report = new Report($"Comparison of {string.Join(", ", study.Optimizers)}");
        foreach (var table in study.Comparisons())
            report = report.WithNoted(table);
        foreach (var problem in study.Problems)
            report = report.WithHeading(problem).With(ChartsOf(study, problem));
        return report.WithNoted(study.References());
    }

    /// <summary>The report with a heading at its end.</summary>
    public Report WithHeading(string heading) => With(new Part($"<h2>{Html.Text(heading)}</h2>"));

    /// <summary>The report with a paragraph at its end.</summary>
    public Report WithText(string text) => With(new Part($"<p>{Html.Text(text)}</p>"));

    /// <summary>The report with a table of text and numbers at its end.</summary>
    public Report WithTable(string caption, IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows) => With(new Part(Html.Table(caption, header, rows)));

    /// <summary>The report with charts at its end, side by side where there is room.</summary>
    public Report With(params IReadOnlyList<Chart> charts) =>
        With(new Part($"<div class=\"columns\">{string.Concat(charts.Select(chart => chart.Part.Markup))}</div>", charts.Any(chart => chart.Part.NeedsPlotly)));

    /// <summary>Writes the report, whole or not at all.</summary>
    /// <exception cref="ArgumentException">The path does not end in .html.</exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public void Save(string path) => Page.Save(path, Page.Of(_title, _parts));

    /// <summary>The report in a frame, to stand in a notebook or another page.</summary>
    public string ToHtml() => Page.Framed(_title, Page.Of(_title, _parts), FrameHeight);

    /// <summary>The title.</summary>
    public override string ToString() => _title;

    private static string Layout(MouldingInstance plant, IEnumerable<string> fronts)
    {
        var noun = ResultWords.OrderNoun(plant);
        return Page.Asset("plan.html")
            .Replace("<!-- order -->", noun, StringComparison.Ordinal)
            .Replace("<!-- Order -->", char.ToUpperInvariant(noun[0]) + noun[1..], StringComparison.Ordinal)
            .Replace("<!-- fronts -->", string.Concat(fronts), StringComparison.Ordinal);
    }

    private static Chart[] ChartsOf(IStudyResult study, string problem)
    {
        IReadOnlyList<double> BestValues(string optimizer) => [.. study.Fronts(problem, optimizer).SelectMany(front => front.Take(1)).Select(point => point[0])];
        string[] objectives = [.. study.ObjectivesOf(problem).Select(objective => objective.Name)];
        if (objectives is [var only])
            return [Charts.BoxPlot("All runs", only, study.Optimizers.Select(each => (each, BestValues(each))))];
        return
        [
            Charts.BoxPlot("All runs", "hypervolume", study.Optimizers.Select(each => (each, study.Hypervolumes(problem, each)))),
            Charts.Front("Each optimizer's median run", objectives, study.Optimizers.Select(each => (each, study.MedianFront(problem, each)))),
        ];
    }

    private Report WithNoted(ITable table) => WithTable(table.Title, table.Header, table.Rows).WithText(string.Join(' ', table.Notes));

    private Report With(Part part) => new(_title, [.. _parts, part]);
}
