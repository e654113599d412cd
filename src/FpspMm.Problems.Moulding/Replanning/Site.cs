namespace FpspMm.Problems.Moulding;

/// <summary>The plant of a history as it has turned out to be: with its outages, and able to do whatever is running.</summary>
internal static class Site
{
    public static MouldingInstance Of(PlantHistory history, Faults faults)
    {
        var plant = history.Plant;
        var parts = plant.ToBuilder(
            plant.Machines.Select(machine => Outages.Close(machine, history.Down, history.Now)),
            plant.Moulds.Select(mould => Outages.Close(mould, history.Down, history.Now)),
            plant.Jobs);
        parts.Running = [];
        foreach (var run in history.Runs.Where(run => run.End is null))
            Allow(run, parts, plant.Shop);
        return parts.Build(faults);
    }

    private static void Allow(ProductionRun run, MouldingInstanceBuilder parts, Shop shop)
    {
        var jobIndex = shop.JobIndex[run.Job];
        var job = parts.Jobs[jobIndex];
        parts.Jobs[jobIndex] = job with
        {
            Machines = With(job.Machines, run.Machine),
            SpareMoulds = job.AllMoulds.Contains(run.Mould) ? job.SpareMoulds : [.. job.SpareMoulds, run.Mould],
        };
        var mouldIndex = shop.MouldIndex[run.Mould] - shop.MachineCount;
        var mould = parts.Moulds[mouldIndex];
        parts.Moulds[mouldIndex] = mould with { Machines = With(mould.Machines, run.Machine) };

        // A mould with times only for its listed machines is taken to be as slow here as on the slowest of them.
        if (mould is { UnitTime: null, UnitTimeOn.Count: > 0 } && !mould.UnitTimeOn.ContainsKey(run.Machine))
        {
            var times = new Dictionary<string, FuzzyNumber>(mould.UnitTimeOn) { [run.Machine] = mould.UnitTimeOn.Values.Max() };
            parts.Moulds[mouldIndex] = parts.Moulds[mouldIndex] with { UnitTimeOn = times };
        }
    }

    private static IReadOnlyList<string>? With(IReadOnlyList<string>? ids, string id) => ids is null || ids.Contains(id) ? ids : [.. ids, id];
}
