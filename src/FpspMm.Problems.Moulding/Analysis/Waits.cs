namespace FpspMm.Problems.Moulding;

/// <summary>Follows activities back through what each waited for, in one of the three cases.</summary>
internal sealed class Waits(Shop shop, List<Activity> activities, Calendar[] poolCalendars, Func<FuzzyNumber, double> inCase)
{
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

    /// <summary>The last thing that a production waited for, other than its own set-up.</summary>
    public ChainLink? LastBefore(int index)
    {
        if (HoursBefore(activities[index]) is { } hours)
            return hours;
        var cause = CauseOf(index);
        var isOwnSetup = cause.Index >= 0 && ReferenceEquals(activities[cause.Index].Event, activities[index].Event);
        return isOwnSetup ? LastBefore(cause.Index) : cause.Link;
    }

    /// <summary>The pauses of a production for a pool's hours, if it had any.</summary>
    public ChainLink? HoursDuring(int index)
    {
        var activity = activities[index];
        var start = inCase(activity.Period.Start);
        var end = inCase(activity.Period.End);
        var calendar = shop.Calendars.Of(activity.Resources[0], activity.Resources[^1], activity.Needs);
        if (!Simulation.IsAfter(start + activity.OwnCalendar(shop).OpenTime(start, end), start + calendar.OpenTime(start, end)))
            return null;
        return HoursOf(activity, activity.Period.Start, activity.Period.End);
    }

    private Cause Behind(Cause cause) =>
        cause.StepBefore is { } step ? CauseAt(step)
        : cause.Index >= 0 ? CauseOf(cause.Index)
        : Cause.None;

    private Cause CauseOf(int index)
    {
        var activity = activities[index];
        var causes = activity.Resources.Zip(activity.Before, (resource, before) => before >= 0 ? CauseAt(before) : Availability(resource));
        if (activity.Event is JobEvent { Step.Job: var job })
            causes = causes.Append(new Cause(new ChainLink(ChainLinkKind.Release, shop.Plant.Jobs[job].Id, null, null, default, shop.Rules.Terms[job].Release), -1));
        if (activity is { StepsBefore.Length: > 0, Event: JobEvent later })
            causes = causes.Append(Handover(activity, shop.Plant.Jobs[later.Step.Job].Lag));
        foreach (var (need, free) in activity.Shares.Where(shares => inCase(shares.From) > inCase(activity.Ready)))
            causes = causes.Append(Holder(need.Pool, inCase(free), index));
        var latest = causes.MaxBy(EndOf);
        return EndOf(latest) > 0 ? latest : Cause.None;
    }

    private Cause Handover(Activity activity, FuzzyNumber lag)
    {
        var last = activity.StepsBefore.MaxBy(index => inCase(activities[index].Period.End));
        var step = LinkOf(activities[last]);
        return new Cause(new ChainLink(ChainLinkKind.StepBefore, step.Job, null, null, step.End, step.End + lag), -1) { StepBefore = last };
    }

    private double EndOf(Cause cause) => cause.Link is { } link ? inCase(link.End) : 0;

    /// <summary>The earlier work that gave a pool's shares back at that time.</summary>
    private Cause Holder(int pool, double free, int waiting)
    {
        bool GaveBack(Activity each) => inCase(each.Period.End) == free && Array.Exists(each.Shares, shares => shares.Need.Pool == pool);
        var index = activities.FindLastIndex(waiting - 1, GaveBack);
        return new Cause(LinkOf(activities[index]) with { Pool = shop.Plant.Pools[pool].Id }, index);
    }

    /// <summary>The wait for a pool to open, if that alone kept an activity from starting.</summary>
    private ChainLink? HoursBefore(Activity activity)
    {
        if (activity.Needs.Hours is null)
            return null;
        var ready = activity.Shares.Select(shares => shares.From).Aggregate(activity.Ready, FuzzyNumber.Max);
        var start = activity.Period.Start;
        if (!Simulation.IsAfter(inCase(start), activity.OwnCalendar(shop).End(inCase(ready), 0)))
            return null;
        return HoursOf(activity, ready, start);
    }

    /// <summary>Names the one of an activity's pools that is open least between two times.</summary>
    private ChainLink HoursOf(Activity activity, FuzzyNumber from, FuzzyNumber to)
    {
        var pool = activity.Shares.Select(shares => shares.Need.Pool).MinBy(each => poolCalendars[each].OpenTime(inCase(from), inCase(to)));
        return new ChainLink(ChainLinkKind.PoolHours, null, null, null, from, to) { Pool = shop.Plant.Pools[pool].Id };
    }

    private Cause CauseAt(int index) => new(LinkOf(activities[index]), index);

    private Cause Availability(int resource) =>
        new(Holding(resource, ChainLinkKind.Availability, new Period(default, shop.Resources[resource].AvailableFrom)), -1);

    private ChainLink LinkOf(Activity activity)
    {
        var link = Holding(activity.Resources[0], activity.Kind, activity.Period);
        if (activity.Event is JobEvent own && !shop.IsStandIn(own.Step.Mould))
            link = link with { Mould = shop.ResourceIds[own.Step.Mould] };
        var lot = activity.Event as JobEvent ?? ((MaintenanceEvent)activity.Event).After;
        return lot is null ? link : link with { Job = shop.Plant.Jobs[lot.Step.Job].Id, Lot = lot.Step.Pieces > 0 ? lot.Lot : null };
    }

    private ChainLink Holding(int resource, ChainLinkKind kind, Period period) => resource < shop.MachineCount
        ? new(kind, null, shop.ResourceIds[resource], null, period.Start, period.End)
        : new(kind, null, null, shop.ResourceIds[resource], period.Start, period.End);

    /// <summary>What was waited for, and its index if it is an activity.</summary>
    private readonly record struct Cause(ChainLink? Link, int Index)
    {
        public static Cause None => new(null, -1);

        /// <summary>For the wait after a step before, the index of that production.</summary>
        public int? StepBefore { get; init; }
    }
}
