namespace FpspMm.Optimizers;

internal sealed class SmsEmoaSearch(SmsEmoa options, SearchContext context)
    : GeneticSearch(context, options.Variation, options.PopulationSize, options.ChildCount)
{
    // Volumes of costs near double.MaxValue, a usual penalty, would overflow.
    private readonly double _largestCost = Math.Pow(1e300, 1.0 / context.ObjectiveCount) / 4;

    protected override int[] PickParents(int count) => [.. Enumerable.Range(0, count).Select(_ => Random.Next(Members.Count))];

    protected override void Admit(Candidate[] front, int rank, int room)
    {
        if (front.Length <= room)
        {
            Members.AddRange(front);
            return;
        }
        var (kept, points) = (front.ToList(), front.Select(Bounded).ToList());
        // One range beyond the worst values, so that the ends are valued whatever the objectives' units.
        double[] reference = [.. points[0].Select((_, i) => (Least: points.Min(point => point[i]), Most: points.Max(point => point[i])))
            .Select(range => range.Most + (range.Most > range.Least ? range.Most - range.Least : 1 + Math.Abs(range.Most)))];
        while (kept.Count > room)
        {
            var contributions = Indicators.HypervolumeContributions(points, reference);
            var least = Array.IndexOf(contributions, contributions.Min());
            kept.RemoveAt(least);
            points.RemoveAt(least);
        }
        Members.AddRange(kept);
    }

    private double[] Bounded(Candidate member) => Array.ConvertAll(member.Costs.ToArray(), cost => Math.Clamp(cost, -_largestCost, _largestCost));
}
