using System.Numerics;

namespace FpspMm;

// The number is a type parameter so that a lambda without a type of its own, such as one that only throws, fits a single overload.
public static partial class Problem
{
    /// <summary>A real-vector problem with one objective, which is minimised and named f1.</summary>
    /// <exception cref="ArgumentException">The bounds are not finite and ordered.</exception>
    public static FunctionProblem<double[]> Real<TNumber>(IReadOnlyList<(double Lower, double Upper)> bounds, Func<double[], TNumber> evaluate)
        where TNumber : INumber<TNumber> => Real(bounds, Numbered(1), evaluate);

    /// <summary>A real-vector problem with one named objective.</summary>
    /// <exception cref="ArgumentException">The bounds are not finite and ordered, or there is not just one objective.</exception>
    public static FunctionProblem<double[]> Real<TNumber>(
        IReadOnlyList<(double Lower, double Upper)> bounds, IReadOnlyList<Objective> objectives, Func<double[], TNumber> evaluate)
        where TNumber : INumber<TNumber> => Real(bounds, objectives, AsScorerOfOne(objectives, evaluate));

    /// <summary>A mixed problem with one named objective.</summary>
    /// <exception cref="ArgumentException">There is no variable, or not just one objective.</exception>
    public static FunctionProblem<Assignment> Mixed<TNumber>(Variables variables, IReadOnlyList<Objective> objectives, Func<Assignment, TNumber> evaluate)
        where TNumber : INumber<TNumber> => Mixed(variables, objectives, AsScorerOfOne(objectives, evaluate));

    private static Scorer<TSolution> AsScorerOfOne<TSolution, TNumber>(IReadOnlyList<Objective> objectives, Func<TSolution, TNumber> evaluate)
        where TNumber : INumber<TNumber>
    {
        ArgumentNullException.ThrowIfNull(objectives);
        ArgumentNullException.ThrowIfNull(evaluate);
        if (objectives.Count > 1)
            throw new ArgumentException($"The function gives one value for {objectives.Count} objectives. Return one for each.", nameof(evaluate));
        return (solution, card) => card[0] = double.CreateChecked(evaluate(solution));
    }
}
