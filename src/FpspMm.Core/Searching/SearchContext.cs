namespace FpspMm;

/// <summary>What the run loop gives a search: the problem's shape, random numbers, and how far the run has come.</summary>
public sealed class SearchContext
{
    private readonly RunLoop _run;
    private readonly UntypedProblem _problem;
    private readonly RunState _state;
    private readonly Stage? _stage;

    internal SearchContext(RunLoop run, RunState state, RandomSource random, SearchMemory memory, Stage? stage = null)
    {
        _run = run;
        _problem = run.Problem;
        _state = state;
        _stage = stage;
        Random = random;
        Memory = memory;
    }

    /// <summary>The only source of randomness that a search may use.</summary>
    public RandomSource Random { get; }

    /// <summary>Where the search keeps its state.</summary>
    public SearchMemory Memory { get; }

    /// <summary>The number of objectives.</summary>
    public int ObjectiveCount => _problem.Objectives.Length;

    /// <summary>The problem's objectives. A search sees their values as costs, negated where they are maximised.</summary>
    public IReadOnlyList<Objective> Objectives => _problem.Objectives.AsReadOnly();

    /// <summary>The user's starting solutions, to be proposed in the first batch. The result keeps those that nothing beats.</summary>
    public IReadOnlyList<Candidate> WarmStarts => _stage?.WarmStarts ?? _state.WarmStarts;

    /// <summary>
    /// How many things at once would keep every thread busy. Under a budget that counts evaluations or iterations it is 8 on any
    /// machine, so that results repeat.
    /// </summary>
    public int Parallelism => _state.Parallelism;

    /// <summary>Whether a seed must give one result for any number of threads, as it must under any budget but time alone.</summary>
    public bool MustRepeat => _run.MustRepeat;

    /// <summary>The whole run's budget, for a search that sizes itself. To change over the run, follow <see cref="FractionSpent"/>.</summary>
    public Budget Budget => _run.Budget;

    /// <summary>The whole run's time so far. Read it only under a budget that reads the clock too, or seeds will not repeat.</summary>
    public TimeSpan Elapsed => _run.Elapsed;

    /// <summary>Whether the run <see cref="RunOptions.TightensConstraints"/>, which may show only once a batch has been evaluated.</summary>
    public bool TightensConstraints => _run.TightensConstraints;

    /// <summary>The iterations completed: 0 while the first batch is proposed and observed.</summary>
    public long Iteration => _stage?.Iteration ?? _state.Iterations;

    /// <summary>The fraction of the budget spent when this iteration began, from 0 to 1, whatever the kind of budget.</summary>
    public double FractionSpent => _stage?.FractionSpent ?? _state.Progress;

    /// <summary>The problem's real vector, if it has one.</summary>
    public RealSpace? RealSpace => _problem.RealSpace;

    /// <summary>The problem's own operators, if it has any.</summary>
    public ProblemOperators? Operators => _problem.Operators;

    /// <summary>Whether the problem offers walkers, so that the search may be an <see cref="IWalkingSearch"/>.</summary>
    public bool CanWalk => _problem.CanWalk;

    /// <summary>Whether it also has a <see cref="IWalkableProblem{TSolution}.Rough"/> model, for <see cref="Walk.StartRoughly"/>.</summary>
    public bool CanWalkRoughly => _problem.CanWalkRoughly;

    /// <summary>Whether the search has been started, and its memory restored.</summary>
    internal bool IsUnderWay { get; set; }

    /// <summary>The problem's real vector.</summary>
    /// <exception cref="NotSupportedException">It has none; the message says what to add.</exception>
    public RealSpace RequireRealSpace() => RealSpace ?? throw new NotSupportedException(
        $"{_run.OptimizerName} cannot search {_problem.Name}, which has no real vector. Implement IRealProblem<T> on the problem, " +
        "or choose an optimizer that uses what the problem has: an evolutionary one for IEvolvableProblem<T>, anneal for IWalkableProblem<T>.");

    /// <summary>Whether a cost is proven the best possible, as it meets the objective's <see cref="Objective.Bound"/>.</summary>
    public bool IsAtBound(int objective, double cost) =>
        _problem.Objectives[objective] is { Bound: { } bound } each && cost <= each.Orient(bound) + each.Tolerance;

    /// <summary>A new candidate for a walk to start from.</summary>
    /// <exception cref="NotSupportedException"><see cref="CanWalk"/> is false.</exception>
    public Candidate CreateWalkStart() => _problem.CreateWalkStart(Random);

    /// <summary>Says what the search has decided and why, for the log and for <see cref="RunResult.Explanation"/>, which holds the last. Say it again on resuming.</summary>
    public void Explain(string explanation)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(explanation);
        _run.Reporter.Explain(explanation);
    }

    /// <summary>From now on the run <see cref="RunOptions.ReusesScores"/>, unless the user has said that it must not.</summary>
    public void ReuseScores() => _run.ReuseScores();

    /// <summary>
    /// Starts another optimizer for a search that works in stages, and forgets the stage before. The new search counts its iterations
    /// from this one, and its fraction spent over what is left. Change stages while proposing, and pass every call on to the present one.
    /// </summary>
    /// <remarks>
    /// Keep the present stage's number in <see cref="Memory"/>. A resumed run fills that after <see cref="IOptimizer.Start"/>, and may
    /// call any member of the search first. So start the stage on first use: under its old name, it goes on where it was.
    /// </remarks>
    /// <example><code>
    /// ISearch Stage => stage ??= context.StartStage($"{step[0]}", optimizers[(int)step[0]], context.WarmStarts);
    /// </code></example>
    /// <param name="name">Tells it from the other stages.</param>
    /// <param name="optimizer">What is to search.</param>
    /// <param name="warmStarts">The stage's <see cref="WarmStarts"/>. Those that are scored cost nothing.</param>
    /// <exception cref="InvalidOperationException">It is called within <see cref="IOptimizer.Start"/>.</exception>
    public ISearch StartStage(string name, IOptimizer optimizer, IEnumerable<Candidate> warmStarts)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(optimizer);
        ArgumentNullException.ThrowIfNull(warmStarts);
        if (!IsUnderWay)
            throw new InvalidOperationException("Within Start, a resumed run does not know its stage yet. Start the stage when the search first uses it.");
        var (memory, saved) = Memory.ForStage(name);
        var inner = new SearchContext(_run, _state, Random, memory, new Stage(memory, this, warmStarts));
        var search = optimizer.Start(inner);
        memory.Restore(saved);
        inner.IsUnderWay = true;
        return search;
    }
}
