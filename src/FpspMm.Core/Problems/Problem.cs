namespace FpspMm;

/// <summary>Scores a solution: the lambda form of <see cref="IProblem{TSolution}.Evaluate"/>.</summary>
/// <typeparam name="TSolution">A solution.</typeparam>
public delegate void Scorer<in TSolution>(TSolution solution, Scorecard card);

/// <summary>Makes problems from lambdas. To name one, or let it use all cores, add <c>with { Name = "can", IsThreadSafe = true }</c>.</summary>
public static partial class Problem
{
    /// <summary>
    /// A real-vector problem whose objectives, all minimised, are named f1, f2 and so on. The function is called once here, at
    /// the centre of the bounds, to count them; name the objectives to avoid that.
    /// </summary>
    /// <exception cref="ArgumentException">A bound is not finite, or a lower bound is above its upper bound.</exception>
    public static FunctionProblem<double[]> Real(IReadOnlyList<(double Lower, double Upper)> bounds, Func<double[], double[]> evaluate)
    {
        ArgumentNullException.ThrowIfNull(evaluate);
        return Real(bounds, Numbered(evaluate(Centre(bounds)).Length), evaluate);
    }

    /// <summary>A real-vector problem with named objectives.</summary>
    /// <exception cref="ArgumentException">The bounds are not finite and ordered, or the objectives are none or repeated.</exception>
    public static FunctionProblem<double[]> Real(
        IReadOnlyList<(double Lower, double Upper)> bounds, IReadOnlyList<Objective> objectives, Func<double[], double[]> evaluate) =>
        Real(bounds, objectives, AsScorer(evaluate));

    /// <summary>A real-vector problem that writes a scorecard, and so can state constraints.</summary>
    /// <exception cref="ArgumentException">The bounds are not finite and ordered, or the objectives are none or repeated.</exception>
    public static FunctionProblem<double[]> Real(
        IReadOnlyList<(double Lower, double Upper)> bounds, IReadOnlyList<Objective> objectives, Scorer<double[]> evaluate)
    {
        ArgumentNullException.ThrowIfNull(evaluate);
        return new RealFunction(ProblemChecks.Bounds(bounds), ProblemChecks.Objectives(objectives), evaluate);
    }

    /// <summary>A real-vector problem that is evaluated elsewhere: by ask and tell, or by an <see cref="IEvaluator{TSolution}"/>.</summary>
    /// <exception cref="ArgumentException">The bounds are not finite and ordered, or the objectives are none or repeated.</exception>
    public static FunctionProblem<double[]> Real(IReadOnlyList<(double Lower, double Upper)> bounds, IReadOnlyList<Objective> objectives) =>
        Real(bounds, objectives, Elsewhere<double[]>);

    /// <summary>A problem with variables of mixed kinds. Every optimizer runs on it.</summary>
    /// <exception cref="ArgumentException">There is no variable, or the objectives are none or repeated.</exception>
    public static FunctionProblem<Assignment> Mixed(Variables variables, IReadOnlyList<Objective> objectives, Func<Assignment, double[]> evaluate) =>
        Mixed(variables, objectives, AsScorer(evaluate));

    /// <summary>A mixed problem that writes a scorecard, and so can state constraints.</summary>
    /// <exception cref="ArgumentException">There is no variable, or the objectives are none or repeated.</exception>
    public static FunctionProblem<Assignment> Mixed(Variables variables, IReadOnlyList<Objective> objectives, Scorer<Assignment> evaluate)
    {
        ArgumentNullException.ThrowIfNull(variables);
        ArgumentNullException.ThrowIfNull(evaluate);
        return variables.Fields.Count > 0
            ? new MixedFunction(new Layout(variables.Fields), ProblemChecks.Objectives(objectives), evaluate)
            : throw new ArgumentException("The problem has no variable. Declare them before making it.", nameof(variables));
    }

    /// <summary>A mixed problem that is evaluated elsewhere: by ask and tell, or by an <see cref="IEvaluator{TSolution}"/>.</summary>
    /// <exception cref="ArgumentException">There is no variable, or the objectives are none or repeated.</exception>
    public static FunctionProblem<Assignment> Mixed(Variables variables, IReadOnlyList<Objective> objectives) => Mixed(variables, objectives, Elsewhere<Assignment>);

    /// <summary>Scores one solution, outside any run.</summary>
    public static Solution<TSolution> Evaluate<TSolution>(this IProblem<TSolution> problem, TSolution solution)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var values = new double[problem.Objectives.Count + 1];
        problem.Evaluate(solution, new Scorecard(values));
        return new Solution<TSolution>(solution, problem.Objectives, values[..^1], values[^1]);
    }

    private static void Elsewhere<TSolution>(TSolution solution, Scorecard card) =>
        throw new NotSupportedException("This problem has no function. Give it one, or run it with AskAndTell or MinimizeAsync.");

    private static double[] Centre(IReadOnlyList<(double Lower, double Upper)> bounds) =>
        [.. ProblemChecks.Bounds(bounds).Select(bound => bound.Lower + (bound.Upper - bound.Lower) / 2)];

    private static Objective[] Numbered(int count) => [.. Enumerable.Range(1, count).Select(number => Objective.Minimize($"f{number}"))];

    private static Scorer<TSolution> AsScorer<TSolution>(Func<TSolution, double[]> evaluate)
    {
        ArgumentNullException.ThrowIfNull(evaluate);
        return (solution, card) => card.Set(evaluate(solution));
    }
}
