using System.Runtime.CompilerServices;

namespace FpspMm;

/// <summary>Orders scored candidates, for optimizers. Constraints count as in <see cref="Candidate.Dominates"/>, and every order is stable.</summary>
public static class Ranking
{
    /// <summary>Splits candidates into fronts, the non-dominated one first. The cost is that of <see cref="Pareto.Ranks"/>.</summary>
    public static Candidate[][] Fronts(IReadOnlyList<Candidate> candidates)
    {
        ArgumentNullException.ThrowIfNull(candidates);
        var ranks = RanksOf(candidates);
        var sizes = new int[ranks.Length == 0 ? 0 : ranks.Max() + 1];
        foreach (var rank in ranks)
            sizes[rank]++;
        var fronts = Array.ConvertAll(sizes, size => new Candidate[size]);
        for (var i = ranks.Length - 1; i >= 0; i--)
            fronts[ranks[i]][--sizes[ranks[i]]] = candidates[i];
        return fronts;
    }

    /// <summary>The first front alone, with one candidate for each cost vector and none that failed, by ascending first cost.</summary>
    public static Candidate[] NonDominated(IEnumerable<Candidate> candidates) =>
        ResultFront.Of(candidates, objectives: [], candidate => candidate.Violation);

    /// <summary>
    /// NSGA-II's crowding distance for each member of one front: infinite at the ends, else the sum of the gaps between its
    /// neighbours, each as a share of the objective's range. A constant objective adds nothing.
    /// </summary>
    public static double[] CrowdingDistances(IReadOnlyList<Candidate> front)
    {
        ArgumentNullException.ThrowIfNull(front);
        var points = PointSet.CostsOf(front);
        var distances = new double[points.Count];
        for (var axis = 0; axis < points.Dimension && points.Count > 0; axis++)
        {
            var order = points.OrderBy(axis);
            var range = points[order[^1], axis] - points[order[0], axis];
            if (range == 0)
                continue;
            distances[order[0]] = distances[order[^1]] = double.PositiveInfinity;
            for (var i = 1; i < order.Length - 1 && double.IsFinite(range); i++)
                distances[order[i]] += (points[order[i + 1], axis] - points[order[i - 1], axis]) / range;
        }
        return distances;
    }

    /// <summary>
    /// The special crowding distance (Yue, Qu and Liang 2017) for each member of one front. It rewards being alone among the
    /// positions or among the costs.
    /// </summary>
    public static double[] SpecialCrowdingDistances(IReadOnlyList<Candidate> front)
    {
        ArgumentNullException.ThrowIfNull(front);
        return SpecialCrowding.Of(front);
    }

    /// <summary>The non-dominated SCD sort: by front, then by descending special crowding distance.</summary>
    /// <param name="candidates">What to sort.</param>
    /// <param name="count">How many of the best to return, at most.</param>
    public static Candidate[] ScdSort(IReadOnlyList<Candidate> candidates, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        var fronts = Fronts(candidates);
        var best = new Candidate[Math.Min(count, candidates.Count)];
        for (int rank = 0, filled = 0; filled < best.Length; rank++)
        {
            var order = Descending(SpecialCrowding.Of(fronts[rank]));
            for (var i = 0; i < order.Length && filled < best.Length; i++)
                best[filled++] = fronts[rank][order[i]];
        }
        return best;
    }

    /// <summary>The indices of values from largest to smallest; equal values keep their order, and NaN comes last.</summary>
    public static int[] Descending(ReadOnlySpan<double> values)
    {
        var negated = new double[values.Length];
        for (var i = 0; i < negated.Length; i++)
            negated[i] = double.IsNaN(values[i]) ? double.PositiveInfinity : -values[i];
        return StableOrder.Of(negated);
    }

    /// <summary>The indices from the greatest value down, for lists and for F#'s array literals.</summary>
    [OverloadResolutionPriority(-1)]
    public static int[] Descending<TValues>(TValues values)
        where TValues : IReadOnlyList<double> => Descending((values as double[] ?? [.. values]).AsSpan());

    private static int[] RanksOf(IReadOnlyList<Candidate> candidates)
    {
        var points = PointSet.CostsOf(candidates);
        var violations = new double[candidates.Count];
        for (var i = 0; i < violations.Length; i++)
            violations[i] = candidates[i].Violation;
        if (!violations.AsSpan().ContainsAnyExcept(0))
            return NonDominatedSort.Ranks(points);

        // Each level of violation is sorted on its own, behind all smaller levels.
        var ranks = new int[candidates.Count];
        var order = StableOrder.Of(violations);
        for (int start = 0, end, frontsBefore = 0; start < order.Length; start = end)
        {
            for (end = start + 1; end < order.Length && violations[order[end]] == violations[order[start]];)
                end++;
            var level = end - start == 1 ? [0] : NonDominatedSort.Ranks(points.Select(order.AsSpan(start..end)));
            for (var i = 0; i < level.Length; i++)
                ranks[order[start + i]] = frontsBefore + level[i];
            frontsBefore += level.Max() + 1;
        }
        return ranks;
    }
}
