namespace FpspMm;

/// <summary>Picks a result's front from the candidates that a run holds.</summary>
internal static class ResultFront
{
    public static Candidate[] Of(IEnumerable<Candidate> candidates, Objective[] objectives)
    {
        var usable = candidates.Where(candidate => candidate.IsScored && !candidate.HasFailed).ToList();
        if (usable.Count == 0)
            return [];
        var leastViolation = usable.Min(candidate => candidate.Violation);
        usable.RemoveAll(candidate => candidate.Violation > leastViolation);

        var costs = new double[usable.Count * objectives.Length];
        for (var axis = 0; axis < objectives.Length; axis++)
        {
            var values = usable.Select(candidate => candidate.Costs[axis]).ToArray();
            if (objectives[axis].Tolerance > 0)
                MergeNearValues(values, objectives[axis].Tolerance);
            for (var i = 0; i < values.Length; i++)
                costs[i * objectives.Length + axis] = values[i];
        }
        return [.. NonDominatedSort.DistinctFirstFront(new PointSet(costs, usable.Count, objectives.Length)).Select(i => usable[i])];
    }

    public static Candidate[] Thinned(Candidate[] front, int? size) =>
        [.. Thinning.Choose(PointSet.CostsOf(front), size ?? front.Length).Select(member => front[member])];

    /// <summary>Makes values equal that lie within the tolerance of the least of their group.</summary>
    private static void MergeNearValues(double[] values, double tolerance)
    {
        var least = double.NegativeInfinity;
        foreach (var i in StableOrder.Of(values))
            values[i] = least = values[i] - least <= tolerance ? least : values[i];
    }
}
