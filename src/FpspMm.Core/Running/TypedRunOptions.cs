namespace FpspMm;

/// <summary>The options of a run, with those that depend on the solution's type. Immutable.</summary>
/// <typeparam name="TSolution">The problem's solution type.</typeparam>
public sealed record RunOptions<TSolution> : RunOptions
{
    /// <summary>
    /// Warm starts whose scores are known, such as an earlier result's front or what <see cref="Solution.Of"/> makes. They are trusted,
    /// not evaluated, and cost nothing of the budget.
    /// </summary>
    public IReadOnlyList<Solution<TSolution>> ScoredStarts { get; init => field = [.. value]; } = [];
}
