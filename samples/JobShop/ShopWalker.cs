using FpspMm;

namespace JobShop;

/// <summary>Moves one operation to another place between its job's neighbours, and perhaps to another machine.</summary>
internal sealed class ShopWalker(Shop shop) : IWalker<Pick[]>
{
    private readonly Pick[] _plan = new Pick[shop.Operations.Count];
    private readonly FuzzyNumber[] _ends = new FuzzyNumber[shop.Operations.Count];
    private readonly FuzzyNumber[] _free = new FuzzyNumber[shop.Jobs + shop.Machines];
    private (int From, int To, Pick Pick, double Guide) _undo;
    private double _weight;

    public double Guide { get; private set; }

    public void Start(Pick[] solution, Aim aim)
    {
        solution.CopyTo(_plan, 0);
        _weight = aim.Weights[0];
        Score();
    }

    public bool Move(RandomSource random, double limit, Scorecard card)
    {
        var from = random.Next(_plan.Length);
        var (pick, first, last) = (_plan[from], from, from);
        var operation = shop.Operations[pick.Operation];
        while (first > 0 && shop.Operations[_plan[first - 1].Operation].Job != operation.Job)
            first--;
        while (last < _plan.Length - 1 && shop.Operations[_plan[last + 1].Operation].Job != operation.Job)
            last++;
        _undo = (from, first + random.Next(last - first + 1), pick, Guide);
        Shift(from, _undo.To, random.Chance(0.5) ? pick : pick with { Option = random.Next(operation.Options.Count) });
        card[0] = Score();
        return true;
    }

    public void Accept()
    {
    }

    public void Reject()
    {
        Shift(_undo.To, _undo.From, _undo.Pick);
        Guide = _undo.Guide;
    }

    public Pick[] Snapshot() => [.. _plan];

    /// <summary>Most moves leave the makespan as it is. The machines' mean end tells those apart.</summary>
    private double Score()
    {
        var makespan = shop.Time(_plan, _free, _ends);
        FuzzyNumber machineEnds = default;
        foreach (var end in _free.AsSpan(shop.Jobs))
            machineEnds += end;
        Guide = _weight * machineEnds.Expected / shop.Machines;
        return makespan.Expected;
    }

    private void Shift(int from, int to, Pick pick)
    {
        if (from < to)
            Array.Copy(_plan, from + 1, _plan, from, to - from);
        else
            Array.Copy(_plan, to, _plan, to + 1, from - to);
        _plan[to] = pick;
    }
}
