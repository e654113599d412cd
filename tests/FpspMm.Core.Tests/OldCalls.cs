#nullable enable

namespace FpspMm.Core.Tests;

/// <summary>
/// Calls that compiled against 1.0.0, and that a new overload could make ambiguous or take over.
/// The tests of the manual compile this file too, as C# 12, which knows no priorities among overloads.
/// </summary>
internal static class OldCalls
{
    private static readonly (double, double)[] Box = [(0, 1)];

    public static FunctionProblem<double[]>[] Real() =>
    [
        Problem.Real(Box, x => [x[0], 1]),
        Problem.Real(Box, x => new[] { x[0], 1 }),
        Problem.Real(Box, (double[] x) => new[] { x[0], 1 }),
        Problem.Real(Box, Pair),
        Problem.Real(Box, ["a", "b"]),
        Problem.Real(Box, ["a", "b"], Pair),
        Problem.Real(Box, ["a", "b"], Score),
        Problem.Real(Box, ["a", Objective.Maximize("b")], x => [x[0], 1]),
        Problem.Real(Box, new Objective[] { "a", "b" }, x => x),
        Problem.Real(Box, ["a", "b"], x => throw new InvalidOperationException()),
        Problem.Real(Box, ["a", "b"], (x, card) => throw new InvalidOperationException()),
        Problem.Real(Box, ["a", "b"], x => default!),
        Problem.Real(Box, ["a", "b"], x => null!),
        Problem.Real(Box, ["a", "b"], x => []),
    ];

    public static FunctionProblem<Assignment>[] Mixed(Variables variables) =>
    [
        Problem.Mixed(variables, ["a", "b"]),
        Problem.Mixed(variables, ["a", "b"], v => [1, 2]),
        Problem.Mixed(variables, ["a", "b"], v => default!),
        Problem.Mixed(variables, ["a", "b"], v => throw new InvalidOperationException()),
        Problem.Mixed(variables, ["a", "b"], (v, card) => card.Set([1, 2])),
    ];

    public static Action[] Refused() =>
    [
        () => Problem.Real(Box, x => throw new ArgumentException("At the centre.")),
        () => Problem.Real(Box, []),
        () => Problem.Real(Box, [], Pair),
        () => Problem.Real(Box, null!, Pair),
        () => Problem.Real(Box, default!, Score),
        () => Problem.Mixed(new Variables(), null!),
        () => new Variables().Choice<int>("none", []),
        () => new Variables().Choice<string>("none", []),
        () => Problem.Real(Box, ["a"], (x, card) => card.Set([])).Evaluate([0]),
        () => Problem.Real(Box, ["a"], (x, card) => card.Set(null)).Evaluate([0]),
        () => Problem.Real(Box, ["a"], (x, card) => card.Set(default)).Evaluate([0]),
    ];

    public static Variable<int>[] Choices(Variables variables) =>
    [
        variables.Choice("array", new[] { 1, 2 }),
        variables.Choice("list", new List<int> { 1, 2 }),
        variables.Choice("expression", [1, 2]),
        variables.Choice("spread", [.. Enumerable.Range(1, 2)]),
        variables.Choice("named", options: new[] { 1, 2 }),
    ];

    public static RunResult<double[]>[] RunsWithTheDefaultSeed(IOptimizer optimizer, IProblem<double[]> problem, Budget budget) =>
    [
        optimizer.Minimize(problem, budget, null),
        optimizer.Minimize(problem, budget, null, default),
        optimizer.Minimize(problem, budget, default, default),
        optimizer.Minimize(problem, budget, default, cancellationToken: CancellationToken.None),
        optimizer.Minimize(problem, budget, new() { Threads = 1 }, cancellationToken: CancellationToken.None),
    ];

    private static double[] Pair(double[] x) => [x[0], 1];

    private static void Score(double[] x, Scorecard card)
    {
        card.Set(Pair(x));
        card.Set(Pair(x).AsSpan());
        card.Set([1, x[0]]);
    }
}
