using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>When a piece of work starts and ends.</summary>
internal readonly record struct Period(FuzzyNumber Start, FuzzyNumber End);

/// <summary>The shop floor as a schedule is played on it, one step at a time: the rules of docs/model.md as code.</summary>
/// <param name="shop">The instance.</param>
/// <param name="state">What the steps so far have left behind.</param>
/// <param name="shown">Notes each production, if rules are to be asked about it.</param>
internal readonly ref struct Floor(Shop shop, FloorState state, ShownSchedule? shown = null)
{
    private readonly Span<ResourceState> _resources = state.Resources;
    private readonly Span<MachineState> _machines = state.Machines;
    private readonly Span<Mounting> _mountings = state.Mountings;
    private readonly Span<FuzzyNumber> _shares = state.Shares;
    private readonly Span<FuzzyNumber> _jobEnds = state.JobEnds;
    private readonly ref Charges _sums = ref state.Sums;

    public void Play(ReadOnlySpan<Step> steps) => Play(steps, default(NoLog));

    public void Play<TLog>(ReadOnlySpan<Step> steps, TLog log)
        where TLog : struct, IStartLog
    {
        if (shown is null && shop.PaperTimer is { } timer)
            timer.Play(steps, _resources, _machines, log);
        else
            PlayByAllRules(steps, log);
    }

    /// <summary>
    /// The maintenance just before a resource's operation: one that waited for its turn in a pool, or one that the flags ask for
    /// before its first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Period? Prepare(int resource, byte flags)
    {
        ref var mounting = ref _mountings[resource];
        var isAskedFor = (flags & Step.First) != 0 && !mounting.HasWorked && shop.WearOf[resource].Maintains(_resources[resource].Age, isPlanned: true);
        return isAskedFor || mounting.AwaitsMaintenance ? Overhaul(resource) : null;
    }

    /// <summary>The two parts of the set-up that a step would need now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (FuzzyNumber Mounting, FuzzyNumber Changeover) SetupOf(Step step)
    {
        var isMounted = _mountings[step.Machine].Partner == step.Mould + 1 && _mountings[step.Mould].Partner == step.Machine + 1;
        var changeover = shop.Rules.Changeovers.Between(step.Machine, _mountings[step.Machine].Family, shop.Rules.Terms[step.Job].Family);
        return (isMounted ? default : shop.Rules.SetupTimes[step.Mould], changeover);
    }

    /// <summary>When a step has its machine, its mould, its release and all that it follows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FuzzyNumber ReadyFor(Step step)
    {
        var free = FuzzyNumber.Max(_resources[step.Machine].Free, _resources[step.Mould].Free);
        if (IsExempt(step))
            return free;
        var ready = FuzzyNumber.Max(free, shop.Rules.Terms[step.Job].Release);
        return shop.LaterSteps is { } laterSteps ? FuzzyNumber.Max(ready, laterSteps.HandoverTo(step.Job, _jobEnds)) : ready;
    }

    /// <summary>When a step's production would start now.</summary>
    public FuzzyNumber StartOf(Step step)
    {
        var tooling = shop.ToolingOf(step);
        var (mounting, changeover) = SetupOf(step);
        var setupNeeds = tooling.SetupNeeds.For(mounting + changeover);
        var setUp = shop.Calendars.Of(step.Machine, step.Mould, setupNeeds).Work(setupNeeds.WaitFor(_shares, ReadyFor(step)), mounting + changeover);
        var runNeeds = tooling.RunNeeds.For(tooling.DurationOf(step));
        return shop.Calendars.Of(step.Machine, step.Mould, runNeeds).Work(runNeeds.WaitFor(_shares, setUp.End), 0).Start;
    }

    /// <summary>Makes the step that is to be produced next wait as if its job had this release.</summary>
    public void HoldBack(Step step, FuzzyNumber release) => _resources[step.Machine].Free = FuzzyNumber.Max(_resources[step.Machine].Free, release);

    /// <summary>Sets up and produces a step's lot, without any maintenance, and returns the production.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Period Produce(Step step, out Period setUp)
    {
        var tooling = shop.ToolingOf(step);
        var shots = tooling.ShotsOf(step);
        var duration = tooling.UnitTimeOn(step.Machine) * shots;
        var (mounting, changeover) = SetupOf(step);
        var setup = mounting + changeover;
        Period production;
        if (shop.Pools.AreUsed)
        {
            setUp = WorkWithPools(step.Machine, step.Mould, tooling.SetupNeeds, ReadyFor(step), setup);
            production = WorkWithPools(step.Machine, step.Mould, IsExempt(step) ? tooling.RunNeeds.Held : tooling.RunNeeds, setUp.End, duration);
        }
        else
        {
            production = shop.Calendars.Of(step.Machine, step.Mould).Work(ReadyFor(step), setup, duration, out var setupStart);
            setUp = new Period(setupStart, production.Start);
        }

        ref var terms = ref shop.Rules.Terms[step.Job];
        _machines[step.Machine].End = production.End;
        _mountings[step.Machine] = new Mounting { Partner = step.Mould + 1, Family = terms.Family, HasWorked = true };
        _mountings[step.Mould] = new Mounting { Partner = step.Machine + 1, HasWorked = true };
        Work(step.Machine, production.End, duration, shots);
        Work(step.Mould, production.End, duration, shots);
        shown?.Note(step, setup, setUp.End, production.End);
        _sums.SetupTime += setup.Expected;
        if (_jobEnds.IsEmpty)
            shop.Rules.ChargeEnd(step.Job, production.End, countsMisses: true, ref _sums);
        else
            _jobEnds[step.Job] = FuzzyNumber.Max(_jobEnds[step.Job], production.End);
        return production;
    }

    /// <summary>
    /// Maintains a resource as soon as it is free, if that is planned or forced, and if it has any age. One that needs a pool is left
    /// for <see cref="Prepare"/>, since pools serve in dispatch order.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Period? Maintain(int resource, bool isPlanned)
    {
        var wear = shop.WearOf[resource];
        if (!wear.Maintains(_resources[resource].Age, isPlanned))
            return null;
        _mountings[resource].AwaitsMaintenance = wear.Needs.Any;
        return wear.Needs.Any ? null : Overhaul(resource);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PlayByAllRules<TLog>(ReadOnlySpan<Step> steps, TLog log)
        where TLog : struct, IStartLog
    {
        for (var i = 0; i < steps.Length; i++)
        {
            var step = steps[i];
            Prepare(step.Machine, step.MaintainMachine);
            Prepare(step.Mould, step.MaintainMould);
            log.Note(i, _resources[step.Machine].Free, _resources[step.Mould].Free, Produce(step, out _).Start);
            Maintain(step.Machine, (step.MaintainMachine & Step.After) != 0);
            Maintain(step.Mould, (step.MaintainMould & Step.After) != 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsExempt(Step step) => shop.Exempt is { } exempt && exempt.Hold(step.Machine) && !_mountings[step.Machine].HasWorked;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Work(int resource, FuzzyNumber end, FuzzyNumber duration, double shots)
    {
        ref var own = ref _resources[resource];
        (own.Free, own.Age) = (end, own.Age + (shop.WearOf[resource].CountsShots ? shots : duration));
    }

    private Period WorkWithPools(int machine, int mould, Needs needs, FuzzyNumber ready, FuzzyNumber duration)
    {
        needs = needs.For(duration);
        return needs.Work(_shares, shop.Calendars.Of(machine, mould, needs), ready, duration);
    }

    private Period Overhaul(int resource)
    {
        ref var own = ref _resources[resource];
        var wear = shop.WearOf[resource];
        var period = WorkWithPools(resource, resource, wear.Needs, own.Free, wear.Duration(own.Age));
        own = new ResourceState { Free = period.End };
        _mountings[resource].AwaitsMaintenance = false;
        if (resource >= shop.MachineCount)
            _mountings[resource].Partner = 0;
        return period;
    }
}
