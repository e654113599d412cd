namespace FpspMm.Problems.Moulding;

/// <summary>Finds what activities waited for, in one of the three cases, and names it as links of a chain.</summary>
internal sealed class Waits(MouldingInstance instance, List<Activity> activities, Func<FuzzyNumber, double> inCase)
{
    private readonly Shop _shop = instance.Shop;

    public Holdups Holdups { get; } = new(instance, inCase);

    public Calendar[] PoolCalendars => field ??= [.. _shop.Plant.Pools.Select(pool => _shop.Calendars.Of(pool))];

    /// <summary>From time zero up to an activity.</summary>
    public Stack<ChainLink> ChainTo(int index)
    {
        var chain = new Stack<ChainLink>();
        for (var cause = CauseAt(index); cause.Link is { } link; cause = Behind(cause))
        {
            chain.Push(link);
            if (cause.Index >= 0 && HoursBefore(activities[cause.Index]) is { } hours)
                chain.Push(hours);
        }
        return chain;
    }

    /// <summary>A portion of the time until a job's end.</summary>
    public ChainLink LinkOf(Portion portion, string job)
    {
        var reason = portion.Reason;
        var pool = reason.Pool is { } number ? _shop.Plant.Pools[number].Id : null;
        if (portion.Activity is { } index)
            return LinkOf(activities[index]) with { Pool = pool };
        var kind = KindOf(reason.Kind);
        var span = new Period(portion.Span.From, portion.Span.To);
        if (reason.Resource is { } resource)
            return Holding(resource, kind, span);
        var isTheJobs = kind is ChainLinkKind.Release or ChainLinkKind.Lock or ChainLinkKind.Setup;
        return new ChainLink(kind, isTheJobs ? job : reason.Job, null, null, span.Start, span.End) { Pool = pool };
    }

    /// <summary>The lag after the last of the steps that an activity follows.</summary>
    public ChainLink HandoverTo(Activity activity)
    {
        var step = LinkOf(activities[LastStepBefore(activity)]);
        var lag = _shop.Plant.Jobs[((JobEvent)activity.Event).Step.Job].Lag;
        return new ChainLink(ChainLinkKind.StepBefore, step.Job, null, null, step.End, step.End + lag);
    }

    /// <summary>The earlier work that gave a pool's shares back at that time, if it is part of the plan.</summary>
    public int? HolderOf(int pool, double free, int waiting)
    {
        bool GaveBack(Activity each) => inCase(each.Period.End) == free && Array.Exists(each.Shares, shares => shares.Need.Pool == pool);
        return waiting > 0 && activities.FindLastIndex(waiting - 1, GaveBack) is >= 0 and var index ? index : null;
    }

    /// <summary>The one of an activity's pools that is open least between two times.</summary>
    public int LeastOpenPool(Activity activity, double from, double to) =>
        activity.Shares.Select(shares => shares.Need.Pool).MinBy(pool => PoolCalendars[pool].OpenTime(from, to));

    private static ChainLinkKind KindOf(DelayKind kind) => kind switch
    {
        DelayKind.Closed => ChainLinkKind.Closed,
        DelayKind.Breakdown => ChainLinkKind.Breakdown,
        DelayKind.PoolHours => ChainLinkKind.PoolHours,
        DelayKind.Maintenance => ChainLinkKind.Maintenance,
        DelayKind.StepBefore => ChainLinkKind.StepBefore,
        DelayKind.Release => ChainLinkKind.Release,
        DelayKind.Lock => ChainLinkKind.Lock,
        DelayKind.Setup => ChainLinkKind.Setup,
        _ => ChainLinkKind.Availability,
    };

    private int LastStepBefore(Activity activity) => activity.StepsBefore.MaxBy(index => inCase(activities[index].Period.End));

    private Cause Behind(Cause cause) =>
        cause.StepBefore is { } step ? CauseAt(step)
        : cause.Index >= 0 ? CauseOf(cause.Index)
        : Cause.None;

    private Cause CauseOf(int index)
    {
        var activity = activities[index];
        var causes = activity.Resources.Zip(activity.Before, (resource, before) => before >= 0 ? CauseAt(before) : Availability(resource));
        if (activity.StepsBefore.Length > 0)
            causes = causes.Append(new Cause(HandoverTo(activity), -1) { StepBefore = LastStepBefore(activity) });
        foreach (var (need, free) in activity.Shares.Where(shares => inCase(shares.From) > inCase(activity.Ready)))
            causes = causes.Append(Holder(need.Pool, free, index));
        var latest = causes.MaxBy(EndOf);

        // A release that comes while the machine is closed or down holds nothing up.
        if (ReleaseOf(activity) is { } release && Simulation.IsAfter(inCase(release.End), activity.OwnCalendar(_shop).End(EndOf(latest), 0)))
            return new Cause(release, -1);
        return EndOf(latest) > 0 ? latest : Cause.None;
    }

    private ChainLink? ReleaseOf(Activity activity)
    {
        if (activity.Event is not JobEvent { Step.Job: var index } lot || _shop.Exempt?.Include(lot) == true)
            return null;
        var job = _shop.Plant.Jobs[index];
        var (reason, until) = Holdups.ReleaseOf(index);
        var isLocked = Lateness.IsLate(inCase(job.Release), until);
        var kind = isLocked ? ChainLinkKind.Lock : KindOf(reason.Kind);
        return new ChainLink(kind, isLocked ? job.Id : reason.Job ?? job.Id, null, null, default, job.Release);
    }

    private double EndOf(Cause cause) => cause.Link is { } link ? inCase(link.End) : 0;

    private Cause Holder(int pool, FuzzyNumber free, int waiting)
    {
        var holder = HolderOf(pool, inCase(free), waiting);
        var link = holder is { } index ? LinkOf(activities[index]) : new ChainLink(ChainLinkKind.Availability, null, null, null, default, free);
        return new Cause(link with { Pool = _shop.Plant.Pools[pool].Id }, holder ?? -1);
    }

    /// <summary>The wait for a pool to open, if that alone kept an activity from starting.</summary>
    private ChainLink? HoursBefore(Activity activity)
    {
        if (activity.Needs.Hours is null)
            return null;
        var ready = activity.Shares.Select(shares => shares.From).Aggregate(activity.Ready, FuzzyNumber.Max);
        var start = activity.Period.Start;
        if (!Simulation.IsAfter(inCase(start), activity.OwnCalendar(_shop).End(inCase(ready), 0)))
            return null;
        var pool = _shop.Plant.Pools[LeastOpenPool(activity, inCase(ready), inCase(start))];
        return new ChainLink(ChainLinkKind.PoolHours, null, null, null, ready, start) { Pool = pool.Id };
    }

    private Cause CauseAt(int index) => new(LinkOf(activities[index]), index);

    private Cause Availability(int resource) =>
        new(Holding(resource, ChainLinkKind.Availability, new Period(default, _shop.Resources[resource].AvailableFrom)), -1);

    private ChainLink LinkOf(Activity activity)
    {
        var link = Holding(activity.Resources[0], activity.Kind, activity.Period);
        if (activity.Event is JobEvent own && !_shop.IsStandIn(own.Step.Mould))
            link = link with { Mould = _shop.ResourceIds[own.Step.Mould] };
        var lot = activity.Event as JobEvent ?? ((MaintenanceEvent)activity.Event).After;
        return lot is null ? link : link with { Job = _shop.Plant.Jobs[lot.Step.Job].Id, Lot = lot.Step.Pieces > 0 ? lot.Lot : null };
    }

    private ChainLink Holding(int resource, ChainLinkKind kind, Period period) => resource < _shop.MachineCount
        ? new(kind, null, _shop.ResourceIds[resource], null, period.Start, period.End)
        : new(kind, null, null, _shop.ResourceIds[resource], period.Start, period.End);

    /// <summary>What was waited for, and its index if it is an activity.</summary>
    private readonly record struct Cause(ChainLink? Link, int Index)
    {
        public static Cause None => new(null, -1);

        /// <summary>For the wait after a step before, the index of that production.</summary>
        public int? StepBefore { get; init; }
    }
}
