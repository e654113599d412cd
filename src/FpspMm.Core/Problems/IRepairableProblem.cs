namespace FpspMm;

/// <summary>A problem that mends each proposed solution before it is evaluated. The mended one is scored, searched from and returned.</summary>
/// <typeparam name="TSolution">A solution.</typeparam>
public interface IRepairableProblem<TSolution> : IProblem<TSolution>
{
    /// <summary>
    /// The solution to use in place of the given one, within the bounds if there are any. It is called on one thread at a time, and not
    /// for a walker's moves.
    /// </summary>
    TSolution Repair(TSolution solution);
}
