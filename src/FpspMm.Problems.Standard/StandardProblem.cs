namespace FpspMm.Problems.Standard;

/// <summary>A published test problem. All objectives are minimised, and are named f1, f2 and so on.</summary>
/// <remarks>Immutable and thread-safe.</remarks>
public sealed partial class StandardProblem : IRealProblem<double[]>
{
    private readonly Formula _formula;

    private StandardProblem(string name, int objectives, IEnumerable<(double, double)> bounds, Formula formula)
    {
        (Name, Bounds, _formula) = (name, [.. bounds], formula);
        Objectives = [.. Enumerable.Range(1, objectives).Select(number => Objective.Minimize($"f{number}"))];
    }

    private delegate void Formula(ReadOnlySpan<double> x, Scorecard f);

    /// <summary>Every problem at its usual size, by name, in any letter case.</summary>
    public static IReadOnlyDictionary<string, StandardProblem> All { get; } = new[]
    {
        Zdt1(), Zdt2(), Zdt3(), Zdt4(), Zdt6(), Dtlz1(), Dtlz2(), Dtlz3(), Dtlz4(), Dtlz5(), Dtlz6(), Dtlz7(),
        Bnh(), Srn(), Tnk(), Osy(), Mmf1(), Mmf4(), SymPart(),
    }.ToDictionary(problem => problem.Name, StringComparer.OrdinalIgnoreCase).AsReadOnly();

    /// <inheritdoc/>
    public string Name { get; }

    /// <inheritdoc/>
    public IReadOnlyList<Objective> Objectives { get; }

    /// <inheritdoc/>
    public IReadOnlyList<(double Lower, double Upper)> Bounds { get; }

    bool IProblem<double[]>.IsThreadSafe => true;

    /// <summary>Points that include the front, if they are simpler to state than the positions.</summary>
    private Func<int, IEnumerable<double[]>>? FrontSamples { get; init; }

    /// <summary>Curves of positions that include the Pareto set, each from 0 to 1.</summary>
    private Func<double, double[]>[]? SetCurves { get; init; }

    /// <summary>Up to about so many points of the true front; null for DTLZ5 and DTLZ6 above three objectives, where it has no formula.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The count is less than 2.</exception>
    public IReadOnlyList<double[]>? TrueFront(int count = 1000)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 2);
        var points = FrontSamples?.Invoke(count).ToArray() ?? TrueSet(count)?.Select(position => this.Evaluate(position).Objectives.ToArray()).ToArray();
        return points is null ? null : Array.ConvertAll(Pareto.Front(points), i => points[i]);
    }

    /// <summary>Up to about so many positions of the true Pareto set, for the constrained and the multimodal problems; else null.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The count is less than 2.</exception>
    public IReadOnlyList<double[]>? TrueSet(int count = 1000)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 2);
        if (SetCurves is null)
            return null;
        // Rounded, so that noise lets no optimum seem to beat its mirror image or to break a constraint that it touches.
        var samples = SetCurves.SelectMany(curve => Steps(count / SetCurves.Length).Select(curve))
            .Select(position => this.Evaluate(position)).Where(solution => solution.Violation < 1e-9).ToArray();
        var ranks = Pareto.Ranks(samples.Select(solution => solution.Objectives.Select(value => Math.Round(value, 6)).ToArray()));
        return [.. samples.Where((_, i) => ranks[i] == 0).Select(solution => solution.Value)];
    }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    void IProblem<double[]>.Evaluate(double[] solution, Scorecard card)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(solution.Length, Bounds.Count);
        _formula(solution, card);
    }

    void IRealProblem<double[]>.EvaluatePosition(ReadOnlySpan<double> position, Scorecard card) => _formula(position, card);

    double[] IRealProblem<double[]>.Decode(ReadOnlySpan<double> position) => position.ToArray();

    double[] IRealProblem<double[]>.Encode(double[] solution) => [.. solution];

    /// <summary>Evenly spaced numbers from 0 to 1, both included.</summary>
    private static IEnumerable<double> Steps(int count) => Enumerable.Range(0, Math.Max(2, count)).Select(i => (double)i / Math.Max(1, count - 1));

    private static IEnumerable<(double, double)> Repeat(int count, double lower, double upper) => Enumerable.Repeat((lower, upper), count);

    private static double Square(double value) => value * value;

    private static double Sum(ReadOnlySpan<double> values, Func<double, double> term)
    {
        var sum = 0.0;
        foreach (var value in values)
            sum += term(value);
        return sum;
    }

    private static double Mean(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
            sum += value;
        return sum / values.Length;
    }
}
