namespace FpspMm;

/// <summary>
/// Something to optimize: named objectives and a way to score a solution. How it can be searched is added by
/// <see cref="IRealProblem{TSolution}"/>, <see cref="IEvolvableProblem{TSolution}"/> or <see cref="IWalkableProblem{TSolution}"/>.
/// </summary>
/// <typeparam name="TSolution">A solution. The library never changes one, and nor may the problem once it has handed it over.</typeparam>
public interface IProblem<TSolution>
{
    /// <summary>The objectives, one or more.</summary>
    IReadOnlyList<Objective> Objectives { get; }

    /// <summary>The name in logs and messages. The default is the type's name.</summary>
    string Name => GetType().Name;

    /// <summary>Whether several threads may evaluate at once. If so, runs use all cores unless told otherwise. The default is false.</summary>
    bool IsThreadSafe => false;

    /// <summary>Writes each objective's value, and any constraints, on the scorecard.</summary>
    void Evaluate(TSolution solution, Scorecard card);
}
