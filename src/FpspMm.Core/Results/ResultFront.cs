namespace FpspMm;

/// <summary>Picks a result's front from the candidates that a run holds.</summary>
internal static class ResultFront
{
    /// <summary>The objectives supply the tolerances; without them costs are compared exactly.</summary>
    public static Candidate[] Of(IEnumerable<Candidate> candidates, Objective[] objectives) =>
        Of(candidates, objectives, candidate => candidate.TrueViolation);

    public static Candidate[] Of(IEnumerable<Candidate> candidates, Objective[] objectives, Func<Candidate, double> violationOf)
    {
        var usable = candidates.Where(candidate => candidate.IsScored && !candidate.HasFailed).ToList();
        if (usable.Count == 0)
            return [];
        var leastViolation = usable.Min(violationOf);
        usable.RemoveAll(candidate => violationOf(candidate) > leastViolation);

        var dimension = usable[0].Costs.Length;
        var (costs, values) = (new double[usable.Count * dimension], new double[usable.Count]);
        for (var axis = 0; axis < dimension; axis++)
        {
            for (var i = 0; i < values.Length; i++)
                values[i] = usable[i].Scores[axis];
            if (objectives.ElementAtOrDefault(axis)?.Tolerance is > 0 and var tolerance)
                NearValues.Merge(values, tolerance);
            for (var i = 0; i < values.Length; i++)
                costs[i * dimension + axis] = values[i];
        }
        return Array.ConvertAll(NonDominatedSort.DistinctFirstFront(new PointSet(costs, usable.Count, dimension)), i => usable[i]);
    }

    /// <summary>If no member of a thinned front meets a target that a spare one does, that one joins, in the place of another if need be.</summary>
    public static Candidate[] WithTarget(Candidate[] front, IEnumerable<Candidate> spare, Func<Candidate, bool> meetsTarget, int size)
    {
        if (front.Any(meetsTarget) || Array.Find(Of(spare, []), candidate => meetsTarget(candidate)) is not { } wanted)
            return front;
        var others = Thinned([.. front.Where(member => !wanted.Dominates(member))], size - 1);
        return [.. others.Append(wanted).OrderBy(member => member.Costs[0])];
    }

    public static Candidate[] Thinned(Candidate[] front, int? size) =>
        [.. Thinning.Choose(PointSet.CostsOf(front), size ?? front.Length).Select(member => front[member])];
}
