namespace FpspMm.Optimizers;

internal sealed class Nsga3Search(Nsga3 options, SearchContext context)
    : GeneticSearch(context, options.Variation, options.PopulationSize, childCount: options.PopulationSize)
{
    private readonly double[][] _directions = Array.ConvertAll(ReferenceDirections.Create(context.ObjectiveCount, options.PopulationSize), Unit);
    private readonly Hyperplane _hyperplane = new(context);

    public override void Observe(IReadOnlyList<Candidate> batch)
    {
        _hyperplane.Ideal.Update(batch);
        base.Observe(batch);
    }

    // Selection is random, but for constraints (Jain and Deb 2014).
    protected override int[] PickParents(int count) => Tournaments(count, (first, second) => Members[first].Violation.CompareTo(Members[second].Violation));

    protected override void Admit(Candidate[] front, int rank, int room)
    {
        if (front.Length <= room || front[0].Violation > 0)
        {
            Members.AddRange(front.Take(room));
            return;
        }
        var intercepts = _hyperplane.Intercepts([.. Members, .. front]);
        var nicheCounts = new int[_directions.Length];
        foreach (var member in Members)
            nicheCounts[Associate(member, intercepts).Direction]++;
        var niches = front.Select(candidate => (Candidate: candidate, Place: Associate(candidate, intercepts)))
            .OrderBy(each => each.Place.Distance)
            .GroupBy(each => each.Place.Direction, each => each.Candidate)
            .Select(niche => (Direction: niche.Key, Waiting: niche.ToList()))
            .ToArray();

        // The emptiest niches are served first, in random order: with their nearest candidate if they have no member yet.
        Random.Shuffle(niches.AsSpan());
        for (var level = 0; room > 0; level++)
        {
            foreach (var (direction, waiting) in niches)
            {
                if (room == 0 || waiting.Count == 0 || nicheCounts[direction] > level)
                    continue;
                var chosen = level == 0 ? 0 : Random.Next(waiting.Count);
                Members.Add(waiting[chosen]);
                waiting.RemoveAt(chosen);
                room--;
            }
        }
    }

    private static double[] Unit(double[] direction)
    {
        var length = Math.Sqrt(direction.Sum(share => share * share));
        return Array.ConvertAll(direction, share => share / length);
    }

    /// <summary>The nearest direction, which is the one with the longest projection, and the squared distance to it.</summary>
    private (int Direction, double Distance) Associate(Candidate candidate, double[] intercepts)
    {
        double[] point = [.. intercepts.Select((intercept, i) => (candidate.Costs[i] - _hyperplane.Ideal[i]) / intercept)];
        var (nearest, longest) = (0, double.NegativeInfinity);
        for (var direction = 0; direction < _directions.Length; direction++)
        {
            var (unit, projection) = (_directions[direction], 0.0);
            for (var i = 0; i < point.Length; i++)
                projection += point[i] * unit[i];
            if (projection > longest)
                (nearest, longest) = (direction, projection);
        }
        return (nearest, point.Sum(value => value * value) - longest * longest);
    }
}
