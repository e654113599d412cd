namespace FpspMm;

/// <summary>The one place where candidates meet typed solutions.</summary>
internal sealed class TypedProblem<TSolution> : UntypedProblem
{
    private readonly IProblem<TSolution> _problem;
    private readonly IRealProblem<TSolution>? _real;
    private readonly Func<TSolution, TSolution>? _repair;

    public TypedProblem(IProblem<TSolution> problem)
        : base(problem.Name, ProblemChecks.Objectives(problem.Objectives), problem.IsThreadSafe)
    {
        _problem = problem;
        _real = problem as IRealProblem<TSolution>;
        _repair = problem is IRepairableProblem<TSolution> repairable ? repairable.Repair : (problem as FunctionProblem<TSolution>)?.Repair;
        RealSpace = _real is null ? null : new RealSpace(_real.Bounds) { Kinds = (problem as MixedFunction)?.Kinds };
        if (problem is IEvolvableProblem<TSolution> evolvable)
            Operators = new ProblemOperators<TSolution>(evolvable, this);
    }

    public override bool ForbidsThreads => _problem is FunctionProblem<TSolution> { ForbidsThreads: true };

    public override RealSpace? RealSpace { get; }

    public override ProblemOperators? Operators { get; }

    public override bool CanWalk => _problem is IWalkableProblem<TSolution>;

    public override bool CanWalkRoughly => _problem is IWalkableProblem<TSolution> { Rough: not null };

    public override bool CanRepair => _repair is not null;

    private IWalkableProblem<TSolution> Walkable => _problem as IWalkableProblem<TSolution>
        ?? throw new NotSupportedException($"{Name} offers no walker. Implement IWalkableProblem<T> on the problem.");

    private IStorableProblem<TSolution> Storable => _problem as IStorableProblem<TSolution>
        ?? throw new NotSupportedException($"The solutions of {Name} cannot be saved in a checkpoint. Implement IStorableProblem<T> on the problem.");

    public override IEnumerable<(string Name, string Text)> Declarations() => (_problem as MixedFunction)?.Declarations() ?? [];

    public override void WriteSolution(Candidate candidate, BinaryWriter writer) => Storable.Write(SolutionOf(candidate), writer);

    public override object? ReadSolution(BinaryReader reader) =>
        _problem is IStorableProblem<TSolution> storable ? storable.Read(reader) : throw new InvalidDataException("Its solutions are of another kind.");

    public override double[] PositionOf(object solution) => _real is not null && solution is TSolution typed ? _real.Encode(typed) : [];

    public override object KeyOf(Candidate candidate)
    {
        var solution = SolutionOf(candidate);
        if (_problem is not IStorableProblem<TSolution> storable)
            return new SolutionKey(solution);
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        storable.Write(solution, writer);
        return Convert.ToBase64String(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    public override void Evaluate(Candidate candidate, Scorecard card)
    {
        if (candidate.Solution is null && _real is not null)
            _real.EvaluatePosition(candidate.Position, card);
        else
            _problem.Evaluate(SolutionOf(candidate), card);
    }

    public override void Repair(Candidate candidate)
    {
        var repaired = _repair!(SolutionOf(candidate)) ?? throw new InvalidOperationException($"The repair of {Name} gave null. Return a solution.");
        var position = candidate.PositionArray is null ? null : PositionWithinBounds(repaired, "A repaired solution");
        // Where a checkpoint could hold only the vector, the solution is decoded from it.
        candidate.Become(position, position is null || _problem is IStorableProblem<TSolution> ? repaired : null);
    }

    public override Candidate CreateWalkStart(RandomSource random) => Wrap(Walkable.Create(random));

    public override Walk CreateWalk() => new Walk<TSolution>(Walkable, this);

    public Candidate Wrap(TSolution solution) =>
        new(null, solution ?? throw new InvalidOperationException($"{Name} gave null as a solution. Return a solution from every operator."));

    public TSolution SolutionOf(Candidate candidate) =>
        candidate.Solution is TSolution solution ? solution
        : _real is not null ? _real.Decode(candidate.Position)
        : throw new InvalidOperationException($"The candidate belongs to another problem than {Name}.");

    public Solution<TSolution> Describe(Candidate candidate) => new(SolutionOf(candidate), Objectives, ObjectivesOf(candidate), candidate.TrueViolation);

    public Candidate ScoredStart(Solution<TSolution> known, int index)
    {
        if (known is null || !known.Definitions.Select(Identity).SequenceEqual(Objectives.Select(Identity)))
            throw new ArgumentException($"Warm start {index} was not scored on the objectives of {Name}. Give it without scores.");
        double[] scores = [.. known.Objectives.Select((_, i) => known.CostAt(i)), known.Violation];
        if (!Array.TrueForAll(scores, double.IsFinite))
            throw new ArgumentException($"Warm start {index} has the scores {known}. Give finite ones, or leave it out.");
        var candidate = WarmStart(known.Value, index);
        candidate.Scores = scores;
        return candidate;

        static (string, bool) Identity(Objective objective) => (objective.Name, objective.IsMaximized);
    }

    /// <summary>A warm start is scored as it is given, and carries the nearest position for optimizers that need one.</summary>
    public Candidate WarmStart(TSolution solution, int index)
    {
        if (solution is null)
            throw new ArgumentException($"Warm start {index} is null. Leave it out.");
        if (_real is null)
            return Wrap(solution);
        var position = PositionWithinBounds(solution, $"Warm start {index}");
        // An array is the one solution that its owner could change under the run, so it is taken from the copy.
        return new Candidate(position, solution is double[] values && values.AsSpan().SequenceEqual(position) ? null : solution);
    }

    private double[] PositionWithinBounds(TSolution solution, string what)
    {
        var space = RealSpace!;
        double[] position = [.. _real!.Encode(solution)];
        if (position.Length != space.Dimension)
            throw new ArgumentException($"{what} has {position.Length} variables, but the problem has {space.Dimension}.");
        for (var i = 0; i < position.Length; i++)
        {
            if (!(position[i] >= space.Lower[i] && position[i] <= space.Upper[i]))
            {
                throw new ArgumentException(
                    $"{what} has {UserText.Number(position[i])} for variable {i}, outside its bounds " +
                    $"{UserText.Numbers([space.Lower[i], space.Upper[i]])}. Move it inside, or widen the bounds.");
            }
        }
        return position;
    }
}
