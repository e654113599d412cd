namespace FpspMm.Core.Tests;

/// <summary>Samples the box and keeps what is not dominated: the least that is an optimizer.</summary>
internal sealed record RandomSearch(int BatchSize = 10) : IOptimizer
{
    public ISearch Start(SearchContext context) => new Search(context, context.RequireRealSpace(), BatchSize);

    private sealed class Search(SearchContext context, RealSpace space, int size) : ISearch
    {
        private readonly ParetoArchive _front = context.Memory.Archive("front");

        public IEnumerable<Candidate> Best => _front;

        public IReadOnlyList<Candidate> Propose() => [.. Enumerable.Range(0, size).Select(_ => space.Sample(context.Random))];

        public void Observe(IReadOnlyList<Candidate> batch)
        {
            foreach (var candidate in batch)
                _front.Add(candidate);
        }
    }
}

/// <summary>Proposes what a lambda says, and keeps all of it.</summary>
internal sealed class Scripted(Func<SearchContext, IEnumerable<Candidate>> propose) : IOptimizer, ISearch
{
    private SearchContext _context;

    public List<Candidate> Observed { get; } = [];

    public IEnumerable<Candidate> Best => Observed;

    /// <summary>Candidates with the given scores, made the only way that a user can: by a run.</summary>
    public static List<Candidate> Candidates(double[][] costs, double[][] positions = null, double[] violations = null)
    {
        positions ??= [.. costs.Select((_, i) => new double[] { i })];
        var next = 0;
        var problem = Problem.Real([.. positions[0].Select(_ => (-1e6, 1e6))], [.. costs[0].Select((_, i) => (Objective)$"f{i}")], (_, card) =>
        {
            card.RequireAtMost(violations?[next] ?? 0, 0);
            card.Set(costs[next++]);
        });
        var script = new Scripted(context => positions.Select(position => context.RealSpace.At(position)));
        script.Minimize(problem, Budget.Iterations(1));
        return script.Observed;
    }

    public ISearch Start(SearchContext context)
    {
        _context = context;
        return this;
    }

    public IReadOnlyList<Candidate> Propose() => [.. propose(_context)];

    public void Observe(IReadOnlyList<Candidate> batch) => Observed.AddRange(batch);
}

/// <summary>Whole numbers that mutate to the next, none better than another. Each hook is called where its name says.</summary>
internal sealed class Counting : IEvolvableProblem<int>, IStorableProblem<int>
{
    public Action OnMutate { get; set; }

    public Action<int> OnWrite { get; set; }

    public Action OnRead { get; set; }

    public IReadOnlyList<Objective> Objectives => ["up", "down"];

    public void Evaluate(int solution, Scorecard card) => card.Set([solution, -solution]);

    public int Create(RandomSource random) => 0;

    public int Mutate(int solution, RandomSource random)
    {
        OnMutate?.Invoke();
        return solution + 1;
    }

    public void Write(int solution, BinaryWriter writer)
    {
        OnWrite?.Invoke(solution);
        writer.Write(solution);
    }

    public int Read(BinaryReader reader)
    {
        OnRead?.Invoke();
        return reader.ReadInt32();
    }
}

/// <summary>Mutates its latest candidate, and keeps them all.</summary>
internal sealed class Mutating(Action onPropose = null) : IOptimizer
{
    public ISearch Start(SearchContext context) => new Search(context, onPropose);

    private sealed class Search(SearchContext context, Action onPropose) : ISearch
    {
        private readonly List<Candidate> _all = context.Memory.Candidates("all");

        public IEnumerable<Candidate> Best => _all;

        public IReadOnlyList<Candidate> Propose()
        {
            onPropose?.Invoke();
            return [_all is [.., var latest] ? context.Operators.Mutate(latest, context.Random) : context.Operators.Create(context.Random)];
        }

        public void Observe(IReadOnlyList<Candidate> batch) => _all.AddRange(batch);
    }
}
