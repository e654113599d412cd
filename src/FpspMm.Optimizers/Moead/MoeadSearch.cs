namespace FpspMm.Optimizers;

/// <summary>MOEA/D by generations, so that a batch can be evaluated in parallel, with the limited replacement of Li and Zhang (2009).</summary>
internal sealed class MoeadSearch : ISearch
{
    private const double LeastShare = 1e-4;

    private readonly Moead _options;
    private readonly SearchContext _context;
    private readonly Breeder _breeder;
    private readonly List<Candidate> _members;
    private readonly IdealPoint _ideal;
    private readonly double[][] _directions;
    private readonly int[][] _neighbours;

    public MoeadSearch(Moead options, SearchContext context)
    {
        (_options, _context, _breeder) = (options, context, options.Variation.For(context));
        Population.CheckRoom(context, options.PopulationSize);
        (_members, _ideal) = (context.Memory.Candidates("population"), new IdealPoint(context));
        _directions = ReferenceDirections.Create(context.ObjectiveCount, options.PopulationSize);
        _neighbours = [.. _directions.Select(NearestTo)];
    }

    public IEnumerable<Candidate> Best => _members;

    public IReadOnlyList<Candidate> Propose()
    {
        if (_context.Iteration == 0)
            return Population.First(_context, _options.PopulationSize, _breeder.Create);
        var random = _context.Random;
        return [.. _neighbours.Select((neighbours, own) =>
        {
            var mate = random.Chance(_options.NeighbourhoodProbability) ? neighbours[random.Next(neighbours.Length)] : random.Next(_members.Count);
            return _breeder.Breed(_members[own], _members[mate], random).First;
        })];
    }

    public void Observe(IReadOnlyList<Candidate> batch)
    {
        _ideal.Update(batch);
        if (_context.Iteration == 0)
        {
            _members.Become(Population.Fitted(batch, _options.PopulationSize));
            return;
        }
        var ranges = _ideal.Ranges(_members);
        int[] order = [.. Enumerable.Range(0, batch.Count)];
        _context.Random.Shuffle(order.AsSpan());
        foreach (var own in order)
        {
            int[] neighbours = [.. _neighbours[own]];
            _context.Random.Shuffle(neighbours.AsSpan());
            foreach (var neighbour in neighbours.Where(other => Improves(batch[own], other, ranges)).Take(_options.MostReplacements))
                _members[neighbour] = batch[own];
        }
    }

    // Equal directions, as with one objective, fall back on a ring of indices.
    private int[] NearestTo(double[] direction, int own) =>
    [
        .. Enumerable.Range(0, _directions.Length)
            .OrderBy(other => (direction.Zip(_directions[other], (a, b) => (a - b) * (a - b)).Sum(), Math.Abs(other - own)))
            .Take(_options.NeighbourhoodSize),
    ];

    private bool Improves(Candidate child, int subproblem, double[] ranges)
    {
        var member = _members[subproblem];
        return child.Violation > 0 || member.Violation > 0
            ? child.Violation < member.Violation || child.Dominates(member)
            : Chebyshev(child, _directions[subproblem], ranges) <= Chebyshev(member, _directions[subproblem], ranges);
    }

    /// <summary>Dividing by the direction puts each optimum on its ray; the small sum breaks ties between weakly optimal points.</summary>
    private double Chebyshev(Candidate candidate, double[] direction, double[] ranges)
    {
        double largest = 0, sum = 0;
        for (var i = 0; i < direction.Length; i++)
        {
            var scaled = (candidate.Costs[i] - _ideal[i]) / ranges[i];
            (largest, sum) = (Math.Max(largest, scaled / Math.Max(direction[i], LeastShare)), sum + scaled);
        }
        return largest + LeastShare * sum;
    }
}
