namespace FpspMm.Optimizers;

/// <summary>What both ways of moving share: the chains, their episodes and the archive.</summary>
internal abstract class AnnealSearch : ISearch
{
    // A larger archive costs more to search than it adds to any result.
    private const int LargestFront = 4000;

    private readonly EpisodePlanner _planner;

    protected AnnealSearch(SearchContext context, int chainCount)
    {
        Context = context;
        Front = context.Memory.Archive("front");
        Chains = [.. Enumerable.Range(0, chainCount).Select(index => new Chain(context.Memory, index, context.ObjectiveCount))];
        _planner = new EpisodePlanner(context, Front);
    }

    public IEnumerable<Candidate> Best => Front;

    protected SearchContext Context { get; }

    protected ParetoArchive Front { get; }

    protected Chain[] Chains { get; }

    public IReadOnlyList<Candidate> Propose() =>
        Context.Iteration == 0 ? Population.First(Context, Math.Max(Chains.Length, Context.WarmStarts.Count), _ => CreateStart()) : ProposeMoves();

    public void Observe(IReadOnlyList<Candidate> batch)
    {
        foreach (var candidate in batch)
            Front.Add(candidate);
        if (Front.Count > LargestFront)
            HalveFront();
        if (Context.Iteration > 0)
            ObserveMoves(batch);
        foreach (var chain in Chains)
        {
            if (Context.Iteration == 0)
                chain.Current = batch[chain.Index];
            if (Context.FractionSpent < chain.End)
                continue;
            chain.BeginEpisode(_planner.Next(chain), Context.FractionSpent);
            var aim = chain.AimAt(Context.FractionSpent);
            chain.Current = Front.MinBy(member => aim.Cost(member.Costs)) ?? chain.Current;
        }
    }

    protected abstract Candidate CreateStart();

    protected virtual IReadOnlyList<Candidate> ProposeMoves() => [];

    protected virtual void ObserveMoves(IReadOnlyList<Candidate> batch)
    {
    }

    private void HalveFront()
    {
        Candidate[] kept = [.. Ranking.Descending(Ranking.CrowdingDistances(Front)).Take(Front.Count / 2).Order().Select(member => Front[member])];
        Front.Clear();
        foreach (var member in kept)
            Front.Add(member);
    }
}
