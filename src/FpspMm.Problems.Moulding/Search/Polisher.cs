namespace FpspMm.Problems.Moulding;

/// <summary>
/// Settles what the objectives leave open, and makes none of them worse. A schedule is the better for fewer lots, then for more
/// slack before its due dates, then for ending sooner, and then for less maintenance.
/// </summary>
internal sealed class Polisher
{
    private const double Noise = 1e-11;

    // Against a job of mean weight with no slack: a further lot, and ending a mean job length later.
    private const double PerLotAndJob = 1;
    private const double PerJobLengthWithDates = 1e-4;
    private const double PerJobLengthWithoutDates = 1;

    // The makespan sees only the last machine, so the others' ends count a little too.
    private const double ShareOfOtherEnds = 0.25;

    // In the same unit, the first and last temperature.
    private const double FirstHeat = 0.03;
    private const double LastHeat = 1e-4;

    private readonly Terrain _terrain;
    private readonly Goal[] _goals;
    private readonly LineWalker _walker;
    private readonly Aim _aim;
    private readonly double _meanWeight;
    private Totals _cap;

    /// <param name="terrain">The instance.</param>
    /// <param name="goals">What must not get worse, besides the limits.</param>
    public Polisher(Terrain terrain, Goal[] goals)
    {
        _terrain = terrain;
        _goals = [.. goals, .. terrain.Shop.Rules.Searched.Limits];
        _walker = new LineWalker(terrain, goals);
        _walker.Timer.Slack = terrain.Shop.Rules.HasDueDates ? new Slack(terrain) : null;
        _aim = new Aim([.. goals.Select(goal => goal.Objective == MouldingObjective.Robustness ? 0.0 : 1)], new double[goals.Length], 0);
        _meanWeight = Math.Max(terrain.Terms.Average(terms => terms.Weight), 1e-100);
    }

    /// <summary>Whether schedules with the same objectives can differ in more than their maintenance.</summary>
    public bool HasTies => _terrain.Shop.Rules.HasDueDates || _terrain.Shop.Lots.AreUsed || !_goals.Has(MouldingObjective.ExpectedMakespan);

    /// <summary>Anneals on the ties, among schedules that are no worse in any objective.</summary>
    public Step[] Improve(Step[] steps, long moves, RandomSource random, CancellationToken cancellation)
    {
        var first = Start(steps, Startup.Loose);
        var firstTotals = _cap;
        var cost = first;
        for (long move = 0; move < moves && !cancellation.IsCancellationRequested; move++)
        {
            if (!_walker.Move(random, _walker.AcceptedCost + Noise * (Math.Abs(_walker.AcceptedCost) + _terrain.MeanWork)) || !IsWithinCap())
            {
                _walker.Reject();
                continue;
            }
            var heat = FirstHeat * Math.Pow(LastHeat / FirstHeat, (double)move / moves);
            cost = KeepIfAtMost(cost - heat * Math.Log(1 - random.NextDouble())) ?? cost;
        }
        return cost < first || IsBetter(_cap, firstTotals) ? [.. _walker.Steps] : steps;
    }

    /// <summary>Joins the lots and drops the maintenance that gain nothing, until about so many lots have been timed.</summary>
    public Step[] Tidy(Step[] steps, long effort)
    {
        var cost = Start(steps, Startup.Fixed);
        var isChanged = false;
        for (var tidied = true; tidied && effort > 0; isChanged |= tidied)
        {
            tidied = false;
            for (var i = _walker.Lineup.Lots.Length - 1; i >= 0 && effort > 0; i--)
            {
                for (var way = 0; way < Tidying.Ways && i < _walker.Lineup.Lots.Length; way++)
                {
                    if (Tidying.Try(_walker, _walker.Lineup.Lots[i], way))
                        tidied |= KeepIfTidier(ref cost, ref effort);
                }
            }
        }
        return isChanged ? [.. _walker.Steps] : steps;
    }

    private bool KeepIfTidier(ref double cost, ref long effort)
    {
        var isTimed = _walker.Time(double.PositiveInfinity, keepsTurns: true);
        var passesOverAll = _terrain.NeedsDispatching || !_terrain.WholeRules.IsEmpty;
        effort -= passesOverAll ? _walker.Board.Count : _walker.Board.Edits.Length;
        if (!isTimed || !IsWithinCap() || !Tidying.HasTidied(_walker.Board))
        {
            _walker.Reject();
            return false;
        }
        var kept = KeepIfAtMost(cost + Noise * (1 + cost));
        cost = kept ?? cost;
        return kept is not null;
    }

    private double Start(Step[] steps, Startup startup)
    {
        _walker.Start(steps, _aim, startup);
        _cap = _walker.Totals;
        return TieCost();
    }

    /// <summary>Accepts the move if it gains in an objective or keeps the ties' cost within a limit, and returns that cost.</summary>
    private double? KeepIfAtMost(double limit)
    {
        var cost = TieCost();
        var gains = IsBetter(_walker.Totals, _cap);
        if (!gains && cost > limit)
        {
            _walker.Reject();
            return null;
        }
        _walker.Accept();
        _cap = gains ? _walker.Totals : _cap;
        return cost;
    }

    private double TieCost()
    {
        var furtherLots = _walker.Board.Count - _terrain.Shop.JobCount;
        var length = _terrain.MeanWork > 0 ? (_walker.Makespan().Expected + ShareOfOtherEnds * QuadraticMeanEnd()) / _terrain.MeanWork : 0;
        var perJobLength = _terrain.Shop.Rules.HasDueDates ? PerJobLengthWithDates : PerJobLengthWithoutDates;
        return PerLotAndJob * _terrain.Shop.JobCount * furtherLots + _walker.Board.Charges.Tightness / _meanWeight + perJobLength * length;
    }

    private double QuadraticMeanEnd()
    {
        var sum = 0.0;
        for (var machine = 0; machine < _terrain.Shop.MachineCount; machine++)
        {
            var end = _walker.Board.TimesOf(_walker.Board[machine].Previous).End.Expected;
            sum += end * end;
        }
        return Math.Sqrt(sum / _terrain.Shop.MachineCount);
    }

    private bool IsWithinCap() => !IsBetter(_cap, _walker.Totals);

    /// <summary>In some objective, by more than noise.</summary>
    private bool IsBetter(in Totals first, in Totals second)
    {
        foreach (var goal in _goals)
        {
            if (first[goal] < second[goal] - Noise * (Math.Abs(second[goal]) + (goal.Rule is null ? first.Makespan.Worst : 0)))
                return true;
        }
        return false;
    }
}
