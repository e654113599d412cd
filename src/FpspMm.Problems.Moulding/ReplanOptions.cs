namespace FpspMm.Problems.Moulding;

/// <summary>How to replan. Immutable.</summary>
public sealed record ReplanOptions
{
    /// <summary>
    /// The ids of jobs that keep their machine, their mould and their start. If the news leaves no way to start one on time, it starts
    /// as soon as it can, whatever that costs in the objectives.
    /// </summary>
    public IReadOnlyList<string> Pinned { get; init => field = ValueList.Of(value); } = [];

    /// <summary>The most old jobs that may change machine, mould or place in a machine's order. The default, null, is no limit.</summary>
    public int? MostChanges { get; init => field = value is { } count ? Guard.AtLeast(count, 0) : null; }

    /// <summary>The optimizer, seed and the like. The old plan is always a warm start.</summary>
    public SolveOptions Solving { get; init; } = new();
}
