namespace FpspMm.Problems.Moulding;

/// <summary>A set-up, a production or a maintenance of a timetable, with all that it could have waited for.</summary>
/// <param name="Kind">Which of the three it is.</param>
/// <param name="Event">The lot or the maintenance.</param>
/// <param name="Period">When it is done.</param>
/// <param name="Needs">What it holds of the pools.</param>
internal sealed record Activity(ChainLinkKind Kind, Event Event, Period Period, Needs Needs)
{
    /// <summary>Its machine and its mould, or the one that is maintained.</summary>
    public int[] Resources { get; } = Event is JobEvent lot ? [lot.Step.Machine, lot.Step.Mould] : [((MaintenanceEvent)Event).Resource];

    /// <summary>For each of its resources, the index of the activity before it, or -1.</summary>
    public int[] Before { get; private set; } = [];

    /// <summary>The indices of the productions that its job follows.</summary>
    public int[] StepsBefore { get; private set; } = [];

    /// <summary>When it has all but its pools.</summary>
    public FuzzyNumber Ready { get; private set; }

    /// <summary>For each of its needs, when the shares are free.</summary>
    public (Need Need, FuzzyNumber From)[] Shares { get; private set; } = [];

    /// <summary>In the order in which the pools serve them. Maintenance after a resource's last job holds nothing up, and is left out.</summary>
    public static List<Activity> AllOf(Shop shop, Timetable timetable)
    {
        var lastLots = new JobEvent?[shop.ResourceCount];
        foreach (var lot in timetable.Events.OfType<JobEvent>())
            lastLots[lot.Step.Machine] = lastLots[lot.Step.Mould] = lot;
        bool IsClosing(Event each) => each is MaintenanceEvent maintenance && ReferenceEquals(maintenance.After, lastLots[maintenance.Resource]);
        List<Activity> all = [.. timetable.Events.Where(each => !IsClosing(each)).SelectMany(each => PartsOf(shop, each))];
        if (shop.LaterSteps is { } laterSteps)
            FindStepsBefore(laterSteps, all);
        Connect(shop, all);
        return all;
    }

    /// <summary>When its resources are open, whatever the hours of its pools.</summary>
    public Calendar OwnCalendar(Shop shop) => shop.Calendars.Of(Resources[0], Resources[^1], Needs.None);

    public Calendar CalendarWithPools(Shop shop) => shop.Calendars.Of(Resources[0], Resources[^1], Needs);

    private static IEnumerable<Activity> PartsOf(Shop shop, Event each)
    {
        if (each is MaintenanceEvent maintenance)
        {
            var wear = shop.WearOf[maintenance.Resource];
            yield return new Activity(ChainLinkKind.Maintenance, each, each.Period, wear.Needs.For(wear.Duration(maintenance.Age)));
            yield break;
        }
        var lot = (JobEvent)each;
        var tooling = shop.ToolingOf(lot.Step);
        if ((lot.Mounting + lot.Changeover).Worst > 0)
            yield return new Activity(ChainLinkKind.Setup, lot, lot.Setup, tooling.SetupNeeds);
        yield return new Activity(ChainLinkKind.Production, lot, lot.Period, tooling.RunNeeds.For(tooling.DurationOf(lot.Step)));
    }

    private static void FindStepsBefore(LaterSteps steps, List<Activity> all)
    {
        var productions = Enumerable.Range(0, all.Count)
            .Where(index => all[index].Kind == ChainLinkKind.Production)
            .ToLookup(index => (int)((JobEvent)all[index].Event).Step.Job);
        var ends = new FuzzyNumber[steps.Before.Length];
        foreach (var lots in productions)
            ends[lots.Key] = lots.Select(index => all[index].Period.End).Aggregate(FuzzyNumber.Max);

        var followed = Array.ConvertAll(steps.Before, jobs => jobs.SelectMany(job => productions[job]).ToArray());
        foreach (var activity in all)
        {
            if (activity.Event is not JobEvent { Step.Job: var job })
                continue;
            activity.StepsBefore = followed[job];
            activity.Ready = steps.HandoverTo(job, ends);
        }
    }

    private static void Connect(Shop shop, List<Activity> all)
    {
        int[] latest = [.. Enumerable.Repeat(-1, shop.ResourceCount)];
        FuzzyNumber[] shares = [.. shop.Pools.AtStart];
        for (var index = 0; index < all.Count; index++)
        {
            var activity = all[index];
            activity.Before = Array.ConvertAll(activity.Resources, resource => latest[resource]);
            var isExempt = activity.Event is JobEvent running && shop.Exempt?.Include(running) == true;
            if (isExempt)
                (activity.Ready, activity.StepsBefore) = (default, []);
            else if (activity.Event is JobEvent lot)
                activity.Ready = FuzzyNumber.Max(activity.Ready, shop.Rules.Terms[lot.Step.Job].Release);
            foreach (var resource in activity.Resources)
            {
                var free = latest[resource] < 0 ? shop.Resources[resource].AvailableFrom : all[latest[resource]].Period.End;
                activity.Ready = FuzzyNumber.Max(activity.Ready, free);
                latest[resource] = index;
            }
            if (!activity.Needs.Any)
                continue;
            activity.Shares = Array.ConvertAll(activity.Needs.Each.ToArray(), need => (need, isExempt ? default : need.FreeFrom(shares)));
            activity.Needs.HoldUntil(shares, activity.Period.End);
        }
    }
}
