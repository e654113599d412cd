using FpspMm;

namespace JobShop;

/// <summary>The plan that the moves work on.</summary>
internal sealed class PlanDraft(Shop shop) : IWorkingCopy<Pick[]>
{
    // Relieving a machine pays only once the order has been mended too, so the guide must outweigh the makespan's rise until then.
    private const double WeightOfLoad = 2;

    private readonly Pick[] _plan = new Pick[shop.Operations.Count];
    private readonly Pick[] _kept = new Pick[shop.Operations.Count];
    private readonly FuzzyNumber[] _ends = new FuzzyNumber[shop.Operations.Count];
    private readonly FuzzyNumber[] _free = new FuzzyNumber[shop.Jobs + shop.Machines];
    private readonly double[] _loads = new double[shop.Machines];
    private double _weight;
    private double _keptGuide;

    public double Guide { get; private set; }

    public long Work { get; private set; }

    public ReadOnlySpan<Pick> Plan => _plan;

    public void Load(Pick[] solution, Aim aim)
    {
        solution.CopyTo(_plan, 0);
        _weight = aim.Weights[0];
        Time();
        Keep();
    }

    public void Score(Scorecard card) => card[0] = Time();

    public void Keep()
    {
        _plan.CopyTo(_kept, 0);
        _keptGuide = Guide;
    }

    public void Undo()
    {
        _kept.CopyTo(_plan, 0);
        Guide = _keptGuide;
    }

    public Pick[] Snapshot() => [.. _plan];

    /// <summary>Gives an operation this option, and a random place between its job's operations before and after it.</summary>
    public void Replace(int place, int option, RandomSource random)
    {
        var pick = _plan[place];
        var job = shop.Operations[pick.Operation].Job;
        var first = place;
        while (first > 0 && shop.Operations[_plan[first - 1].Operation].Job != job)
            first--;
        var last = place;
        while (last < _plan.Length - 1 && shop.Operations[_plan[last + 1].Operation].Job != job)
            last++;
        var to = first + random.Next(last - first + 1);
        if (place < to)
            Array.Copy(_plan, place + 1, _plan, place, to - place);
        else
            Array.Copy(_plan, to, _plan, to + 1, place - to);
        _plan[to] = pick with { Option = option };
    }

    /// <summary>Most moves leave the makespan as it is. The machines' mean end and their loads tell those apart.</summary>
    private double Time()
    {
        Work += _plan.Length;
        var makespan = shop.Time(_plan, _free, _ends);
        FuzzyNumber machineEnds = default;
        foreach (var end in _free.AsSpan(shop.Jobs))
            machineEnds += end;
        Guide = _weight * (machineEnds.Expected / shop.Machines + WeightOfLoad * HeavyLoad());
        return makespan.Expected;
    }

    /// <summary>The 4-norm of the machines' loads, which falls when any busy machine is relieved.</summary>
    private double HeavyLoad()
    {
        Array.Clear(_loads);
        foreach (var pick in _plan)
        {
            var option = shop.OptionOf(pick);
            _loads[option.Machine] += option.Time.Expected;
        }
        var sum = 0.0;
        foreach (var load in _loads)
            sum += load * load * load * load;
        return Math.Sqrt(Math.Sqrt(sum));
    }
}
