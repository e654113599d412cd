namespace FpspMm.Problems.Moulding;

/// <summary>Sums up how busy the resources and the pools are until the makespan.</summary>
internal sealed class Loads(Shop shop, List<Activity> activities, FuzzyNumber makespan)
{
    public IEnumerable<ResourceLoad> OfResources()
    {
        var byResource = activities.SelectMany(each => each.Resources, (each, resource) => (each, resource)).ToLookup(pair => pair.resource, pair => pair.each);
        return Enumerable.Range(0, shop.NamedResourceCount).Select(resource => OfResource(resource, [.. byResource[resource]]));
    }

    public PoolLoad OfPool(int pool, Calendar hours)
    {
        var load = new PoolLoad(shop.Plant.Pools[pool].Id);
        foreach (var activity in activities)
        {
            foreach (var (need, free) in activity.Shares)
                load = need.Pool == pool ? Add(load, hours, activity, need.Amount, free) : load;
        }
        var first = shop.Resources.Take(shop.NamedResourceCount).Select(resource => resource.AvailableFrom).Aggregate(FuzzyNumber.Min);
        var offered = shop.Plant.Pools[pool].Capacity * OpenTime(hours, first, makespan);
        return load with { Utilisation = offered > 0 ? load.Work / offered : 0 };
    }

    private static double OpenTime(Calendar calendar, FuzzyNumber from, FuzzyNumber to) =>
        (calendar.OpenTime(from.Best, to.Best) + 2 * calendar.OpenTime(from.Likely, to.Likely) + calendar.OpenTime(from.Worst, to.Worst)) / 4;

    private PoolLoad Add(PoolLoad load, Calendar hours, Activity activity, double amount, FuzzyNumber free)
    {
        var withPools = activity.CalendarWithPools(shop);
        double Lost(Calendar open, Calendar narrower) =>
            OpenTime(open, activity.Ready, activity.Period.End) - OpenTime(narrower, activity.Ready, activity.Period.End);
        // Of what the hours of all its pools cost the work, this one answers for no more than it was closed.
        var closed = Math.Min(Lost(activity.OwnCalendar(shop), withPools), Lost(shop.Calendars.Plant, hours));
        return load with
        {
            Work = load.Work + amount * OpenTime(hours, activity.Period.Start, activity.Period.End),
            WaitWhileBusy = load.WaitWhileBusy + OpenTime(withPools, activity.Ready, free),
            WaitWhileClosed = load.WaitWhileClosed + Math.Max(0, closed),
        };
    }

    private ResourceLoad OfResource(int resource, Activity[] own)
    {
        JobEvent[] lots = [.. own.Where(each => each.Kind == ChainLinkKind.Production).Select(each => (JobEvent)each.Event)];
        var production = lots.Sum(lot => shop.ToolingOf(lot.Step).DurationOf(lot.Step).Expected);
        var setup = lots.Sum(lot => (lot.Mounting + lot.Changeover).Expected);
        var maintenance = own.Select(each => each.Event).OfType<MaintenanceEvent>().Sum(each => shop.WearOf[resource].Duration(each.Age).Expected);
        var open = OpenTime(shop.Calendars.AtBest(resource), shop.Resources[resource].AvailableFrom, makespan);
        var jobs = lots.DistinctBy(lot => lot.Step.Job).Count();
        var utilisation = open > 0 ? (production + setup + maintenance) / open : 0;
        return new ResourceLoad(shop.KindOf(resource), shop.ResourceIds[resource], jobs, production, setup, maintenance, utilisation);
    }
}
