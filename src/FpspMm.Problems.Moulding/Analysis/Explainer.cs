namespace FpspMm.Problems.Moulding;

/// <summary>Puts a schedule's <see cref="Explanation"/> together.</summary>
internal sealed class Explainer
{
    private readonly Shop _shop;
    private readonly List<Activity> _activities;
    private readonly int[] _productions;
    private readonly Calendar[] _poolCalendars;

    private Explainer(Schedule schedule)
    {
        _shop = schedule.Instance.Shop;
        _activities = Activity.AllOf(_shop, schedule.Timetable);
        _productions = [.. Enumerable.Range(0, _activities.Count).Where(index => _activities[index].Kind == ChainLinkKind.Production)];
        _poolCalendars = [.. _shop.Plant.Pools.Select(pool => _shop.Calendars.Of(pool))];
    }

    public static Explanation Explain(Schedule schedule)
    {
        var explainer = new Explainer(schedule);
        var loads = new Loads(explainer._shop, explainer._activities, schedule.Makespan);
        var pools = explainer._poolCalendars.Select((hours, pool) => loads.OfPool(pool, hours));
        return new Explanation([.. explainer.Chain()], [.. loads.OfResources()], [.. pools], [.. explainer.Late(order => order.Due, order => order.Weight)])
        {
            MissedDeadlines = [.. explainer.Late(order => order.Deadline, _ => 1)],
            Rules = RuleCost.AllIn(schedule),
        };
    }

    private Waits WaitsIn(Func<FuzzyNumber, double> inCase) => new(_shop, _activities, _poolCalendars, inCase);

    private JobEvent LotAt(int index) => (JobEvent)_activities[index].Event;

    private Stack<ChainLink> Chain() => WaitsIn(time => time.Likely).ChainTo(_productions.MaxBy(index => LotAt(index).Period.End.Likely));

    private IEnumerable<LateJob> Late(Func<FurtherOrder, double?> dateOf, Func<FurtherOrder, double> weightOf) =>
        from lots in _productions.GroupBy(index => LotAt(index).Step.Job)
        let end = lots.Select(index => LotAt(index).Period.End).Aggregate(FuzzyNumber.Max)
        from order in _shop.Rules.OrdersOf[lots.Key]
        let date = dateOf(order) ?? double.PositiveInfinity
        where Lateness.IsLate(end.Worst, date)
        let late = Describe(lots, end, date) with { Order = order.Id }
        orderby weightOf(order) * late.ExpectedDelay descending
        select late;

    private LateJob Describe(IEnumerable<int> lots, FuzzyNumber end, double due)
    {
        Func<FuzzyNumber, double> inCase = Lateness.IsLate(end.Likely, due) ? time => time.Likely : time => time.Worst;
        var last = lots.MaxBy(index => inCase(LotAt(index).Period.End));
        var operation = Timetable.Describe(_shop, LotAt(last));
        var waits = WaitsIn(inCase);
        return new LateJob(operation, due, Lateness.ExpectedDelay(end, due), waits.LastBefore(last) ?? waits.HoursDuring(last)) { End = end };
    }
}
