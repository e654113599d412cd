namespace FpspMm.Optimizers;

/// <summary>The cycle that elitist genetic algorithms share: pick parents, breed, and keep the best fronts of parents and children.</summary>
internal abstract class GeneticSearch(SearchContext context, Variation variation, int size, int childCount) : ISearch
{
    private readonly Breeder _breeder = variation.For(context);

    public IEnumerable<Candidate> Best => Members;

    protected List<Candidate> Members { get; } = context.Memory.Candidates("population");

    protected RandomSource Random => context.Random;

    public IReadOnlyList<Candidate> Propose()
    {
        if (context.Iteration == 0)
        {
            Population.CheckRoom(context, size);
            return Population.First(context, size, _breeder.Create);
        }
        var children = new Candidate[childCount];
        var parents = PickParents(childCount + childCount % 2);
        for (var i = 0; i < childCount; i += 2)
        {
            (children[i], var second) = _breeder.Breed(Members[parents[i]], Members[parents[i + 1]], Random);
            if (i + 1 < childCount)
                children[i + 1] = second;
        }
        return children;
    }

    public virtual void Observe(IReadOnlyList<Candidate> batch)
    {
        var fronts = Ranking.Fronts([.. Members, .. batch]);
        Members.Clear();
        for (var rank = 0; Members.Count < size; rank++)
            Admit(fronts[rank], rank, room: size - Members.Count);
    }

    /// <summary>Indices into <see cref="Members"/>.</summary>
    protected abstract int[] PickParents(int count);

    /// <summary>Adds a front to <see cref="Members"/>, or as many of it as there is room for.</summary>
    protected abstract void Admit(Candidate[] front, int rank, int room);

    /// <summary>Binary tournaments, with rivals paired off from shuffles so that every member competes equally often.</summary>
    protected int[] Tournaments(int count, Comparison<int> betterFirst)
    {
        var rivals = Enumerable.Range(0, Members.Count).ToArray();
        var winners = new int[count];
        for (int i = 0, next = rivals.Length; i < count; i++, next += 2)
        {
            if (next + 2 > rivals.Length)
            {
                Random.Shuffle(rivals.AsSpan());
                next = 0;
            }
            int first = rivals[next], second = rivals[(next + 1) % rivals.Length];
            // The shuffle has already tossed the coin for a tie.
            winners[i] = betterFirst(first, second) <= 0 ? first : second;
        }
        return winners;
    }
}
