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
        return new Explanation([.. explainer.Chain()], [.. loads.OfResources()], [.. pools], [.. explainer.LateJobs()]);
    }

    private Waits WaitsIn(Func<FuzzyNumber, double> inCase) => new(_shop, _activities, _poolCalendars, inCase);

    private JobEvent LotAt(int index) => (JobEvent)_activities[index].Event;

    private Stack<ChainLink> Chain() => WaitsIn(time => time.Likely).ChainTo(_productions.MaxBy(index => LotAt(index).Period.End.Likely));

    private IEnumerable<LateJob> LateJobs() =>
        from lots in _productions.GroupBy(index => LotAt(index).Step.Job)
        let terms = _shop.Rules.Terms[lots.Key]
        let end = lots.Select(index => LotAt(index).Period.End).Aggregate(FuzzyNumber.Max)
        where Lateness.IsLate(end.Worst, terms.Due)
        let late = Describe(lots, end, terms.Due)
        orderby terms.Weight * late.ExpectedDelay descending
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
