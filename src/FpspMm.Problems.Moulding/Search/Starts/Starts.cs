namespace FpspMm.Problems.Moulding;

/// <summary>Builds the schedules that searches start from, each by a rule and with settings that are drawn at random.</summary>
internal sealed class Starts(Terrain terrain, MakespanBound bound, Goal[] goals)
{
    // Each start is the best of several settings of the rule, as far as so many pairs of jobs allow.
    private const double PairsPerStart = 3e6;
    private const int MostSettings = 2;
    private const double ChanceOfCampaigns = 0.2;

    // The rule's two scales are drawn from a third to three times these. The look-ahead grows as the root of the jobs for a machine.
    private const double LookAhead = 0.5;
    private const double Thrift = 0.15;

    private readonly Shop _shop = terrain.Shop;
    private readonly Aim _noAim = new(new double[goals.Length], new double[goals.Length], 0);

    private LineWalker? _idleWalker;

    public Step[] Create(RandomSource random)
    {
        if (_shop.IsPlain && (_shop.Rules.Searched.IsEmpty || random.Chance(1 - ChanceOfCampaigns)))
            return new GreedyStart(_shop, bound, random).Build();
        if (!terrain.MindsDates(goals) || random.Chance(ChanceOfCampaigns))
            return ByCampaigns(random);
        var settings = (int)Math.Clamp(PairsPerStart / _shop.JobCount / _shop.JobCount, 1, MostSettings);
        var starts = Enumerable.Range(0, settings).Select(_ => Finish(ByPriority(random)));
        return starts.MinBy(Demerits) ?? [];
    }

    private (double Violation, double Tardiness) Demerits(Step[] steps)
    {
        var totals = Totals.Of(_shop, steps, _shop.Rules.Searched);
        return (_shop.Rules.Searched.Violation(totals), totals.Tardiness);
    }

    private Step[] ByCampaigns(RandomSource random)
    {
        var steps = new CampaignStart(_shop, random).Build();
        return terrain.NeedsDispatching ? Finish(steps) : _shop.Running.Lead(steps);
    }

    private Step[] ByPriority(RandomSource random)
    {
        var lookAhead = Math.Sqrt(_shop.JobCount / (double)_shop.MachineCount) * LookAhead * Math.Pow(3, random.NextDouble(-1, 1));
        var thrift = Thrift * Math.Pow(3, random.NextDouble(-1, 1));
        return new PriorityStart(terrain, lookAhead, thrift).Build();
    }

    /// <summary>Gives a sketch its maintenance, its lots and its order in the pools.</summary>
    public Step[] Finish(Step[] sketch)
    {
        var walker = Interlocked.Exchange(ref _idleWalker, null) ?? new LineWalker(terrain, goals);
        walker.Start(_shop.Running.Count > 0 ? _shop.Running.Lead(sketch) : sketch, _noAim, Startup.Sketch);
        Step[] steps = [.. walker.Steps];
        _idleWalker = walker;
        return steps;
    }
}
