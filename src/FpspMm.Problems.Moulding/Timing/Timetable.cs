namespace FpspMm.Problems.Moulding;

/// <summary>Steps played on the floor and written down.</summary>
internal sealed class Timetable
{
    private readonly Shop _shop;
    private readonly List<Event> _events = [];

    // For each resource, its latest lot and that lot's place.
    private readonly (JobEvent Lot, int Place)?[] _latest;

    /// <param name="shop">The instance.</param>
    /// <param name="steps">The schedule.</param>
    /// <param name="maintainedIdle">Resources without any job that are maintained all the same.</param>
    public Timetable(Shop shop, Step[] steps, IReadOnlySet<int>? maintainedIdle = null)
    {
        _shop = shop;
        _latest = new (JobEvent, int)?[shop.ResourceCount];
        var state = FloorState.Borrow(shop);
        var floor = new Floor(shop, state);
        NoteForcedFromTheStart();
        var lotCounts = new int[shop.JobCount];
        for (var place = 0; place < steps.Length; place++)
        {
            var step = steps[place];
            foreach (var resource in (ReadOnlySpan<int>)[step.Machine, step.Mould])
                Note(resource, state.Resources[resource].Age, floor.Prepare(resource, step.FlagsOf(resource)));
            var lot = Produce(floor, step, ++lotCounts[step.Job]);
            _events.Add(lot);
            foreach (var resource in (ReadOnlySpan<int>)[step.Machine, step.Mould])
            {
                _latest[resource] = (lot, place);
                Note(resource, state.Resources[resource].Age, floor.Maintain(resource, (step.FlagsOf(resource) & Step.After) != 0));
            }
        }

        // What has no next operation comes last, in the order in which it arose.
        foreach (var resource in Enumerable.Range(0, shop.ResourceCount).OrderBy(resource => _latest[resource]?.Place ?? -1))
            Note(resource, state.Resources[resource].Age, floor.Prepare(resource, Step.Flags(after: false, maintainedIdle?.Contains(resource) ?? false)));
        Operations = [.. _events.OfType<JobEvent>().Select(each => Describe(shop, each))];
        Maintenance = [.. _events.OfType<MaintenanceEvent>().Select(each => Describe(shop, each))];
    }

    /// <summary>In an order in which each resource's events come one after the other, and in which the pools serve them.</summary>
    public IReadOnlyList<Event> Events => _events;

    public IReadOnlyList<Operation> Operations { get; }

    public IReadOnlyList<Maintenance> Maintenance { get; }

    public static Operation Describe(Shop shop, JobEvent job) =>
        new(shop.Plant.Jobs[job.Step.Job].Id, shop.ResourceIds[job.Step.Machine], shop.ResourceIds[job.Step.Mould], job.Period.Start, job.Period.End)
        {
            SetupStart = job.Setup.Start,
            SetupEnd = job.Setup.End,
            Pieces = job.Step.Pieces > 0 ? job.Step.Pieces : null,
            Lot = job.Lot,
        };

    public static Maintenance Describe(Shop shop, MaintenanceEvent each)
    {
        var after = each.After is { } lot ? shop.Plant.Jobs[lot.Step.Job].Id : null;
        return new Maintenance(shop.KindOf(each.Resource), shop.ResourceIds[each.Resource], after, each.Period.Start, each.Period.End)
        {
            Lot = each.After?.Lot ?? 1,
        };
    }

    private static JobEvent Produce(Floor floor, Step step, int lot)
    {
        var (mounting, changeover) = floor.SetupOf(step);
        var production = floor.Produce(step, out var setup);
        if ((mounting + changeover).Worst == 0)
            setup = new Period(production.Start, production.Start);
        return new JobEvent(step, lot, production, setup, mounting, changeover);
    }

    /// <summary>The starting state already has the maintenance done that is forced at once and needs no pool.</summary>
    private void NoteForcedFromTheStart()
    {
        foreach (var resource in _shop.AgedResources)
        {
            var own = _shop.Resources[resource];
            var wear = _shop.WearOf[resource];
            if (wear.Maintains(own.Age, isPlanned: false) && !wear.Needs.Any)
                Note(resource, own.Age, _shop.Calendars.Of(resource).Work(own.AvailableFrom, wear.Duration(own.Age)));
        }
    }

    private void Note(int resource, FuzzyNumber age, Period? maintenance)
    {
        if (maintenance is { } period)
            _events.Add(new MaintenanceEvent(resource, _latest[resource]?.Lot, period, age));
    }
}
