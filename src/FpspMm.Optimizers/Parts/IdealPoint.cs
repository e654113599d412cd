namespace FpspMm.Optimizers;

/// <summary>The least of each cost among the feasible candidates seen; infinite until there is one.</summary>
internal sealed class IdealPoint
{
    private readonly double[] _costs;

    public IdealPoint(SearchContext context)
    {
        _costs = context.Memory.Numbers("ideal", context.ObjectiveCount);
        Array.Fill(_costs, double.PositiveInfinity);
    }

    public double this[int objective] => _costs[objective];

    public void Update(IEnumerable<Candidate> candidates)
    {
        foreach (var candidate in candidates)
        {
            for (var i = 0; i < _costs.Length && candidate.Violation == 0; i++)
                _costs[i] = Math.Min(_costs[i], candidate.Costs[i]);
        }
    }

    /// <summary>How far the worst feasible candidate lies from the ideal in each objective, penalties aside; 1 where none is worse.</summary>
    public double[] Ranges(IEnumerable<Candidate> candidates)
    {
        var feasible = candidates.Where(candidate => candidate.Violation == 0);
        var ranges = _costs.Select((ideal, i) => Penalties.OrdinaryRange(feasible.Select(candidate => candidate.Costs[i]), ideal));
        return [.. ranges.Select(range => range > 0 ? range : 1)];
    }
}
