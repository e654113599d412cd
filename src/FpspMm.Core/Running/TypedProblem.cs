namespace FpspMm;

/// <summary>The one place where candidates meet typed solutions.</summary>
internal sealed class TypedProblem<TSolution> : UntypedProblem
{
    private readonly IProblem<TSolution> _problem;
    private readonly IRealProblem<TSolution>? _real;

    public TypedProblem(IProblem<TSolution> problem)
        : base(problem.Name, ProblemChecks.Objectives(problem.Objectives), problem.IsThreadSafe)
    {
        _problem = problem;
        _real = problem as IRealProblem<TSolution>;
        RealSpace = _real is null ? null : new RealSpace(_real.Bounds);
        Operators = problem is IEvolvableProblem<TSolution> evolvable ? new ProblemOperators<TSolution>(evolvable, this) : null;
    }

    public override RealSpace? RealSpace { get; }

    public override ProblemOperators? Operators { get; }

    public override bool CanWalk => _problem is IWalkableProblem<TSolution>;

    private IWalkableProblem<TSolution> Walkable => _problem as IWalkableProblem<TSolution>
        ?? throw new NotSupportedException($"{Name} offers no walker. Implement IWalkableProblem<T> on the problem.");

    private IStorableProblem<TSolution> Storable => _problem as IStorableProblem<TSolution>
        ?? throw new NotSupportedException($"The solutions of {Name} cannot be saved in a checkpoint. Implement IStorableProblem<T> on the problem.");

    public override IEnumerable<(string Name, string Text)> Declarations() => (_problem as MixedFunction)?.Declarations() ?? [];

    public override void WriteSolution(Candidate candidate, BinaryWriter writer) => Storable.Write(SolutionOf(candidate), writer);

    public override object? ReadSolution(BinaryReader reader) =>
        _problem is IStorableProblem<TSolution> storable ? storable.Read(reader) : throw new InvalidDataException("Its solutions are of another kind.");

    public override void Evaluate(Candidate candidate, Scorecard card)
    {
        if (candidate.Solution is null && _real is not null)
            _real.EvaluatePosition(candidate.Position, card);
        else
            _problem.Evaluate(SolutionOf(candidate), card);
    }

    public override Candidate CreateWalkStart(RandomSource random) => Wrap(Walkable.Create(random));

    public override Walk CreateWalk() => new Walk<TSolution>(Walkable.CreateWalker(), this);

    public Candidate Wrap(TSolution solution) =>
        new(null, solution ?? throw new InvalidOperationException($"{Name} gave null as a solution. Return a solution from every operator."));

    public TSolution SolutionOf(Candidate candidate) =>
        candidate.Solution is TSolution solution ? solution
        : _real is not null ? _real.Decode(candidate.Position)
        : throw new InvalidOperationException($"The candidate belongs to another problem than {Name}.");

    public Solution<TSolution> Describe(Candidate candidate) => new(SolutionOf(candidate), Objectives, ObjectivesOf(candidate), candidate.Violation);

    /// <summary>A warm start is scored as it is given, and carries the nearest position for optimizers that need one.</summary>
    public Candidate WarmStart(TSolution solution, int index)
    {
        if (solution is null)
            throw new ArgumentException($"Warm start {index} is null. Leave it out.");
        if (_real is null || RealSpace is not { } space)
            return Wrap(solution);
        double[] position = [.. _real.Encode(solution)];
        if (position.Length != space.Dimension)
            throw new ArgumentException($"Warm start {index} has {position.Length} variables, but the problem has {space.Dimension}.");
        for (var i = 0; i < position.Length; i++)
        {
            if (!(position[i] >= space.Lower[i] && position[i] <= space.Upper[i]))
            {
                throw new ArgumentException(
                    $"Warm start {index} has {UserText.Number(position[i])} for variable {i}, outside its bounds " +
                    $"{UserText.Numbers([space.Lower[i], space.Upper[i]])}. Move it inside, or widen the bounds.");
            }
        }
        // An array is the one solution that its owner could change under the run, so it is taken from the copy.
        return new Candidate(position, solution is double[] values && values.AsSpan().SequenceEqual(position) ? null : solution);
    }
}
