namespace FpspMm.Problems.Moulding;

/// <summary>What a plant's own rules may see of the time before a replan.</summary>
/// <param name="Runs">All production that has begun, in the order of its starts.</param>
/// <param name="Jobs">The orders, finished ones too.</param>
internal sealed record Past(ProductionRun[] Runs, IReadOnlyList<Job> Jobs)
{
    public static Past None { get; } = new([], []);
}
