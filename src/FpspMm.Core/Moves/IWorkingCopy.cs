namespace FpspMm;

/// <summary>The solution that a <see cref="MoveWalker{TSolution}"/> works on, and that its moves write to.</summary>
/// <typeparam name="TSolution">A solution.</typeparam>
public interface IWorkingCopy<TSolution>
{
    /// <inheritdoc cref="IWalker{TSolution}.Guide"/>
    double Guide => 0;

    /// <summary>
    /// A running count of the work done, such as the items scored, so that dear moves are told from cheap ones. It must never fall.
    /// The default is 0, by which all tries cost the same.
    /// </summary>
    long Work => 0;

    /// <summary>Becomes a copy of a solution, and forgets all else.</summary>
    /// <param name="solution">Where to start.</param>
    /// <param name="aim">What the search will minimise.</param>
    void Load(TSolution solution, Aim aim);

    /// <summary>Scores the solution as it now stands, as the problem's <see cref="IProblem{TSolution}.Evaluate"/> would.</summary>
    void Score(Scorecard card);

    /// <summary>Makes the solution as it now stands the one that <see cref="Undo"/> returns to.</summary>
    void Keep();

    /// <summary>Undoes what was written since <see cref="Load"/> or <see cref="Keep"/>, which may be nothing.</summary>
    void Undo();

    /// <summary>A copy of the solution as it now stands.</summary>
    TSolution Snapshot();
}
