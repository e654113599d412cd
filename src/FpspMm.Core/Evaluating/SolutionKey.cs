using System.Collections;

namespace FpspMm;

/// <summary>Compares solutions by their own equality, but arrays by their items.</summary>
internal sealed class SolutionKey(object? solution)
{
    private readonly object? _solution = solution;

    public override bool Equals(object? obj) =>
        obj is SolutionKey other && StructuralComparisons.StructuralEqualityComparer.Equals(_solution, other._solution);

    // An array's structural hash reads only its last eight items.
    public override int GetHashCode() => _solution is Array items
        ? items.Cast<object?>().Aggregate(0, (hash, item) => HashCode.Combine(hash, HashOf(item)))
        : HashOf(_solution);

    private static int HashOf(object? value) => value is null ? 0 : StructuralComparisons.StructuralEqualityComparer.GetHashCode(value);
}
