namespace FpspMm.Problems.Moulding;

/// <summary>Lots of one job that followed each other with one mould in an old plan, and what it costs to move them.</summary>
internal readonly record struct OldRun(int Job, int Machine, int Mould, int Rank, double Price)
{
    /// <summary>The most lots that it can be made in without a change.</summary>
    public int MostLots { get; init; }
}

/// <summary>
/// An old plan's lines, and what other lines change of them. What has stayed on a machine is the longest common subsequence of the two.
/// New jobs do not count, and nor does where strict ages cut a job.
/// </summary>
internal sealed class OldLines
{
    private readonly OldRun[][] _ofJob;
    private readonly OldRun[][] _onMachine;
    private readonly double[] _priceOn;

    /// <param name="shop">The instance.</param>
    /// <param name="steps">The old plan.</param>
    /// <param name="priceAt">What it costs to move the lot in a place of it; null if its job is new.</param>
    public OldLines(Shop shop, Step[] steps, Func<int, double?> priceAt)
    {
        bool MayBeCut(Step step) => shop.WearOf[step.Machine].IsStrict || shop.WearOf[step.Mould].IsStrict;
        var lines = Enumerable.Range(0, shop.MachineCount).Select(_ => new List<OldRun>()).ToArray();
        for (var place = 0; place < steps.Length; place++)
        {
            var step = steps[place];
            var line = lines[step.Machine];
            if (line is [.., var last] && last.Job == step.Job && last.Mould == step.Mould)
                line[^1] = last with { MostLots = last.MostLots + 1 };
            else if (priceAt(place) is { } price)
                line.Add(new OldRun(step.Job, step.Machine, step.Mould, line.Count, price) { MostLots = MayBeCut(step) ? Limits.Operations : 1 });
        }
        _onMachine = Array.ConvertAll(lines, line => line.ToArray());
        _priceOn = Array.ConvertAll(lines, line => line.Sum(run => run.Price));
        var ofJob = lines.SelectMany(line => line).ToLookup(run => run.Job);
        _ofJob = [.. Enumerable.Range(0, shop.JobCount).Select(job => ofJob[job].OrderByDescending(run => run.Rank).ToArray())];
    }

    /// <summary>None for a new job.</summary>
    public ReadOnlySpan<OldRun> Of(int job) => _ofJob[job];

    public ReadOnlySpan<OldRun> On(int machine) => _onMachine[machine];

    /// <summary>Each old run that has not stayed costs its price, and so does each that the line did not have. So another machine costs twice.</summary>
    public double Price(int machine, ReadOnlySpan<LineLot> line)
    {
        var kept = Keep(machine, line, byPrice: true, links: null, out var further).Worth;
        var lost = _priceOn[machine] - kept;
        return (Lateness.IsLate(_priceOn[machine], kept) ? lost : 0) + further;
    }

    /// <summary>The fewest lots of old jobs that must have moved to give a line.</summary>
    public double Count(int machine, ReadOnlySpan<LineLot> line)
    {
        var old = 0;
        foreach (ref readonly var lot in line)
            old += _ofJob[lot.Job].Length > 0 ? 1 : 0;
        return old - Keep(machine, line, byPrice: false, links: null, out _).Worth;
    }

    /// <summary>For each lot of a line, whether it is one of those.</summary>
    public bool[] Moved(int machine, LineLot[] line)
    {
        var isMoved = Array.ConvertAll(line, lot => _ofJob[lot.Job].Length > 0);
        var links = new List<(Range Lots, int Before)>();
        for (var link = Keep(machine, line, byPrice: false, links, out _).Link; link > 0; link = links[link - 1].Before)
            isMoved.AsSpan(links[link - 1].Lots).Clear();
        return isMoved;
    }

    /// <summary>The best subsequence by price or by lots (Hunt and Szymanski 1977), with a Fenwick tree of the best that end by each old rank.</summary>
    private Cell Keep(int machine, ReadOnlySpan<LineLot> line, bool byPrice, List<(Range Lots, int Before)>? links, out double further)
    {
        var tree = Scratch<Cell>.Take(_onMachine[machine].Length + 1);
        tree.Clear();
        further = 0;
        var first = 0;
        while (first < line.Length)
        {
            var lot = line[first];
            var end = EndOfRun(line, first, out var lots);
            var isFurther = _ofJob[lot.Job].Length > 0;
            foreach (ref readonly var old in Of(lot.Job))
            {
                if (old.Machine != machine || old.Mould != lot.Mould)
                    continue;
                var before = BestUpTo(tree, old.Rank);
                links?.Add((first..end, before.Link));
                Raise(tree, old.Rank + 1, before.Worth + (byPrice ? old.Price : Math.Min(lots, old.MostLots)), links?.Count ?? 0);
                if (!isFurther || tree[old.Rank + 1].IsClaimed)
                    continue;
                tree[old.Rank + 1].IsClaimed = true;
                isFurther = false;
            }
            further += isFurther ? _ofJob[lot.Job][0].Price : 0;
            first = end;
        }
        return BestUpTo(tree, tree.Length - 1);
    }

    /// <summary>New jobs do not break a run.</summary>
    private int EndOfRun(ReadOnlySpan<LineLot> line, int first, out int lots)
    {
        lots = 1;
        var end = first + 1;
        for (; end < line.Length; end++)
        {
            if (line[end].Job == line[first].Job && line[end].Mould == line[first].Mould)
                lots++;
            else if (_ofJob[line[end].Job].Length > 0)
                break;
        }
        return end;
    }

    private static Cell BestUpTo(Span<Cell> tree, int count)
    {
        var best = 0;
        for (var node = count; node > 0; node &= node - 1)
            best = tree[node].Worth > tree[best].Worth ? node : best;
        return tree[best];
    }

    private static void Raise(Span<Cell> tree, int from, double worth, int link)
    {
        for (var node = from; node < tree.Length && tree[node].Worth < worth; node += node & -node)
        {
            tree[node].Worth = worth;
            tree[node].Link = link;
        }
    }

    private struct Cell
    {
        public double Worth;

        /// <summary>One more than the index of the subsequence's last link.</summary>
        public int Link;

        /// <summary>Whether the line has a run for the old one of this rank.</summary>
        public bool IsClaimed;
    }
}
