using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>For each job, those that it can follow or precede with the least set-up, among the ones that are due about when it is.</summary>
internal sealed class Neighbours
{
    private const int MostKept = 16;

    // How many jobs on either side, by due date, are considered: of all jobs, and of those that share a mould with it.
    private const int Reach = 60;
    private const int ReachInMould = 6;

    private readonly Shop _shop;
    private readonly int[][] _before;
    private readonly int[][] _after;

    public Neighbours(Terrain terrain)
    {
        _shop = terrain.Shop;
        _before = new int[_shop.JobCount][];
        _after = new int[_shop.JobCount][];
        int[] byDate = [.. Enumerable.Range(0, _shop.JobCount).OrderBy(job => terrain.Terms[job].FirstDate)];
        var ofMould = Array.ConvertAll(_shop.Resources, _ => new List<int>());
        for (var rank = 0; rank < byDate.Length; rank++)
        {
            foreach (var tooling in _shop.ToolingsOf[byDate[rank]])
                ofMould[tooling.Mould].Add(rank);
        }
        var ranks = new HashSet<int>();
        for (var rank = 0; rank < byDate.Length; rank++)
        {
            GatherCandidates(rank, _shop.ToolingsOf[byDate[rank]], ofMould, ranks);
            _before[byDate[rank]] = Cheapest(byDate, rank, ranks, comeBefore: true);
            _after[byDate[rank]] = Cheapest(byDate, rank, ranks, comeBefore: false);
        }
    }

    /// <summary>A job to come just before this one, the cheapest most often; itself if it is alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Before(int job, RandomSource random) => Draw(_before[job], job, random);

    /// <summary>The same to come just after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int After(int job, RandomSource random) => Draw(_after[job], job, random);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Draw(int[] jobs, int otherwise, RandomSource random)
    {
        var share = random.NextDouble();
        return jobs.Length > 0 ? jobs[(int)(share * share * jobs.Length)] : otherwise;
    }

    private void GatherCandidates(int rank, Tooling[] toolings, List<int>[] ofMould, HashSet<int> ranks)
    {
        ranks.Clear();

        // The reach shrinks on very large plants, where it would take seconds.
        var reach = Math.Clamp(100_000 / _shop.JobCount, 4, Reach);
        for (var other = Math.Max(0, rank - reach); other <= Math.Min(_shop.JobCount - 1, rank + reach); other++)
            ranks.Add(other);
        foreach (var mates in toolings.Select(tooling => ofMould[tooling.Mould]))
        {
            var place = mates.BinarySearch(rank);
            for (var i = Math.Max(0, place - ReachInMould); i <= Math.Min(mates.Count - 1, place + ReachInMould); i++)
                ranks.Add(mates[i]);
        }
        ranks.Remove(rank);
    }

    private int[] Cheapest(int[] byDate, int rank, HashSet<int> ranks, bool comeBefore)
    {
        // Of equal set-ups, the nearer date goes first.
        const double PerRank = 1e-9;
        var job = byDate[rank];
        int[] others = [.. ranks];
        var costs = new double[others.Length];
        for (var i = 0; i < others.Length; i++)
        {
            var setup = comeBefore ? SetupBetween(byDate[others[i]], job) : SetupBetween(job, byDate[others[i]]);
            costs[i] = (setup + PerRank) * (1 + PerRank * Math.Abs(others[i] - rank - 0.25));
        }
        Array.Sort(costs, others);
        return Array.ConvertAll(others[..Math.Min(MostKept, others.Length)], other => byDate[other]);
    }

    private double SetupBetween(int first, int second)
    {
        var rules = _shop.Rules;
        var changeover = rules.Changeovers.Between(_shop.MachinesOf[second][0], rules.Terms[first].Family, rules.Terms[second].Family).Expected;
        foreach (var mine in _shop.ToolingsOf[first])
        {
            foreach (var theirs in _shop.ToolingsOf[second])
            {
                if (mine.Mould == theirs.Mould)
                    return changeover;
            }
        }
        return changeover + rules.SetupTimes[_shop.ToolingsOf[second][0].Mould].Expected;
    }
}
