namespace FpspMm.Problems.Moulding;

/// <summary>Follows a schedule's events back through what each waited for.</summary>
internal sealed class Explainer
{
    private readonly MouldingInstance _instance;
    private readonly Shop _shop;
    private readonly IReadOnlyList<Event> _events;

    // For each event, the one before it on each of its resources, or -1.
    private readonly (int Resource, int Event)[][] _before;

    private Explainer(Schedule schedule)
    {
        (_instance, _shop, _events) = (schedule.Instance, schedule.Instance.Shop, schedule.Timetable.Events);
        int[] latest = [.. Enumerable.Repeat(-1, _shop.ResourceCount)];
        _before = new (int, int)[_events.Count][];
        for (var i = 0; i < _events.Count; i++)
        {
            _before[i] = Array.ConvertAll(ResourcesOf(_events[i]), resource => (resource, latest[resource]));
            foreach (var resource in ResourcesOf(_events[i]))
                latest[resource] = i;
        }
    }

    public static Explanation Explain(Schedule schedule)
    {
        var explainer = new Explainer(schedule);
        return new Explanation([.. explainer.Chain()], [.. explainer.Loads(schedule.Makespan)], [.. explainer.LateJobs()]);
    }

    private static int[] ResourcesOf(Event each) => each is JobEvent job ? [job.Step.Machine, job.Step.Mould] : [((MaintenanceEvent)each).Resource];

    private IEnumerable<int> Jobs() => Enumerable.Range(0, _events.Count).Where(i => _events[i] is JobEvent);

    private Stack<ChainLink> Chain()
    {
        var chain = new Stack<ChainLink>();
        var last = Jobs().MaxBy(i => _events[i].Period.End.Likely);
        for (var (link, index) = ((ChainLink?)LinkOf(last), last); link is not null; (link, index) = index < 0 ? (null, -1) : WaitOf(index, time => time.Likely))
        {
            chain.Push(link);
            if (index >= 0 && _events[index] is JobEvent job && (job.Mounting + job.Changeover).Worst > 0)
                chain.Push(link with { Kind = ChainLinkKind.Setup, Start = job.Setup.Start, End = job.Setup.End });
        }
        return chain;
    }

    /// <summary>What an event waited for in one case, and that thing's own index if it is an event.</summary>
    private (ChainLink? Link, int Index) WaitOf(int index, Func<FuzzyNumber, double> inCase)
    {
        var waits = _before[index].Select(each => each.Event >= 0 ? (Link: LinkOf(each.Event), Index: each.Event)
            : (Link: Holding(each.Resource, ChainLinkKind.Availability, null, new Period(default, _shop.Resources[each.Resource].AvailableFrom)), Index: -1));
        if (_events[index] is JobEvent { Step.Job: var job })
            waits = waits.Append((new ChainLink(ChainLinkKind.Release, _instance.Jobs[job].Id, null, null, default, _shop.Rules.Terms[job].Release), -1));
        var latest = waits.MaxBy(wait => inCase(wait.Link.End));
        return inCase(latest.Link.End) > 0 ? latest : (null, -1);
    }

    private ChainLink LinkOf(int index) => _events[index] switch
    {
        JobEvent job when Timetable.Describe(_instance.Shop, job) is var each => new(ChainLinkKind.Production, each.Job, each.Machine, each.Mould, each.Start, each.End),
        var other => Holding(ResourcesOf(other)[0], ChainLinkKind.Maintenance, Timetable.Describe(_instance.Shop, (MaintenanceEvent)other).After, other.Period),
    };

    private ChainLink Holding(int resource, ChainLinkKind kind, string? job, Period period) => resource < _shop.MachineCount
        ? new(kind, job, _shop.ResourceIds[resource], null, period.Start, period.End)
        : new(kind, job, null, _shop.ResourceIds[resource], period.Start, period.End);

    private IEnumerable<LateJob> LateJobs() =>
        from i in Jobs()
        let job = (JobEvent)_events[i]
        let terms = _shop.Rules.Terms[job.Step.Job]
        where Simulation.IsAfter(job.Period.End.Worst, terms.Due)
        let delay = Lateness.ExpectedDelay(job.Period.End, terms.Due)
        orderby terms.Weight * delay descending
        select new LateJob(Timetable.Describe(_instance.Shop, job), terms.Due, delay, WaitOf(i, time => job.Period.End.Likely > terms.Due ? time.Likely : time.Worst).Link);

    private IEnumerable<ResourceLoad> Loads(FuzzyNumber makespan)
    {
        var eventsOf = _events.SelectMany(ResourcesOf, (each, resource) => (each, resource)).ToLookup(pair => pair.resource, pair => pair.each);
        for (var resource = 0; resource < _shop.ResourceCount; resource++)
        {
            var (wear, calendar, from) = (_shop.WearOf[resource], _shop.Calendars.Of(resource), _shop.Resources[resource].AvailableFrom);
            Event[] events = [.. eventsOf[resource].Reverse().SkipWhile(each => each is MaintenanceEvent)];
            var production = events.OfType<JobEvent>().Sum(job => _shop.ToolingOf(job.Step).DurationOf(job.Step).Expected);
            var setup = events.OfType<JobEvent>().Sum(job => (job.Mounting + job.Changeover).Expected);
            var maintenance = events.OfType<MaintenanceEvent>().Sum(each => wear.Duration(each.Age).Expected);
            var open = (calendar.OpenTime(from.Best, makespan.Best) + 2 * calendar.OpenTime(from.Likely, makespan.Likely) + calendar.OpenTime(from.Worst, makespan.Worst)) / 4;
            yield return new ResourceLoad(
                _shop.KindOf(resource), _shop.ResourceIds[resource], events.Count(each => each is JobEvent), production, setup, maintenance, open > 0 ? (production + setup + maintenance) / open : 0);
        }
    }
}
