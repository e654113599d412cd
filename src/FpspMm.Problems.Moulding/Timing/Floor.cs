using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>When a piece of work starts and ends.</summary>
internal readonly record struct Period(FuzzyNumber Start, FuzzyNumber End);

/// <summary>The shop floor as a schedule is played on it, one step at a time: the rules of docs/model.md as code.</summary>
internal readonly ref struct Floor(Shop shop, FloorState state)
{
    private readonly Span<ResourceState> _resources = state.Resources;
    private readonly Span<MachineState> _machines = state.Machines;
    private readonly Span<Mounting> _mountings = state.Mountings;
    private readonly ref Sums _sums = ref state.Sums;

    public void Play(ReadOnlySpan<Step> steps) => Play(steps, default(NoLog));

    public void Play<TLog>(ReadOnlySpan<Step> steps, TLog log)
        where TLog : struct, IStartLog
    {
        if (shop.PaperTimer is { } timer)
            timer.Play(steps, _resources, _machines, log);
        else
            PlayByAllRules(steps, log);
    }

    /// <summary>The maintenance before a resource's first job, if the flags ask for it and this is that job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Period? MaintainFirst(int resource, byte flags) => (flags & Step.First) != 0 && !_mountings[resource].HasWorked ? Maintain(resource, isPlanned: true) : null;

    /// <summary>The two parts of the set-up that a step would need now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (FuzzyNumber Mounting, FuzzyNumber Changeover) SetupOf(Step step)
    {
        var isMounted = _mountings[step.Machine].Partner == step.Mould + 1 && _mountings[step.Mould].Partner == step.Machine + 1;
        return (isMounted ? default : shop.Rules.SetupTimes[step.Mould], shop.Rules.Changeover(_mountings[step.Machine].Family, shop.Rules.Terms[step.Job].Family));
    }

    /// <summary>When a step's production would be if it came next. Nothing changes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Period Preview(Step step, FuzzyNumber duration, out FuzzyNumber setup, out FuzzyNumber setupStart)
    {
        var (mounting, changeover) = SetupOf(step);
        var ready = FuzzyNumber.Max(FuzzyNumber.Max(_resources[step.Machine].Free, _resources[step.Mould].Free), shop.Rules.Terms[step.Job].Release);
        return shop.Calendars.Of(step.Machine, step.Mould).Work(ready, setup = mounting + changeover, duration, out setupStart);
    }

    /// <summary>Sets up and produces a step's job, without any maintenance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Period Produce(Step step, out FuzzyNumber setupStart)
    {
        var tooling = shop.ToolingOf(step);
        var duration = tooling.DurationOn(step.Machine);
        var production = Preview(step, duration, out var setup, out setupStart);
        ref var terms = ref shop.Rules.Terms[step.Job];
        _machines[step.Machine].End = production.End;
        _mountings[step.Machine] = new Mounting { Partner = step.Mould + 1, Family = terms.Family, HasWorked = true };
        _mountings[step.Mould] = new Mounting { Partner = step.Machine + 1, HasWorked = true };
        Work(step.Machine, production.End, duration, tooling.Shots);
        Work(step.Mould, production.End, duration, tooling.Shots);
        _sums.SetupTime += setup.Expected;
        if (production.End.Worst > terms.Due)
            _sums.Tardiness += terms.Weight * Totals.ExpectedDelay(production.End, terms.Due);
        return production;
    }

    /// <summary>Maintains a resource as soon as it is free, if that is planned or forced, and if it has any age.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Period? Maintain(int resource, bool isPlanned) => shop.WearOf[resource].Maintains(_resources[resource].Age, isPlanned) ? Overhaul(resource) : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PlayByAllRules<TLog>(ReadOnlySpan<Step> steps, TLog log)
        where TLog : struct, IStartLog
    {
        for (var i = 0; i < steps.Length; i++)
        {
            var step = steps[i];
            MaintainFirst(step.Machine, step.MaintainMachine);
            MaintainFirst(step.Mould, step.MaintainMould);
            log.Note(i, _resources[step.Machine].Free, _resources[step.Mould].Free, Produce(step, out _).Start);
            Maintain(step.Machine, (step.MaintainMachine & Step.After) != 0);
            Maintain(step.Mould, (step.MaintainMould & Step.After) != 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Work(int resource, FuzzyNumber end, FuzzyNumber duration, double shots)
    {
        ref var own = ref _resources[resource];
        (own.Free, own.Age) = (end, own.Age + (shop.WearOf[resource].CountsShots ? shots : duration));
    }

    private Period Overhaul(int resource)
    {
        ref var own = ref _resources[resource];
        var period = shop.Calendars.Of(resource).Work(own.Free, shop.WearOf[resource].Duration(own.Age));
        (own.Free, own.Age) = (period.End, default);
        if (resource >= shop.MachineCount)
            _mountings[resource].Partner = 0;
        return period;
    }
}
