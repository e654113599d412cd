namespace FpspMm.Problems.Moulding;

/// <summary>Times the paper's model, and nothing more, as fast as it can be done. <see cref="Floor"/> gives the same times in general.</summary>
internal sealed class PaperTimer
{
    private readonly FuzzyNumber[] _durations;
    private readonly int _resourceCount;

    private PaperTimer(Shop shop, WearTable machines, WearTable moulds) =>
        (_durations, _resourceCount, Machines, Moulds) = (shop.Durations, shop.ResourceCount, machines, moulds);

    public WearTable Machines { get; }

    public WearTable Moulds { get; }

    public static PaperTimer? TryCreate(Shop shop) =>
        // The tables would maintain a resource of age 0, which a job that takes no time leaves.
        shop.Durations.All(duration => duration.Worst > 0)
        && WearTable.TryCreate(shop.WearOf[0]) is { } machines
        && WearTable.TryCreate(shop.WearOf[^1]) is { } moulds
            ? new PaperTimer(shop, machines, moulds)
            : null;

    public FuzzyNumber Makespan(ReadOnlySpan<Step> steps)
    {
        var resources = Scratch<ResourceState>.Take(_resourceCount);
        resources.Clear();
        var (durations, machines, moulds) = (_durations, Machines, Moulds);
        FuzzyNumber makespan = default;
        foreach (ref readonly var step in steps)
        {
            ref var machine = ref resources[step.Machine];
            ref var mould = ref resources[step.Mould];
            var duration = durations[step.Job];
            var end = FuzzyNumber.Max(machine.Free, mould.Free) + duration;
            machines.Finish(ref machine, end, machine.Age + duration, step.MaintainMachine);
            moulds.Finish(ref mould, end, mould.Age + duration, step.MaintainMould);
            makespan = FuzzyNumber.Max(makespan, end);
        }
        return makespan;
    }
}
