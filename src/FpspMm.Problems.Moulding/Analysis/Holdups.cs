namespace FpspMm.Problems.Moulding;

/// <summary>What holds work up, and the job that is to blame, if there is one.</summary>
internal readonly record struct Reason(DelayKind Kind)
{
    public int? Resource { get; init; }

    public int? Pool { get; init; }

    public string? Job { get; init; }
}

/// <summary>
/// Tells what an instance's releases, availabilities and closed windows stand for, in one of the three cases. A replan also writes
/// finished steps, pins, maintenance under way and breakdowns as those, and only its history shows which is which.
/// </summary>
internal sealed class Holdups(MouldingInstance instance, Func<FuzzyNumber, double> inCase)
{
    private readonly Shop _shop = instance.Shop;
    private readonly PlantHistory _history = PlantHistory.Of(instance);

    /// <summary>When the plan begins.</summary>
    public double Start => _history.Now;

    private Shop Described => _history.Plant.Shop;

    private ILookup<int, TimeWindow> Outages => field ??= _history.Down
        .Where(each => _shop.IndexOf(each.Kind).ContainsKey(each.Resource))
        .ToLookup(each => _shop.IndexOf(each.Kind)[each.Resource], each => new TimeWindow(each.From ?? Start, each.Until));

    /// <summary>When each order ended that is no longer to be planned.</summary>
    private Dictionary<string, double> FinishedOrders => field ??= (
        from runs in _history.Runs.Where(run => !run.IsOfEarlierOrder).GroupBy(run => run.Job)
        where !_shop.JobIndex.ContainsKey(runs.Key) && Described.JobIndex.ContainsKey(runs.Key)
        from order in Described.Plant.Jobs[Described.JobIndex[runs.Key]].Orders
        select (order.Id, runs.Max(run => run.End ?? Start))).ToDictionary();

    /// <summary>The part of a job's release that was ordered, or comes from a finished step. Any more is a lock.</summary>
    public (Reason Reason, double Until) ReleaseOf(int job)
    {
        var planned = _shop.Plant.Jobs[job];
        var ordered = Described.JobIndex.TryGetValue(planned.Id, out var index) ? Described.Plant.Jobs[index] : planned;
        var step = ordered.Follows.Where(FinishedOrders.ContainsKey).MaxBy(id => FinishedOrders[id]);
        var handover = step is null ? 0 : FinishedOrders[step] + inCase(ordered.Lag);
        var reason = handover > inCase(ordered.Release) ? new Reason(DelayKind.StepBefore) { Job = step } : new Reason(DelayKind.Release);
        return (reason, Math.Min(inCase(planned.Release), Math.Max(handover, inCase(ordered.Release))));
    }

    /// <summary>Why a resource is not free for its first work from the start.</summary>
    public Reason AvailabilityOf(int resource)
    {
        var id = _shop.ResourceIds[resource];
        var kind = _shop.KindOf(resource);
        var described = InDescribed(resource) is { } index ? Described.Resources[index] : _shop.Resources[resource];
        if (!Lateness.IsLate(inCase(_shop.Resources[resource].AvailableFrom), inCase(described.AvailableFrom)))
            return new Reason(DelayKind.Availability) { Resource = resource };
        ProductionRun[] runs = [.. _history.Runs.Where(run => id == (kind == ResourceKind.Machine ? run.Machine : run.Mould))];
        if (_shop.IsStandIn(resource) || Array.Exists(runs, run => run.End is null))
            return new Reason(DelayKind.Setup);
        bool IsLatest(Overhaul each) => each.Kind == kind && each.Resource == id && !Array.Exists(runs, run => run.Start > each.Ready.Likely);
        return _history.Overhauls.Any(IsLatest) ? new Reason(DelayKind.Maintenance) { Resource = resource } : new Reason(DelayKind.Lock);
    }

    /// <summary>Ever fewer hours, each with what takes time away from the one before. The last are those of the activity's resources.</summary>
    public IEnumerable<(Reason Reason, double Open)> HoursOf(Activity activity, double from, double to)
    {
        var first = activity.Resources[0];
        var last = activity.Resources[^1];
        var isDown = Outages.Contains(first) || Outages.Contains(last);
        var (shop, own, other) = isDown && InDescribed(first) is { } index ? (Described, index, InDescribed(last) ?? index) : (_shop, first, last);
        var intact = shop.Calendars.Of(own, other, Needs.None);
        var open = intact.OpenTime(from, to);
        yield return (new Reason(DelayKind.Closed), shop.Calendars.Plant.OpenTime(from, to));
        yield return (new Reason(DelayKind.Closed) { Resource = first }, shop.Calendars.Of(own).OpenTime(from, to));
        yield return (new Reason(DelayKind.Closed) { Resource = last }, open);
        if (!isDown)
            yield break;
        var down = Overtime.Merge(Outages[first]).Sum(window => intact.OpenTime(Math.Max(from, window.From), Math.Min(to, window.To)));
        yield return (new Reason(DelayKind.Breakdown) { Resource = first }, open - down);
        yield return (new Reason(DelayKind.Breakdown) { Resource = Outages.Contains(last) ? last : first }, activity.OwnCalendar(_shop).OpenTime(from, to));
    }

    private int? InDescribed(int resource) =>
        Described.IndexOf(_shop.KindOf(resource)).TryGetValue(_shop.ResourceIds[resource], out var index) ? index : null;
}
