using System.Numerics;

namespace FpspMm;

// The names are a type parameter so that ["a", "b"], [] and null, which have no type of their own, fit only a list of objectives.
public static partial class Problem
{
    /// <summary>A real-vector problem with objectives to minimise, given as any sequence of names.</summary>
    /// <exception cref="ArgumentException">The bounds are not finite and ordered, or the names are none or repeated.</exception>
    public static FunctionProblem<double[]> Real<TNames>(
        IReadOnlyList<(double Lower, double Upper)> bounds, TNames objectives, Func<double[], double[]> evaluate)
        where TNames : IEnumerable<string> => Real(bounds, Minimized(objectives), evaluate);

    /// <summary>A real-vector problem with one objective to minimise, given as a sequence of one name.</summary>
    /// <exception cref="ArgumentException">The bounds are not finite and ordered, or there is not just one name.</exception>
    public static FunctionProblem<double[]> Real<TNames, TNumber>(
        IReadOnlyList<(double Lower, double Upper)> bounds, TNames objectives, Func<double[], TNumber> evaluate)
        where TNames : IEnumerable<string>
        where TNumber : INumber<TNumber> => Real(bounds, Minimized(objectives), evaluate);

    /// <summary>A real-vector problem that writes a scorecard, with objectives to minimise given as any sequence of names.</summary>
    /// <exception cref="ArgumentException">The bounds are not finite and ordered, or the names are none or repeated.</exception>
    public static FunctionProblem<double[]> Real<TNames>(
        IReadOnlyList<(double Lower, double Upper)> bounds, TNames objectives, Scorer<double[]> evaluate)
        where TNames : IEnumerable<string> => Real(bounds, Minimized(objectives), evaluate);

    /// <summary>A real-vector problem that is evaluated elsewhere, with objectives to minimise given as any sequence of names.</summary>
    /// <exception cref="ArgumentException">The bounds are not finite and ordered, or the names are none or repeated.</exception>
    public static FunctionProblem<double[]> Real<TNames>(IReadOnlyList<(double Lower, double Upper)> bounds, TNames objectives)
        where TNames : IEnumerable<string> => Real(bounds, Minimized(objectives));

    /// <summary>A mixed problem with objectives to minimise, given as any sequence of names.</summary>
    /// <exception cref="ArgumentException">There is no variable, or the names are none or repeated.</exception>
    public static FunctionProblem<Assignment> Mixed<TNames>(Variables variables, TNames objectives, Func<Assignment, double[]> evaluate)
        where TNames : IEnumerable<string> => Mixed(variables, Minimized(objectives), evaluate);

    /// <summary>A mixed problem with one objective to minimise, given as a sequence of one name.</summary>
    /// <exception cref="ArgumentException">There is no variable, or there is not just one name.</exception>
    public static FunctionProblem<Assignment> Mixed<TNames, TNumber>(
        Variables variables, TNames objectives, Func<Assignment, TNumber> evaluate)
        where TNames : IEnumerable<string>
        where TNumber : INumber<TNumber> => Mixed(variables, Minimized(objectives), evaluate);

    /// <summary>A mixed problem that writes a scorecard, with objectives to minimise given as any sequence of names.</summary>
    /// <exception cref="ArgumentException">There is no variable, or the names are none or repeated.</exception>
    public static FunctionProblem<Assignment> Mixed<TNames>(Variables variables, TNames objectives, Scorer<Assignment> evaluate)
        where TNames : IEnumerable<string> => Mixed(variables, Minimized(objectives), evaluate);

    /// <summary>A mixed problem that is evaluated elsewhere, with objectives to minimise given as any sequence of names.</summary>
    /// <exception cref="ArgumentException">There is no variable, or the names are none or repeated.</exception>
    public static FunctionProblem<Assignment> Mixed<TNames>(Variables variables, TNames objectives)
        where TNames : IEnumerable<string> => Mixed(variables, Minimized(objectives));

    private static Objective[] Minimized(IEnumerable<string> objectives)
    {
        ArgumentNullException.ThrowIfNull(objectives);
        return [.. objectives.Select(Objective.Minimize)];
    }
}
