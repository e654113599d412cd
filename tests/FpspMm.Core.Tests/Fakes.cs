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
