namespace FpspMm;

/// <summary>A solution with its scores.</summary>
/// <typeparam name="TSolution">The problem's solution type.</typeparam>
public sealed class Solution<TSolution>
{
    internal Solution(TSolution value, double[] objectives, double violation) =>
        (Value, Objectives, Violation) = (value, objectives.AsReadOnly(), violation);

    /// <summary>The solution itself.</summary>
    public TSolution Value { get; }

    /// <summary>Its objective values, in the problem's order and with the problem's signs.</summary>
    public IReadOnlyList<double> Objectives { get; }

    /// <summary>By how much it breaks the constraints in all.</summary>
    public double Violation { get; }

    /// <summary>Whether it keeps every constraint.</summary>
    public bool IsFeasible => Violation == 0;

    /// <summary>The objective values, and the violation if there is one.</summary>
    public override string ToString() => UserText.Numbers(Objectives) + (IsFeasible ? "" : $", infeasible by {UserText.Number(Violation)}");
}
