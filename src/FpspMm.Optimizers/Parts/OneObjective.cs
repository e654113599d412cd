namespace FpspMm.Optimizers;

/// <summary>The order of candidates that have one cost: by violation, then by cost.</summary>
internal static class OneObjective
{
    /// <summary>Indices from the best candidate to the worst; equals keep their order.</summary>
    public static int[] BestFirst(IReadOnlyList<Candidate> candidates) =>
        [.. Enumerable.Range(0, candidates.Count).OrderBy(i => (candidates[i].Violation, candidates[i].Costs[0]))];
}
