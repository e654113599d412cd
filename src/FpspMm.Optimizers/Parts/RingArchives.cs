using System.Runtime.InteropServices;

namespace FpspMm.Optimizers;

/// <summary>
/// A personal and a neighbourhood archive for each member of a ring (Yue, Qu and Liang 2017), cut to size by the SCD sort.
/// Different positions with equal costs both stay.
/// </summary>
internal sealed class RingArchives(SearchMemory memory, int size, int personalCapacity, int neighbourhoodCapacity)
{
    private readonly List<Candidate> _pool = [];

    public List<Candidate>[] Personal { get; } = [.. Enumerable.Range(0, size).Select(i => memory.Candidates($"personal {i}"))];

    /// <summary>Always in SCD order, so that each one's first is its member's leader.</summary>
    public List<Candidate>[] Neighbourhood { get; } = [.. Enumerable.Range(0, size).Select(i => memory.Candidates($"neighbourhood {i}"))];

    public void AddPersonal(int member, Candidate candidate, bool dropsDominated)
    {
        var archive = Personal[member];
        if (Holds(archive, candidate))
            return;
        for (var i = archive.Count - 1; dropsDominated && i >= 0; i--)
        {
            if (candidate.Dominates(archive[i]))
                archive.RemoveAt(i);
        }
        archive.Add(candidate);
        if (archive.Count <= personalCapacity)
            return;
        // The last of the SCD sort, found without sorting the better fronts.
        var lastFront = Ranking.Fronts(archive)[^1];
        archive.Remove(lastFront.Length == 1 ? lastFront[0] : Ranking.ScdSort(lastFront, lastFront.Length)[^1]);
    }

    /// <summary>Merges into a neighbourhood archive the personal archives of its member and of the two beside it.</summary>
    public void UpdateNeighbourhood(int member, bool dropsDominated)
    {
        var archive = Neighbourhood[member];
        _pool.Become(archive);
        var hasChanged = false;
        foreach (var neighbour in (ReadOnlySpan<int>)[(member + size - 1) % size, member, (member + 1) % size])
        {
            foreach (var candidate in Personal[neighbour])
                hasChanged |= dropsDominated ? AddIfNotDominated(candidate) : AddIfNew(candidate);
        }
        if (!hasChanged)
            return;
        var best = Ranking.ScdSort(_pool, neighbourhoodCapacity);
        // Crowding is relative to the others, so what is left after a cut is sorted again.
        archive.Become(best.Length < _pool.Count ? Ranking.ScdSort(best, best.Length) : best);
    }

    private static bool Holds(List<Candidate> archive, Candidate candidate)
    {
        foreach (var member in CollectionsMarshal.AsSpan(archive))
        {
            if (member == candidate || (member.Costs[0] == candidate.Costs[0] && member.Position.SequenceEqual(candidate.Position)))
                return true;
        }
        return false;
    }

    private bool AddIfNew(Candidate candidate)
    {
        if (Holds(_pool, candidate))
            return false;
        _pool.Add(candidate);
        return true;
    }

    private bool AddIfNotDominated(Candidate candidate)
    {
        foreach (var member in CollectionsMarshal.AsSpan(_pool))
        {
            if (member == candidate || member.Dominates(candidate))
                return false;
        }
        if (!AddIfNew(candidate))
            return false;
        _pool.RemoveAll(candidate.Dominates);
        return true;
    }
}
