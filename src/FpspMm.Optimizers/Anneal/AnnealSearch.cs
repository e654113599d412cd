namespace FpspMm.Optimizers;

/// <summary>What both ways of moving share: the chains, their episodes and the archive.</summary>
internal abstract class AnnealSearch : ISearch
{
    // A larger archive costs more to search than it adds to any result.
    private const int LargestFront = 4000;

    protected AnnealSearch(SearchContext context, int? chains)
    {
        var parallelism = context.Parallelism;
        var chainCount = chains ?? (EpisodePlanner.Roles + parallelism - 1) / parallelism * parallelism;
        Context = context;
        Front = context.Memory.Archive("front");
        Chains = [.. Enumerable.Range(0, chainCount).Select(index => new Chain(context.Memory, index, context.ObjectiveCount))];
        var isFocused = context.CanWalk && context.Objectives.All(objective => objective.Weight is not null);

        // Where evaluations are counted, a further chain only takes them from the others.
        var focusedChains = chains ?? (context.MustRepeat ? 2 : parallelism);
        var isLone = chainCount == 1 && context.ObjectiveCount == 1 && !context.CanWalk;
        Planner = isFocused ? new FocusedPlanner(context, Front, focusedChains)
            : isLone ? new LonePlanner(context)
            : new EpisodePlanner(context, Front);
    }

    public IEnumerable<Candidate> Best => Front;

    protected SearchContext Context { get; }

    protected ParetoArchive Front { get; }

    protected Chain[] Chains { get; }

    protected int WorkingChains => Math.Min(Chains.Length, Planner.WorkingChains);

    protected IPlanner Planner { get; }

    public IReadOnlyList<Candidate> Propose() =>
        Context.Iteration == 0 ? Population.First(Context, Chains.Length, _ => CreateStart()) : ProposeMoves();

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
            if (Context.FractionSpent < chain.End || chain.Index >= WorkingChains)
                continue;
            var episode = Planner.Next(chain);
            chain.BeginEpisode(episode, Context.FractionSpent);
            var aim = chain.AimAt(Context.FractionSpent);
            if (!episode.GoesOn)
                chain.Current = Front.MinBy(member => aim.Cost(member.Costs)) ?? chain.Current;
        }
    }

    protected abstract Candidate CreateStart();

    protected abstract IReadOnlyList<Candidate> ProposeMoves();

    protected abstract void ObserveMoves(IReadOnlyList<Candidate> batch);

    private void HalveFront()
    {
        Candidate[] kept = [.. Ranking.Descending(Ranking.CrowdingDistances(Front)).Take(Front.Count / 2).Order().Select(member => Front[member])];
        Front.Clear();
        foreach (var member in kept)
            Front.Add(member);
    }
}
