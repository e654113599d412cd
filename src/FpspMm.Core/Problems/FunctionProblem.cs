namespace FpspMm;

/// <summary>A problem that <see cref="Problem"/> made from a lambda. Immutable: set its options with <c>with</c>.</summary>
/// <typeparam name="TSolution">A solution.</typeparam>
public abstract record FunctionProblem<TSolution> : IRealProblem<TSolution>
{
    private protected FunctionProblem(string name, Objective[] objectives, (double, double)[] bounds) =>
        (Name, Objectives, Bounds) = (name, objectives.AsReadOnly(), bounds.AsReadOnly());

    /// <summary>The name in results, charts and studies, and on a cluster.</summary>
    public string Name { get; init; }

    /// <summary>Whether several threads may call the lambda at once. The default is false; setting it to false also overrules <see cref="RunOptions.Threads"/>.</summary>
    public bool IsThreadSafe
    {
        get;
        init
        {
            field = value;
            ForbidsThreads = !value;
        }
    }

    /// <inheritdoc/>
    public IReadOnlyList<Objective> Objectives { get; }

    /// <inheritdoc/>
    public IReadOnlyList<(double Lower, double Upper)> Bounds { get; }

    internal bool ForbidsThreads { get; private init; }

    internal Func<TSolution, TSolution>? Repair { get; private init; }

    /// <summary>A copy that mends each proposed solution, as <see cref="IRepairableProblem{TSolution}.Repair"/> does.</summary>
    public FunctionProblem<TSolution> WithRepair(Func<TSolution, TSolution> repair)
    {
        ArgumentNullException.ThrowIfNull(repair);
        return this with { Repair = repair };
    }

    /// <summary>A copy with another <see cref="Name"/>, for languages that lack C#'s <c>with</c>.</summary>
    /// <exception cref="ArgumentException">The name is blank.</exception>
    public FunctionProblem<TSolution> WithName(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        return this with { Name = name };
    }

    /// <summary>A copy that <see cref="IsThreadSafe"/>, for languages that lack C#'s <c>with</c>.</summary>
    public FunctionProblem<TSolution> AsThreadSafe() => this with { IsThreadSafe = true };

    /// <inheritdoc/>
    public abstract TSolution Decode(ReadOnlySpan<double> position);

    /// <inheritdoc/>
    public abstract double[] Encode(TSolution solution);

    /// <inheritdoc/>
    public abstract void Evaluate(TSolution solution, Scorecard card);

    /// <summary>The name.</summary>
    public sealed override string ToString() => Name;
}

internal sealed record RealFunction : FunctionProblem<double[]>, IRealProblem<double[]>
{
    private readonly Scorer<double[]> _evaluate;

    public RealFunction((double, double)[] bounds, Objective[] objectives, Scorer<double[]> evaluate)
        : base("function", objectives, bounds) => _evaluate = evaluate;

    public override double[] Decode(ReadOnlySpan<double> position) => position.ToArray();

    public override double[] Encode(double[] solution) => [.. solution];

    // The function gets a copy, so that one which works in place cannot spoil a solution.
    public override void Evaluate(double[] solution, Scorecard card) => EvaluatePosition(solution, card);

    public void EvaluatePosition(ReadOnlySpan<double> position, Scorecard card) => _evaluate(position.ToArray(), card);
}
