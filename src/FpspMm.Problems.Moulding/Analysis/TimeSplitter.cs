namespace FpspMm.Problems.Moulding;

/// <summary>So much of a span of time is due to one reason.</summary>
/// <param name="Reason">The reason.</param>
/// <param name="Time">How much.</param>
/// <param name="Span">The span.</param>
/// <param name="Activity">The index of the work that takes this time, if any does.</param>
internal readonly record struct Portion(Reason Reason, double Time, TimeWindow Span, int? Activity = null);

/// <summary>Shares out the time from the end of the work before an activity to its own end, in one of the three cases.</summary>
internal sealed class TimeSplitter(Shop shop, List<Activity> activities, Waits waits, Func<FuzzyNumber, double> inCase)
{
    /// <summary>The latest moment, up to a time, at which an activity's resources were open. Whatever ends after it holds nothing up.</summary>
    public double LastOpen(Activity activity, double time)
    {
        var calendar = activity.OwnCalendar(shop);
        var open = calendar.OpenUntil(time);
        var last = open > 0 ? calendar.EndAt(open) : 0;
        return Lateness.IsLate(time, last) ? last : time;
    }

    /// <summary>Until when an activity's job cannot begin, whatever else is planned.</summary>
    public (Reason Reason, double Until) EarliestOf(Activity activity)
    {
        if (activity.Event is not JobEvent lot || shop.Exempt?.Include(lot) == true)
            return default;
        var release = waits.Holdups.ReleaseOf(lot.Step.Job);
        if (activity.StepsBefore.Length == 0)
            return release;
        var handover = waits.HandoverTo(activity);
        return inCase(handover.End) > release.Until ? (new Reason(DelayKind.StepBefore) { Job = handover.Job }, inCase(handover.End)) : release;
    }

    /// <summary>They add up to the whole time between two moments.</summary>
    public List<Portion> Of(int index, double from, double to)
    {
        var portions = new List<Portion>();
        foreach (var phase in PhasesOf(index))
        {
            var end = Math.Min(to, phase.Until);
            if (end <= from)
                continue;
            Add(portions, activities[index], phase, new TimeWindow(from, end));
            from = end;
        }
        return portions;
    }

    /// <summary>An activity waits until it is ready, then for its pools, and then works.</summary>
    private IEnumerable<Phase> PhasesOf(int index)
    {
        var activity = activities[index];
        var first = activity.Resources.Where((_, side) => activity.Before[side] < 0)
            .Select(resource => (Reason: waits.Holdups.AvailabilityOf(resource), Until: inCase(shop.Resources[resource].AvailableFrom)));
        var (reason, until) = first.Append(EarliestOf(activity)).MaxBy(each => LastOpen(activity, each.Until));
        yield return new Phase(reason, LastOpen(activity, until));
        yield return new Phase(new Reason(DelayKind.Lock), LastOpen(activity, inCase(activity.Ready)));

        if (activity.Shares.Length > 0 && activity.Shares.MaxBy(shares => inCase(shares.From)) is var (need, free) && inCase(free) > inCase(activity.Ready))
        {
            var holder = waits.HolderOf(need.Pool, inCase(free), index);
            var busy = new Reason(DelayKind.PoolBusy) { Pool = need.Pool, Job = holder is { } other ? NameOf(activities[other]) : null };
            yield return new Phase(busy, LastOpen(activity, inCase(free))) { NeedsPools = true, Activity = holder };
        }

        // The closed time before its start is a span of its own.
        var work = new Phase(WorkOf(activity), inCase(activity.Period.Start)) { NeedsPools = true, Activity = index };
        yield return work;
        yield return work with { Until = double.PositiveInfinity };
    }

    private static Reason WorkOf(Activity activity) => activity.Kind switch
    {
        ChainLinkKind.Maintenance => new Reason(DelayKind.Maintenance) { Resource = activity.Resources[0] },
        ChainLinkKind.Setup => new Reason(DelayKind.Setup),
        _ => new Reason(DelayKind.Production),
    };

    private string? NameOf(Activity activity) => activity.Event is JobEvent lot ? shop.Plant.Jobs[lot.Step.Job].Id : null;

    /// <summary>Closed time comes off first, since nothing else would have happened in it.</summary>
    private void Add(List<Portion> portions, Activity activity, Phase phase, TimeWindow span)
    {
        var hours = waits.Holdups.HoursOf(activity, span.From, span.To);
        if (phase.NeedsPools && activity.Needs.Hours is not null)
        {
            var closedPool = new Reason(DelayKind.PoolHours) { Pool = waits.LeastOpenPool(activity, span.From, span.To) };
            hours = hours.Append((closedPool, activity.CalendarWithPools(shop).OpenTime(span.From, span.To)));
        }
        var left = span.To - span.From;
        foreach (var (reason, open) in hours)
        {
            if (open >= left)
                continue;
            portions.Add(new Portion(reason, left - open, span));
            left = open;
        }
        if (left > 0)
            portions.Add(new Portion(phase.Reason, left, span, phase.Activity));
    }

    private readonly record struct Phase(Reason Reason, double Until)
    {
        public bool NeedsPools { get; init; }

        public int? Activity { get; init; }
    }
}
