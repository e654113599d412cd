namespace FpspMm.Problems.Moulding;

/// <summary>Puts a schedule's <see cref="Explanation"/> together, and the causes of any order's end.</summary>
internal sealed class Explainer
{
    private readonly Schedule _schedule;
    private readonly Shop _shop;
    private readonly List<Activity> _activities;
    private readonly int[] _productions;
    private readonly ILookup<int, int> _lotsOfJob;
    private readonly CauseTracer _likely;
    private readonly CauseTracer _worst;

    public Explainer(Schedule schedule)
    {
        _schedule = schedule;
        _shop = schedule.Instance.Shop;
        _activities = Activity.AllOf(_shop, schedule.Timetable);
        _productions = [.. Enumerable.Range(0, _activities.Count).Where(index => _activities[index].Kind == ChainLinkKind.Production)];
        _lotsOfJob = _productions.ToLookup(index => (int)LotAt(index).Step.Job);
        _likely = new CauseTracer(schedule.Instance, _activities, time => time.Likely);
        _worst = new CauseTracer(schedule.Instance, _activities, time => time.Worst);
    }

    private Dictionary<string, int> JobOfOrder => field ??=
        _shop.Rules.OrdersOf.SelectMany((orders, job) => orders.Select(order => (order.Id, job))).ToDictionary();

    public Explanation Explain()
    {
        var loads = new Loads(_shop, _activities, _schedule.Makespan);
        var pools = _likely.Waits.PoolCalendars.Select((hours, pool) => loads.OfPool(pool, hours));
        var chain = _likely.Waits.ChainTo(LikelyLast(_productions));
        return new Explanation([.. chain], [.. loads.OfResources()], [.. pools], [.. Late(order => order.Due, order => order.Weight)])
        {
            MissedDeadlines = [.. Late(order => order.Deadline, _ => 1)],
            Rules = RuleCost.AllIn(_schedule),
        };
    }

    public IReadOnlyList<DelayCause> CausesOf(string order) => JobOfOrder.TryGetValue(order, out var job)
        ? ValueList.Of(_likely.Trace(LikelyLast(_lotsOfJob[job])).Select(each => each.Cause))
        : throw new KeyNotFoundException($"The schedule has no order {UserText.Quote(order)}.{Spelling.Advice(order, JobOfOrder.Keys)}");

    /// <summary>The longest wait; but the job's own work if that is longer, and would make it late without any wait.</summary>
    private static Portion? MainOf((DelayCause Cause, Portion Longest)[] causes, double delay)
    {
        var waits = Array.FindAll(causes, each => each.Cause.Kind is not (DelayKind.Setup or DelayKind.Production));
        var candidates = waits.Sum(each => each.Cause.Time) >= delay ? waits : causes;
        return candidates is [var main, ..] ? main.Longest : null;
    }

    private JobEvent LotAt(int index) => (JobEvent)_activities[index].Event;

    private int LikelyLast(IEnumerable<int> lots) => lots.MaxBy(index => LotAt(index).Period.End.Likely);

    private IEnumerable<LateJob> Late(Func<FurtherOrder, double?> dateOf, Func<FurtherOrder, double> weightOf) =>
        from lots in _lotsOfJob
        let end = lots.Select(index => LotAt(index).Period.End).Aggregate(FuzzyNumber.Max)
        from order in _shop.Rules.OrdersOf[lots.Key]
        let date = dateOf(order) ?? double.PositiveInfinity
        where Lateness.IsLate(end.Worst, date)
        let late = Describe(lots, end, date) with { Order = order.Id }
        orderby weightOf(order) * late.ExpectedDelay descending
        select late;

    private LateJob Describe(IEnumerable<int> lots, FuzzyNumber end, double due)
    {
        var isLikelyLate = Lateness.IsLate(end.Likely, due);
        var likelyCauses = _likely.Trace(LikelyLast(lots));
        var last = isLikelyLate ? LikelyLast(lots) : lots.MaxBy(index => LotAt(index).Period.End.Worst);
        var main = isLikelyLate ? MainOf(likelyCauses, end.Likely - due) : MainOf(_worst.Trace(last), end.Worst - due);
        var operation = Timetable.Describe(_shop, LotAt(last));
        var link = main is { } portion ? _likely.Waits.LinkOf(portion, operation.Job) : null;
        return new LateJob(operation, due, Lateness.ExpectedDelay(end, due), link) { End = end, Causes = [.. likelyCauses.Select(each => each.Cause)] };
    }
}
