using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Times the paper's model, and nothing more, as fast as it can be done. <see cref="Floor"/> gives the same times in general.</summary>
internal sealed class PaperTimer
{
    private readonly FuzzyNumber[] _durations;
    private readonly WearTable _machines;
    private readonly WearTable _moulds;

    private PaperTimer(Shop shop, WearTable machines, WearTable moulds) => (_durations, _machines, _moulds) = (shop.Durations, machines, moulds);

    public static PaperTimer? TryCreate(Shop shop) =>
        // The tables would maintain a resource of age 0, which a job that takes no time leaves.
        shop.Durations.All(duration => duration.Worst > 0)
        && shop.WearOf[..shop.MachineCount].Distinct().Count() == 1 && shop.WearOf[shop.MachineCount..].Distinct().Count() == 1
        && WearTable.TryCreate(shop.WearOf[0]) is { } machines
        && WearTable.TryCreate(shop.WearOf[^1]) is { } moulds
            ? new PaperTimer(shop, machines, moulds)
            : null;

    /// <summary>The makespan of a whole schedule, with no state kept for going on from.</summary>
    // Compiled fully at once: while every core searches, the runtime takes seconds to get round to it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FuzzyNumber Makespan(ReadOnlySpan<Step> steps, int resourceCount)
    {
        var resources = Scratch<ResourceState>.Take(resourceCount);
        resources.Clear();
        var (durations, machines, moulds) = (_durations, _machines, _moulds);
        FuzzyNumber makespan = default;
        foreach (var step in steps)
            makespan = FuzzyNumber.Max(makespan, Place(step, durations[step.Job], ref resources[step.Machine], ref resources[step.Mould], machines, moulds));
        return makespan;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Play<TLog>(ReadOnlySpan<Step> steps, Span<ResourceState> resources, Span<MachineState> machineStates, TLog log)
        where TLog : struct, IStartLog
    {
        var (durations, machines, moulds) = (_durations, _machines, _moulds);
        for (var i = 0; i < steps.Length; i++)
        {
            var step = steps[i];
            ref var machine = ref resources[step.Machine];
            ref var mould = ref resources[step.Mould];
            ref var end = ref machineStates[step.Machine].End;
            log.Note(i, machine.Free, mould.Free, FuzzyNumber.Max(machine.Free, mould.Free));
            end = Place(step, durations[step.Job], ref machine, ref mould, machines, moulds);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static FuzzyNumber Place(Step step, FuzzyNumber duration, ref ResourceState machine, ref ResourceState mould, WearTable machines, WearTable moulds)
    {
        FuzzyNumber end = FuzzyNumber.Max(machine.Free, mould.Free) + duration, machineAge = machine.Age + duration, mouldAge = mould.Age + duration;
        machines.Finish(ref machine, end, machineAge, step.MaintainMachine);
        moulds.Finish(ref mould, end, mouldAge, step.MaintainMould);
        return end;
    }
}
