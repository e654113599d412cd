namespace FpspMm;

/// <summary>A problem that can change a solution in place and score only what changed: the fastest way to be searched.</summary>
/// <typeparam name="TSolution">A solution.</typeparam>
public interface IWalkableProblem<TSolution> : IProblem<TSolution>
{
    /// <summary>A solution to start from. Successive calls should differ.</summary>
    TSolution Create(RandomSource random);

    /// <summary>A new walker. Each is used by one thread at a time.</summary>
    IWalker<TSolution> CreateWalker();

    /// <summary>
    /// A quicker or smoother model of the same solutions and objectives, if there is one. A search may walk on it first, to find the
    /// broad shape of a good solution. Its scores never reach a result. The default, null, is none.
    /// </summary>
    IWalkableProblem<TSolution>? Rough => null;
}

/// <summary>
/// A working copy of a solution that takes one small step at a time. What it does must depend only on the solution and aim that it
/// started from and on the random numbers that it is given; then runs repeat and resume exactly.
/// </summary>
/// <typeparam name="TSolution">A solution.</typeparam>
public interface IWalker<TSolution>
{
    /// <summary>
    /// An amount to add to the aim's cost of the solution as it now stands, which tells apart solutions with equal objectives. It
    /// steers the search and never reaches a result. The default is 0.
    /// </summary>
    double Guide => 0;

    /// <summary>Takes a copy of the solution to work on.</summary>
    /// <param name="solution">Where to start.</param>
    /// <param name="aim">What the search will minimise, for a walker that suits its moves to it.</param>
    void Start(TSolution solution, Aim aim);

    /// <summary>Makes a random move and scores the outcome. <see cref="Accept"/> or <see cref="Reject"/> follows.</summary>
    /// <param name="random">The source of all randomness.</param>
    /// <param name="limit">The move will be rejected if the aim's cost plus <see cref="Guide"/> exceeds this.</param>
    /// <param name="card">Where the scores go.</param>
    /// <returns>False if the move was given up unscored, as pointless or sure to exceed the limit. <see cref="Reject"/> follows.</returns>
    bool Move(RandomSource random, double limit, Scorecard card);

    /// <summary>Keeps the last move.</summary>
    void Accept();

    /// <summary>Undoes the last move.</summary>
    void Reject();

    /// <summary>A copy of the solution as it now stands, with the last move if that has not been rejected.</summary>
    TSolution Snapshot();
}
