namespace FpspMm.Problems.Moulding;

/// <summary>Something that a schedule does, by index: a job with its set-up, or a maintenance.</summary>
internal abstract record Event(Period Period);

internal sealed record JobEvent(Step Step, Period Period, FuzzyNumber SetupStart, FuzzyNumber Mounting, FuzzyNumber Changeover) : Event(Period);

/// <summary><paramref name="After"/> is a job's index, or null before the resource's first job.</summary>
internal sealed record MaintenanceEvent(int Resource, int? After, Period Period, FuzzyNumber Age) : Event(Period);

/// <summary>Steps played on the floor and written down.</summary>
internal sealed class Timetable
{
    private readonly List<Event> _events = [];

    public Timetable(Shop shop, Step[] steps)
    {
        _events.AddRange(shop.AgedResources.Where(resource => shop.WearOf[resource].Maintains(shop.Resources[resource].Age, isPlanned: false)).Select(resource => FirstMaintenance(shop, resource)));
        var state = FloorState.Borrow(shop);
        var floor = new Floor(shop, state);
        foreach (var step in steps)
        {
            foreach (var resource in (ReadOnlySpan<int>)[step.Machine, step.Mould])
                Note(resource, null, state.Resources[resource].Age, floor.MaintainFirst(resource, FlagsOf(step, resource)));
            var (mounting, changeover) = floor.SetupOf(step);
            _events.Add(new JobEvent(step, floor.Produce(step, out var setupStart), setupStart, mounting, changeover));
            foreach (var resource in (ReadOnlySpan<int>)[step.Machine, step.Mould])
                Note(resource, step.Job, state.Resources[resource].Age, floor.Maintain(resource, (FlagsOf(step, resource) & Step.After) != 0));
        }
        Operations = [.. _events.OfType<JobEvent>().Select(each => Describe(shop, each))];
        Maintenance = [.. _events.OfType<MaintenanceEvent>().Select(each => Describe(shop, each))];
    }

    /// <summary>In an order in which each resource's events come one after the other.</summary>
    public IReadOnlyList<Event> Events => _events;

    public IReadOnlyList<Operation> Operations { get; }

    public IReadOnlyList<Maintenance> Maintenance { get; }

    public static MaintenanceEvent FirstMaintenance(Shop shop, int resource) =>
        new(resource, null, shop.Calendars.Of(resource).Work(shop.Resources[resource].AvailableFrom, shop.WearOf[resource].Duration(shop.Resources[resource].Age)), shop.Resources[resource].Age);

    public static Operation Describe(Shop shop, JobEvent job) =>
        new(shop.Plant.Jobs[job.Step.Job].Id, shop.ResourceIds[job.Step.Machine], shop.ResourceIds[job.Step.Mould], job.Period.Start, job.Period.End)
        {
            SetupStart = job.SetupStart,
        };

    public static Maintenance Describe(Shop shop, MaintenanceEvent each) => new(
        shop.KindOf(each.Resource), shop.ResourceIds[each.Resource], each.After is { } job ? shop.Plant.Jobs[job].Id : null, each.Period.Start, each.Period.End);

    private static byte FlagsOf(Step step, int resource) => step.FlagsOf(resource);

    private void Note(int resource, int? after, FuzzyNumber age, Period? maintenance)
    {
        if (maintenance is { } period)
            _events.Add(new MaintenanceEvent(resource, after, period, age));
    }
}
