namespace FpspMm;

/// <summary>Validates and copies what a problem says of itself.</summary>
internal static class ProblemChecks
{
    public static Objective[] Objectives(IReadOnlyList<Objective> objectives)
    {
        ArgumentNullException.ThrowIfNull(objectives);
        if (objectives.Count == 0)
            throw new ArgumentException("The problem has no objective. Give it at least one.", nameof(objectives));
        if (objectives.GroupBy(objective => objective.Name).FirstOrDefault(group => group.Count() > 1) is { } repeated)
            throw new ArgumentException($"Two objectives are named {UserText.Quote(repeated.Key)}. Rename one.", nameof(objectives));
        return [.. objectives];
    }

    public static (double Lower, double Upper)[] Bounds(IReadOnlyList<(double Lower, double Upper)> bounds)
    {
        ArgumentNullException.ThrowIfNull(bounds);
        if (bounds.Count == 0)
            throw new ArgumentException("The problem has no variable. Give bounds for at least one.", nameof(bounds));
        for (var i = 0; i < bounds.Count; i++)
        {
            var (lower, upper) = bounds[i];
            if (!(lower <= upper && double.IsFinite(upper - lower)))
            {
                throw new ArgumentException(
                    $"Variable {i} has the bounds {UserText.Numbers([lower, upper])}. Give finite bounds, the lower one first.", nameof(bounds));
            }
        }
        return [.. bounds];
    }
}
