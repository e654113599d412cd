namespace FpspMm.Problems.Moulding;

/// <summary>
/// Accounts for the time until a job's end, in one of the three cases. It goes back from the job's last lot, each time to whatever
/// freed the machine or the mould last. Jobs share most of that way, so each activity's portions are worked out once.
/// </summary>
/// <remarks>Thread-safe.</remarks>
internal sealed class CauseTracer
{
    // Less than this share of the end is rounding noise.
    private const double Noise = 1e-11;

    private readonly Shop _shop;
    private readonly List<Activity> _activities;
    private readonly Func<FuzzyNumber, double> _inCase;
    private readonly TimeSplitter _splitter;
    private readonly Way?[] _ways;
    private readonly CauseTally _tally = new();

    public CauseTracer(MouldingInstance instance, List<Activity> activities, Func<FuzzyNumber, double> inCase)
    {
        _shop = instance.Shop;
        _activities = activities;
        _inCase = inCase;
        _ways = new Way?[activities.Count];
        Waits = new Waits(instance, activities, inCase);
        _splitter = new TimeSplitter(_shop, activities, Waits, inCase);
    }

    public Waits Waits { get; }

    /// <summary>The causes of a production's end, the longest first, each with its longest portion.</summary>
    public (DelayCause Cause, Portion Longest)[] Trace(int last)
    {
        lock (_tally)
        {
            var end = _inCase(_activities[last].Period.End);
            var (reason, earliest) = _splitter.EarliestOf(_activities[last]);
            var start = Waits.Holdups.Start;

            // No job is in a queue before it may begin.
            var floor = Math.Max(start, Math.Min(end, _splitter.LastOpen(_activities[last], earliest)));
            if (floor > start)
                _tally.Add(_tally.Post(new Portion(reason, floor - start, new TimeWindow(start, floor))));
            WalkBack(last, floor, end);
            return [.. _tally.Close(least: Noise * end).Select(total => (Describe(total), total.Longest))];
        }
    }

    private void WalkBack(int last, double floor, double until)
    {
        var job = ((JobEvent)_activities[last].Event).Step.Job;
        var side = 0;
        for (var index = last; index >= 0 && until > floor;)
        {
            var activity = _activities[index];
            var way = _ways[index] ??= WayTo(activity);
            var from = Math.Max(floor, way.From);
            var isOwn = activity.Event is JobEvent lot && lot.Step.Job == job;
            var isUsual = !isOwn && from == way.From && until == _inCase(activity.Period.End);
            var postings = isUsual ? way.Postings[side] ??= Post(index, from, until, side) : Post(index, from, until, isOwn ? null : side);
            foreach (var posting in postings)
                _tally.Add(posting);

            until = Math.Min(until, from);
            index = way.Before;

            // A set-up is ahead in the same queue as its production.
            if (index >= 0 && !ReferenceEquals(_activities[index].Event, activity.Event))
                side = Array.IndexOf(_activities[index].Resources, way.Resource);
        }
    }

    private Way WayTo(Activity activity)
    {
        double EndOf(int side) => activity.Before[side] < 0 ? -1 : _inCase(_activities[activity.Before[side]].Period.End);
        var side = EndOf(activity.Before.Length - 1) > EndOf(0) ? 1 : 0;
        return new Way(activity.Before[side], activity.Resources[side], _splitter.LastOpen(activity, Math.Max(0, EndOf(side))));
    }

    /// <param name="index">The activity.</param>
    /// <param name="from">From when it counts.</param>
    /// <param name="to">Until when.</param>
    /// <param name="side">Which of its resources is queued for; null if it is the traced job's own work.</param>
    private CauseTally.Posting[] Post(int index, double from, double to, int? side)
    {
        var activity = _activities[index];
        Portion Queued(Portion portion)
        {
            var isTheJobs = portion.Reason.Kind is DelayKind.StepBefore or DelayKind.Release or DelayKind.Lock or DelayKind.Setup or DelayKind.Production;
            if (!isTheJobs || side is not { } shared || activity.Event is not JobEvent lot)
                return portion;
            var queue = new Reason(DelayKind.Queue) { Resource = activity.Resources[shared], Job = _shop.Plant.Jobs[lot.Step.Job].Id };
            return portion with { Reason = queue, Activity = index };
        }
        return [.. _splitter.Of(index, from, to).Select(Queued).Select(_tally.Post)];
    }

    private DelayCause Describe(CauseTally.Total total)
    {
        var reason = total.Longest.Reason;
        string? IdOf(ResourceKind kind) => reason.Resource is { } resource && _shop.KindOf(resource) == kind ? _shop.ResourceIds[resource] : null;
        return new DelayCause(reason.Kind, total.Time)
        {
            Machine = IdOf(ResourceKind.Machine),
            Mould = IdOf(ResourceKind.Mould),
            Pool = reason.Pool is { } pool ? _shop.Plant.Pools[pool].Id : null,
            Jobs = total.Jobs,
            JobCount = total.JobCount,
        };
    }

    /// <summary>The activity that was waited for, or -1; the resource that it held; and from when the wait is no longer its doing.</summary>
    private sealed record Way(int Before, int Resource, double From)
    {
        /// <summary>As other jobs see it, by the resource that they queue for.</summary>
        public CauseTally.Posting[]?[] Postings { get; } = new CauseTally.Posting[2][];
    }
}
