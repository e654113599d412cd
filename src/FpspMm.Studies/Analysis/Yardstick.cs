namespace FpspMm.Studies;

/// <summary>The one reference and the one normalisation that all runs on a problem are measured by.</summary>
internal sealed class Yardstick
{
    private const double NormalisedCorner = 1.1;

    private readonly ProblemEntry _problem;
    private readonly double[][] _front;

    public Yardstick(ProblemEntry problem, IEnumerable<StudyRun> runs)
    {
        _problem = problem;
        Objectives = [.. problem.Objectives.Select(each => each.Maximized ? Objective.Maximize(each.Name) : Objective.Minimize(each.Name))];
        // Without a true front the range covers every run, so that a poor run still has a volume to be ranked by.
        IReadOnlyList<double>[] points = [.. problem.ReferenceFront ?? runs.SelectMany(run => run.Points)];
        double[] Extremes(bool best) => [.. Objectives.Select((objective, i) => points.Length == 0 ? 0
            : objective.IsMaximized == best ? points.Max(point => point[i]) : points.Min(point => point[i]))];
        (Best, Worst) = (Extremes(best: true), Extremes(best: false));
        var normalised = Array.ConvertAll(points, Normalised);
        _front = Array.ConvertAll(Pareto.Front(normalised), i => normalised[i]);
    }

    public IReadOnlyList<Objective> Objectives { get; }

    /// <summary>The values that are normalised to 0.</summary>
    public double[] Best { get; }

    /// <summary>The values that are normalised to 1.</summary>
    public double[] Worst { get; }

    public string FrontSource => $"{_front.Length} points, {(_problem.ReferenceFront is null ? "the best of all runs" : "given")}";

    public string VolumeCorner => _problem.ReferencePoint is { } point ? $"({string.Join(", ", point.Select(UserText.Number))}), not normalised" : $"{UserText.Number(NormalisedCorner)}, normalised";

    /// <summary>The indicators in the order of <see cref="Indicator"/>.</summary>
    public double[] Measure(StudyRun run)
    {
        if (run.Points.Count == 0)
            return [0, .. Enumerable.Repeat(double.PositiveInfinity, Enum.GetValues<Indicator>().Length - 1)];
        double[][] points = [.. run.Points.Select(Normalised)];
        var volume = _problem.ReferencePoint is { } corner
            ? Indicators.Hypervolume(run.Points.Select(Costs), Costs(corner))
            : Indicators.Hypervolume(points, Array.ConvertAll(Best, _ => NormalisedCorner));
        return
        [
            volume, Indicators.Igd(points, _front), Indicators.IgdPlus(points, _front), Indicators.Gd(points, _front),
            Indicators.AdditiveEpsilon(points, _front), Indicators.Spacing(points),
        ];
    }

    private double[] Costs(IReadOnlyList<double> point) => [.. point.Select((value, i) => Objectives[i].IsMaximized ? -value : value)];

    private double[] Normalised(IReadOnlyList<double> point) =>
        [.. point.Select((value, i) => (value - Best[i]) / (Worst[i] != Best[i] ? Worst[i] - Best[i] : Objectives[i].IsMaximized ? -1 : 1))];
}
