using System.ComponentModel;
using System.Text.Json.Serialization;

namespace FpspMm;

/// <summary>A solution with its scores.</summary>
/// <typeparam name="TSolution">The problem's solution type.</typeparam>
public sealed class Solution<TSolution>
{
    /// <summary>Only tells a serializer that this type cannot be read. A generic type can have no converter to say so.</summary>
    /// <exception cref="NotSupportedException">Always.</exception>
    [JsonConstructor]
    [EditorBrowsable(EditorBrowsableState.Never)]
    [Obsolete("It always throws.")]
    public Solution() => throw new NotSupportedException($"Solution cannot be read from JSON. {RunResult.ReadingAdvice}");

    internal Solution(TSolution value, IReadOnlyList<Objective> definitions, double[] objectives, double violation) =>
        (Value, Definitions, Objectives, Violation) = (value, definitions, objectives.AsReadOnly(), violation);

    /// <summary>The solution itself.</summary>
    public TSolution Value { get; }

    /// <summary>Its objective values, in the problem's order and with the problem's signs.</summary>
    public IReadOnlyList<double> Objectives { get; }

    /// <summary>By how much it breaks the constraints in all.</summary>
    public double Violation { get; }

    /// <summary>Whether it keeps every constraint.</summary>
    public bool IsFeasible => Violation == 0;

    internal IReadOnlyList<Objective> Definitions { get; }

    /// <summary>The value of the objective with this name.</summary>
    /// <exception cref="ArgumentException">There is no such objective.</exception>
    public double this[string objective] => Objectives[IndexOf(objective)];

    /// <summary>The objective values, and the violation if there is one.</summary>
    public override string ToString() => UserText.Numbers(Objectives) + (IsFeasible ? "" : $", infeasible by {UserText.Number(Violation)}");

    internal double CostAt(int objective) => Definitions[objective].Orient(Objectives[objective]);

    internal int IndexOf(string objective) => Definitions.TakeWhile(each => each.Name != objective).Count() is var index && index < Definitions.Count
        ? index
        : throw new ArgumentException($"There is no objective {UserText.Quote(objective)}.{Spelling.Advice(objective, Definitions.Select(each => each.Name))}", nameof(objective));
}

/// <summary>Makes solutions from scores that are known already.</summary>
public static class Solution
{
    /// <summary>A solution with the scores that it had, for <see cref="RunOptions{TSolution}.ScoredStarts"/>.</summary>
    /// <param name="problem">The problem that it solves.</param>
    /// <param name="value">The solution itself.</param>
    /// <param name="objectives">Its objective values, in the problem's order.</param>
    /// <param name="violation">By how much it breaks the constraints in all.</param>
    /// <exception cref="ArgumentException">The number of values is not the problem's, or the violation is negative.</exception>
    public static Solution<TSolution> Of<TSolution>(IProblem<TSolution> problem, TSolution value, IReadOnlyList<double> objectives, double violation = 0)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(objectives);
        if (objectives.Count != problem.Objectives.Count)
            throw new ArgumentException($"There are {objectives.Count} values for {problem.Objectives.Count} objectives. Give one for each.", nameof(objectives));
        return new Solution<TSolution>(value, problem.Objectives, [.. objectives], Guard.AtLeast(violation, 0, nameof(violation)));
    }
}
