namespace FpspMm.Studies;

/// <summary>A problem in a study, with what its indicators are measured against. Immutable.</summary>
public sealed record StudyProblem
{
    private readonly Func<IOptimizer, Budget, RunOptions, CancellationToken, RunResult> _minimize;
    private readonly Action<IOptimizer, Budget> _start;

    private StudyProblem(string name, Func<IOptimizer, Budget, RunOptions, CancellationToken, RunResult> minimize, Action<IOptimizer, Budget> start) =>
        (Name, _minimize, _start) = (name, minimize, start);

    /// <summary>The name in tables and file names. The default is the problem's own.</summary>
    public string Name { get; init; }

    /// <summary>The true front, in the objectives' own units and signs. The default, null, takes the best of all runs instead.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? ReferenceFront { get; init; }

    /// <summary>
    /// The hypervolume's reference point in the objectives' own units and signs, in which the hypervolume is then given. The default,
    /// null, measures it on the normalised objectives up to 1.1.
    /// </summary>
    public IReadOnlyList<double>? ReferencePoint { get; init; }

    /// <summary>
    /// Any text that changes when the problem does, so that a folder with another problem's runs is refused. The default, null, uses
    /// the scores of one fixed solution; a noisy problem must set it.
    /// </summary>
    public string? Fingerprint { get; init; }

    /// <summary>The problem's objectives.</summary>
    public IReadOnlyList<Objective> Objectives { get; private init; } = [];

    internal bool IsThreadSafe { get; private init; }

    /// <summary>Any problem, for a study.</summary>
    public static StudyProblem Of<TSolution>(IProblem<TSolution> problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return new StudyProblem(
            problem.Name,
            (optimizer, budget, options, cancellation) => optimizer.Minimize(problem, budget, options, null, cancellation),
            (optimizer, budget) => optimizer.AskAndTell(problem, budget))
        {
            Objectives = [.. problem.Objectives],
            IsThreadSafe = problem.IsThreadSafe,
        };
    }

    internal RunResult Minimize(IOptimizer optimizer, Budget budget, RunOptions options, CancellationToken cancellation) => _minimize(optimizer, budget, options, cancellation);

    /// <summary>Throws what a run would throw at its start, without evaluating anything.</summary>
    internal void TryStart(IOptimizer optimizer, Budget budget) => _start(optimizer, budget);

    internal void Check()
    {
        IEnumerable<IReadOnlyList<double>> points = [.. ReferenceFront ?? [], .. ReferencePoint is null ? [] : new[] { ReferencePoint }];
        if (ReferenceFront is { Count: 0 } || points.Any(point => point.Count != Objectives.Count || !point.All(double.IsFinite)))
            throw new ArgumentException($"The reference front or point of {UserText.Quote(Name)} does not fit. Give {Objectives.Count} finite values for each point.");
    }

    internal string TakeFingerprint() => Fingerprint ?? string.Join(' ',
        Minimize(new OneSample(), Budget.Evaluations(1), new RunOptions(), default).Points.SelectMany(point => point).Select(value => FormattableString.Invariant($"{value:G9}")));

    private sealed class OneSample : IOptimizer
    {
        public ISearch Start(SearchContext context) =>
            new Search(context.RealSpace?.Sample(context.Random) ?? context.Operators?.Create(context.Random) ?? context.CreateWalkStart());

        private sealed class Search(Candidate sample) : ISearch
        {
            public IEnumerable<Candidate> Best => [sample];

            public IReadOnlyList<Candidate> Propose() => [sample];

            public void Observe(IReadOnlyList<Candidate> batch)
            {
            }
        }
    }
}
