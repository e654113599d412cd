namespace FpspMm;

/// <summary>What the run loop gives a search: the problem's shape, random numbers, and how far the run has come.</summary>
public sealed class SearchContext
{
    private readonly UntypedProblem _problem;
    private readonly string _optimizerName;
    private readonly RunState _state;

    internal SearchContext(UntypedProblem problem, string optimizerName, long seed, RunState state)
    {
        (_problem, _optimizerName, _state) = (problem, optimizerName, state);
        Random = new RandomSource(seed);
    }

    /// <summary>The only source of randomness that a search may use.</summary>
    public RandomSource Random { get; }

    /// <summary>Where the search keeps its state.</summary>
    public SearchMemory Memory { get; } = new();

    /// <summary>The number of objectives.</summary>
    public int ObjectiveCount => _problem.Objectives.Length;

    /// <summary>The problem's objectives. A search sees their values as costs, negated where they are maximised.</summary>
    public IReadOnlyList<Objective> Objectives => _problem.Objectives.AsReadOnly();

    /// <summary>The user's starting solutions, to be proposed in the first batch. The result keeps those that nothing beats.</summary>
    public IReadOnlyList<Candidate> WarmStarts => _state.WarmStarts;

    /// <summary>
    /// How many things at once would keep every thread busy. Under a budget that counts evaluations or iterations it is 8 on any
    /// machine, so that results repeat.
    /// </summary>
    public int Parallelism => _state.Parallelism;

    /// <summary>Whether a seed must give one result for any number of threads, as it must under any budget but time alone.</summary>
    public bool MustRepeat { get; internal init; }

    /// <summary>The iterations completed: 0 while the first batch is proposed and observed.</summary>
    public long Iteration => _state.Iterations;

    /// <summary>The fraction of the budget spent when this iteration began, from 0 to 1, whatever the kind of budget.</summary>
    public double FractionSpent => _state.Progress;

    /// <summary>The problem's real vector, if it has one.</summary>
    public RealSpace? RealSpace => _problem.RealSpace;

    /// <summary>The problem's own operators, if it has any.</summary>
    public ProblemOperators? Operators => _problem.Operators;

    /// <summary>Whether the problem offers walkers, so that the search may be an <see cref="IWalkingSearch"/>.</summary>
    public bool CanWalk => _problem.CanWalk;

    /// <summary>The problem's real vector.</summary>
    /// <exception cref="NotSupportedException">It has none; the message says what to add.</exception>
    public RealSpace RequireRealSpace() => RealSpace ?? throw new NotSupportedException(
        $"{_optimizerName} cannot search {_problem.Name}, which has no real vector. Implement IRealProblem<T> on the problem, " +
        "or choose an optimizer that uses what the problem has: an evolutionary one for IEvolvableProblem<T>, anneal for IWalkableProblem<T>.");

    /// <summary>Whether a cost is proven the best possible, as it meets the objective's <see cref="Objective.Bound"/>.</summary>
    public bool IsAtBound(int objective, double cost) =>
        _problem.Objectives[objective] is { Bound: { } bound } each && cost <= each.Orient(bound) + each.Tolerance;

    /// <summary>A new candidate for a walk to start from.</summary>
    /// <exception cref="NotSupportedException"><see cref="CanWalk"/> is false.</exception>
    public Candidate CreateWalkStart() => _problem.CreateWalkStart(Random);
}
