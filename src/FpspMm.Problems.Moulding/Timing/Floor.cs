namespace FpspMm.Problems.Moulding;

/// <summary>When a piece of work starts and ends.</summary>
internal readonly record struct Period(FuzzyNumber Start, FuzzyNumber End);

/// <summary>All that one step leads to.</summary>
internal readonly record struct Placement(Period Production, Period? MachineMaintenance, Period? MouldMaintenance);

/// <summary>The shop floor as a schedule is played on it, one step at a time: the rules of docs/model.md as code.</summary>
internal readonly ref struct Floor
{
    private readonly Shop _shop;
    private readonly Span<ResourceState> _resources;

    /// <summary>Starts at time zero, with the resources' states in the given buffer.</summary>
    public Floor(Shop shop, Span<ResourceState> resources)
    {
        _shop = shop;
        _resources = resources;
        resources.Clear();
    }

    public static FuzzyNumber Makespan(Shop shop, ReadOnlySpan<Step> steps)
    {
        if (shop.PaperTimer is { } timer)
            return timer.Makespan(steps);
        var floor = new Floor(shop, Scratch<ResourceState>.Take(shop.ResourceCount));
        FuzzyNumber makespan = default;
        foreach (var step in steps)
            makespan = FuzzyNumber.Max(makespan, floor.Place(step).Production.End);
        return makespan;
    }

    public Placement Place(Step step)
    {
        var duration = _shop.Durations[step.Job];
        var start = FuzzyNumber.Max(_resources[step.Machine].Free, _resources[step.Mould].Free);
        var end = start + duration;
        return new Placement(
            new Period(start, end),
            Finish(step.Machine, end, duration, step.MaintainMachine != 0),
            Finish(step.Mould, end, duration, step.MaintainMould != 0));
    }

    private Period? Finish(int resource, FuzzyNumber end, FuzzyNumber worked, bool isPlanned)
    {
        ref var state = ref _resources[resource];
        (state.Free, state.Age) = (end, state.Age + worked);
        var wear = _shop.WearOf[resource];
        if (!wear.Maintains(state.Age, isPlanned))
            return null;
        (state.Free, state.Age) = (end + wear.Duration(state.Age), default);
        return new Period(end, state.Free);
    }
}
