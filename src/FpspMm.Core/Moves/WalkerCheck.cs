namespace FpspMm;

/// <summary>
/// Tests a problem's walker, in any test framework: <c>new WalkerCheck().Run(problem)</c>. It walks at random, and holds every score,
/// undo and snapshot against <see cref="IProblem{TSolution}.Evaluate"/>. It then takes each walk again, which must go the same way.
/// </summary>
public sealed class WalkerCheck
{
    /// <summary>The seed. The default is 1.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The number of walks, each from a new start and with a new aim. The default is 4.</summary>
    public int Walks { get; init => field = Guard.AtLeast(value, 1); } = 4;

    /// <summary>The moves of each walk. The default is 500.</summary>
    public int Moves { get; init => field = Guard.AtLeast(value, 1); } = 500;

    /// <summary>By how much two scores may differ, beside a billionth of their size. The default is 1e-6.</summary>
    public double Tolerance { get; init => field = Guard.AtLeast(value, 0); } = 1e-6;

    /// <summary>Runs the check.</summary>
    /// <param name="problem">The problem, whose evaluation must have no noise.</param>
    /// <param name="rebuild">
    /// Makes a snapshot anew from its decisions before it is evaluated. Give it if a solution carries its scores, or to validate one.
    /// </param>
    /// <returns>How many moves were scored, and so compared. If that is 0, little has been checked.</returns>
    /// <exception cref="InvalidOperationException">The walker is at fault. The message says where, and what to mend.</exception>
    public int Run<TSolution>(IWalkableProblem<TSolution> problem, Func<TSolution, TSolution>? rebuild = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var random = new RandomSource(Seed);
        var walker = problem.CreateWalker();
        var compared = 0;
        for (var number = 1; number <= Walks; number++)
        {
            var walk = new CheckedWalk<TSolution>(this, problem, rebuild ?? (solution => solution), number, random);
            compared += walk.Take(walker);
            walk.Repeat(walker);
            walk.Repeat(problem.CreateWalker());
        }
        return compared;
    }
}
