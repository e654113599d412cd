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
        && WearTable.TryCreate(shop.WearOf[0]) is { } machines
        && WearTable.TryCreate(shop.WearOf[^1]) is { } moulds
            ? new PaperTimer(shop, machines, moulds)
            : null;

    // Compiled fully at once: while every core searches, the runtime takes seconds to get round to it.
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
            var duration = durations[step.Job];
            var start = FuzzyNumber.Max(machine.Free, mould.Free);
            var end = start + duration;
            log.Note(i, machine.Free, mould.Free, start);
            machines.Finish(ref machine, end, machine.Age + duration, step.MaintainMachine);
            moulds.Finish(ref mould, end, mould.Age + duration, step.MaintainMould);
            machineStates[step.Machine].End = end;
        }
    }
}
