namespace FpspMm.Optimizers;

internal sealed class Nsga2Search(Nsga2 options, SearchContext context)
    : GeneticSearch(context, options.Variation, options.PopulationSize, childCount: options.PopulationSize)
{
    private readonly double[] _ranks = context.Memory.Numbers("ranks", options.PopulationSize);
    private readonly double[] _crowding = context.Memory.Numbers("crowding", options.PopulationSize);

    // The crowded comparison: the better front wins, then the emptier surroundings.
    protected override int[] PickParents(int count) => Tournaments(count, (first, second) =>
        _ranks[first] != _ranks[second] ? _ranks[first].CompareTo(_ranks[second]) : _crowding[second].CompareTo(_crowding[first]));

    protected override void Admit(Candidate[] front, int rank, int room)
    {
        var distances = Ranking.CrowdingDistances(front);
        var order = front.Length > room ? Ranking.Descending(distances) : null;
        for (var i = 0; i < Math.Min(room, front.Length); i++)
        {
            var member = order?[i] ?? i;
            (_ranks[Members.Count], _crowding[Members.Count]) = (rank, distances[member]);
            Members.Add(front[member]);
        }
    }
}
