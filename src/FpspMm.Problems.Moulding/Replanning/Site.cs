namespace FpspMm.Problems.Moulding;

/// <summary>
/// A plant as it has turned out to be: with a history's outages, and able to do whatever is running. It times the past; work that has not
/// begun gets none of what is allowed here.
/// </summary>
internal static class Site
{
    public static MouldingInstance Of(MouldingInstance plant, PlantHistory history, Faults faults)
    {
        var shop = plant.Shop;
        var parts = plant.ToBuilder(
            plant.Machines.Select(machine => Outages.Close(machine, history.Down, history.Now)),
            plant.Moulds.Select(mould => Outages.Close(mould, history.Down, history.Now)),
            plant.Jobs);
        parts.Running = [];
        foreach (var run in history.Runs.Where(run => run.End is null))
        {
            if (shop.StepOf(run) is not { } step)
                continue;
            var mouldIndex = step.Mould - shop.MachineCount;
            var hasMould = !shop.IsStandIn(step.Mould);
            var (job, mould) = Straying.Allow(parts.Jobs[step.Job], hasMould ? parts.Moulds[mouldIndex] : Mould.None, run.Machine);
            parts.Jobs[step.Job] = job;
            if (hasMould)
                parts.Moulds[mouldIndex] = mould;
        }
        return parts.Build(faults);
    }

    /// <summary>A run's job, machine and mould by index; null if the plant lacks one of them.</summary>
    public static Step? StepOf(this Shop shop, ProductionRun run) =>
        shop.JobIndex.TryGetValue(run.Job, out var job) && shop.MachineIndex.TryGetValue(run.Machine, out var machine)
        && shop.MouldOn(machine, run.Mould) is { } mould && shop.Plant.Jobs[job].HasMould != shop.IsStandIn(mould)
            ? new Step(job, machine, mould)
            : null;
}
