namespace FpspMm.Problems.Moulding;

/// <summary>When a piece of work starts and ends.</summary>
internal readonly record struct Period(FuzzyNumber Start, FuzzyNumber End);

/// <summary>All that one step leads to.</summary>
internal readonly record struct Placement(Period Production, Period? MachineMaintenance, Period? MouldMaintenance);

/// <summary>The shop floor as a schedule is played on it, one step at a time: the rules of docs/model.md as code.</summary>
internal readonly ref struct Floor(Shop shop, FloorState state)
{
    private readonly Span<ResourceState> _resources = state.Resources;
    private readonly Span<MachineState> _machines = state.Machines;

    public void Play(ReadOnlySpan<Step> steps) => Play(steps, default(NoLog));

    public void Play<TLog>(ReadOnlySpan<Step> steps, TLog log)
        where TLog : struct, IStartLog
    {
        if (shop.PaperTimer is { } timer)
        {
            timer.Play(steps, _resources, _machines, log);
            return;
        }
        for (var i = 0; i < steps.Length; i++)
            log.Note(i, _resources[steps[i].Machine].Free, _resources[steps[i].Mould].Free, Place(steps[i]).Production.Start);
    }

    public Placement Place(Step step)
    {
        var duration = shop.Durations[step.Job];
        var start = FuzzyNumber.Max(_resources[step.Machine].Free, _resources[step.Mould].Free);
        var end = start + duration;
        _machines[step.Machine].End = end;
        return new Placement(
            new Period(start, end),
            Finish(step.Machine, end, duration, step.MaintainMachine != 0),
            Finish(step.Mould, end, duration, step.MaintainMould != 0));
    }

    private Period? Finish(int resource, FuzzyNumber end, FuzzyNumber worked, bool isPlanned)
    {
        ref var own = ref _resources[resource];
        (own.Free, own.Age) = (end, own.Age + worked);
        var wear = shop.WearOf[resource];
        if (!wear.Maintains(own.Age, isPlanned))
            return null;
        (own.Free, own.Age) = (end + wear.Duration(own.Age), default);
        return new Period(end, own.Free);
    }
}
