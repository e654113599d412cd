namespace FpspMm;

/// <summary>The candidates of a run that no other has beaten, whatever became of them in the search.</summary>
internal sealed class BestSeen(SearchMemory memory, UntypedProblem problem, int? frontSize)
{
    // Sorting in bulk costs far less for each candidate than offering them one by one.
    private const int FewestToSift = 256;
    private const int NeighboursAsked = 32;

    // Above three objectives nearly everything is unbeaten, and sorting takes quadratic time.
    private const int MostKept = 10_000;
    private const int MostKeptOfManyObjectives = 1_000;
    private const int MostNumbersKept = 4_000_000;

    private readonly List<Candidate> _kept = memory.Candidates("$best");
    private readonly double[] _countAfterSifting = memory.Numbers("$best sifted", 1);
    private readonly int _capacity = Math.Max(CapacityFor(problem), (int)Math.Min(int.MaxValue, 2L * frontSize ?? 0));
    private PointSet? _siftedCosts;

    /// <summary>The unbeaten candidates, among others that have not been sifted out yet.</summary>
    public IReadOnlyList<Candidate> Candidates => _kept;

    // So many come first in the list, by ascending first cost.
    private int SiftedCount => Math.Clamp((int)_countAfterSifting[0], 0, _kept.Count);

    public void Add(ReadOnlySpan<Candidate> scored)
    {
        var sifted = _siftedCosts ??= PointSet.CostsOf(_kept[..SiftedCount]);
        foreach (var candidate in scored)
        {
            if (!IsPlainlyBeaten(candidate, sifted))
                _kept.Add(candidate);
        }
        if (_kept.Count < FewestToSift + 2 * SiftedCount)
            return;
        var front = ResultFront.Of(_kept, objectives: []);
        _kept.Clear();
        _kept.AddRange(front.Length > _capacity ? LeastCrowded(front) : front);
        _countAfterSifting[0] = _kept.Count;
        _siftedCosts = null;
    }

    /// <summary>A quick look at the sifted candidates just before it in the first cost. What it lets through is sifted later.</summary>
    private bool IsPlainlyBeaten(Candidate candidate, PointSet sifted)
    {
        if (sifted.Count == 0 || candidate.TrueViolation != _kept[0].TrueViolation)
            return sifted.Count > 0 && candidate.TrueViolation > _kept[0].TrueViolation;
        var costs = candidate.Costs;
        int before = 0, after = sifted.Count;
        while (before < after)
        {
            var middle = (before + after) >>> 1;
            if (sifted[middle, 0] <= costs[0])
                before = middle + 1;
            else
                after = middle;
        }
        // In a plane the nearest speaks for all.
        var furthest = Math.Max(0, before - (costs.Length <= 2 ? 1 : NeighboursAsked));
        for (var member = before - 1; member >= furthest; member--)
        {
            if (Pareto.Covers(sifted[member], costs))
                return true;
        }
        return false;
    }

    private static int CapacityFor(UntypedProblem problem)
    {
        var most = problem.Objectives.Length <= 3 ? MostKept : MostKeptOfManyObjectives;
        return Math.Clamp(MostNumbersKept / (problem.RealSpace?.Dimension ?? 1), FewestToSift, most);
    }

    private Candidate[] LeastCrowded(Candidate[] front)
    {
        var order = Ranking.Descending(Ranking.CrowdingDistances(front));
        return [.. order.Take(_capacity).Order().Select(member => front[member])];
    }
}
