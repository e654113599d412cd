namespace FpspMm.Problems.Moulding;

/// <summary>The weight of jobs that bottlenecks must leave unfinished past their due dates, in one case.</summary>
internal sealed class Backlog
{
    // A look at the backlog reads every bottleneck's jobs. The looks are as many as this work allows, within limits.
    private const int JobsRead = 1_000_000;
    private const int LeastLooks = 48;
    private const int MostLooks = 512;

    private readonly Bottleneck[] _bottlenecks;
    private readonly Disjoint _disjoint;
    private readonly List<(double, int[])> _parts = [];
    private readonly int _looks;

    /// <param name="shop">The instance.</param>
    /// <param name="demands">Where its jobs compete.</param>
    /// <param name="dues">By job; infinite for one that is left out.</param>
    /// <param name="inCase">The case.</param>
    public Backlog(Shop shop, Demand[] demands, double[] dues, Func<FuzzyNumber, double> inCase)
    {
        _bottlenecks = [.. demands.Select(demand => Bottleneck.TryFind(shop, demand, dues, inCase)).OfType<Bottleneck>()];
        _disjoint = new Disjoint(shop.JobCount);
        _looks = Math.Clamp(JobsRead / (1 + _bottlenecks.Sum(each => each.Jobs.Length)), LeastLooks, MostLooks);
    }

    /// <summary>A job that is unfinished at some time from its due date on is late, so each bottleneck counts at its worst.</summary>
    public double LateWeight()
    {
        double Worst(Bottleneck each) => Sample.Of(each.Dues, _looks).Max(due => each.LeastUnfinished(due, due));
        return _disjoint.Sum([.. _bottlenecks.Select(each => (Worst(each), each.Jobs))]);
    }

    /// <summary>Tardiness is the area under the backlog. Strips stay below that, and are halved where they leave out most.</summary>
    public double Area()
    {
        if (_bottlenecks.Length == 0)
            return 0;
        var edges = Edges();
        var strips = new PriorityQueue<Strip, double>();
        void Add(Strip strip) => strips.Enqueue(strip, -(strip.To - strip.From) * (strip.Most - strip.Least));
        foreach (var (from, to) in edges.Zip(edges.Skip(1)))
            Add(new Strip(from, to, Most: At(from, from), Least: At(from, to)));
        for (var looks = 2 * strips.Count; looks < _looks; looks++)
        {
            var strip = strips.Dequeue();
            var middle = (strip.From + strip.To) / 2;
            var height = Math.Max(strip.Least, At(strip.From, middle));
            Add(strip with { To = middle, Least = height });
            Add(strip with { From = middle, Most = height });
        }
        return strips.UnorderedItems.Sum(item => (item.Element.To - item.Element.From) * item.Element.Least);
    }

    /// <summary>Due dates, where the backlog rises, and last a time by which it is gone.</summary>
    private double[] Edges()
    {
        var last = _bottlenecks.Max(each => each.Dues.Max());
        var dues = Sample.Of(_bottlenecks.SelectMany(each => each.Dues), _looks / 3);
        var end = Math.Max(2 * last, 1);
        while (At(last, end) > 0)
            end *= 2;
        return [.. dues.Where(due => due < last), last, end];
    }

    private double At(double dueBy, double time)
    {
        _parts.Clear();
        foreach (var bottleneck in _bottlenecks)
            _parts.Add((bottleneck.LeastUnfinished(dueBy, time), bottleneck.Jobs));
        return _disjoint.Sum(_parts);
    }

    /// <summary>The backlog is at least <paramref name="Least"/> throughout. <paramref name="Most"/> is what halving could raise that to.</summary>
    private readonly record struct Strip(double From, double To, double Most, double Least);
}
