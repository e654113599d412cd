namespace FpspMm.Problems.Moulding;

/// <summary>Puts orders that are made alike into the order of their due dates, wherever that makes no objective and no limit worse.</summary>
internal sealed class LikeOrders
{
    private const double Noise = 1e-11;

    private readonly Shop _shop;
    private readonly Goal[] _goals;

    // For each job, a number that it shares with those that have its moulds and its family.
    private readonly int[] _kinds;

    /// <param name="shop">The instance.</param>
    /// <param name="goals">What must not get worse. The price of changes has no say: no floor minds which of two like orders it makes.</param>
    public LikeOrders(Shop shop, Goal[] goals)
    {
        var kinds = new Dictionary<(IReadOnlyList<int>, int), int>();
        int KindOf(Tooling[] toolings, int job)
        {
            var kind = (ValueList.Of(toolings.Select(tooling => tooling.Mould).Order()), shop.Rules.Terms[job].Family);
            kinds.TryAdd(kind, kinds.Count);
            return kinds[kind];
        }
        _shop = shop;
        _goals = [.. goals.Where(goal => !goal.IsOnLines).Append(Goals.Of(MouldingObjective.ExpectedTardiness))];
        _kinds = [.. shop.ToolingsOf.Select(KindOf)];
    }

    /// <summary>Lets such orders change places, neighbours first, until none can or about so many lots have been timed.</summary>
    public Step[] Sort(Step[] given, long effort)
    {
        Step[] steps = [.. given];
        var cap = Totals.Of(_shop, steps, _shop.Rules.Searched);
        var isChanged = false;
        for (var hasSwapped = true; hasSwapped && effort > 0; isChanged |= hasSwapped)
        {
            hasSwapped = false;
            foreach (var (first, second) in Pairs(steps))
            {
                if (DateOf(steps[first]) <= DateOf(steps[second]))
                    continue;
                if (effort <= 0)
                    break;
                effort -= steps.Length;
                hasSwapped |= TrySwap(steps, first, second, ref cap);
            }
        }
        return isChanged ? steps : given;
    }

    private double DateOf(Step step) => _shop.Rules.Terms[step.Job].FirstDate;

    /// <summary>The places of every two like lots that have not begun, the one that starts first ahead.</summary>
    private IEnumerable<(int First, int Second)> Pairs(Step[] steps)
    {
        var lots = new LineLot[2 * steps.Length];
        TiedTimer.Play(_shop, steps, _shop.Rules.Searched, new FuzzyNumber[_shop.JobCount], lots);
        var waiting = Enumerable.Range(0, steps.Length).Skip(_shop.Running.Count).OrderBy(place => lots[place].Start);
        int[][] kinds = [.. waiting.GroupBy(place => _kinds[steps[place].Job], (_, places) => places.ToArray())];
        var largest = kinds.Select(places => places.Length).DefaultIfEmpty().Max();
        return
            from distance in Enumerable.Range(1, largest)
            from places in kinds
            from rank in Enumerable.Range(0, Math.Max(0, places.Length - distance))
            where Lateness.IsLate(lots[places[rank + distance]].Start, lots[places[rank]].Start)
            select (places[rank], places[rank + distance]);
    }

    private bool TrySwap(Step[] steps, int first, int second, ref Totals cap)
    {
        Swap(ref steps[first], ref steps[second]);
        if (_shop.Allows(steps[first]) && _shop.Allows(steps[second]) && _shop.LaterSteps?.AreKeptBy(steps) != false)
        {
            var totals = Totals.Of(_shop, steps, _shop.Rules.Searched);
            if (IsWithin(totals, cap) && (!_shop.Lots.HasStrictAges || LotCheck.Passes(_shop, steps)))
            {
                cap = totals;
                return true;
            }
        }
        Swap(ref steps[first], ref steps[second]);
        return false;
    }

    private static void Swap(ref Step first, ref Step second)
    {
        (first.Job, second.Job) = (second.Job, first.Job);
        (first.Pieces, second.Pieces) = (second.Pieces, first.Pieces);
    }

    private bool IsWithin(Totals totals, Totals cap) =>
        _shop.Rules.Searched.Violation(totals) <= _shop.Rules.Searched.Violation(cap)
        && Array.TrueForAll(_goals, goal => totals[goal] <= cap[goal] + Noise * (Math.Abs(cap[goal]) + (goal.Rule is null ? cap.Makespan.Worst : 0)));
}
