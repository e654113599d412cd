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
        var mould = job.HasMould ? Allow(run, parts.Moulds, shop.MouldIndex[run.Mould] - shop.MachineCount) : Mould.None;
        var isUntimed = job.UnitTimeOn.Count > 0 && job.UnitTimeWith(mould, run.Machine) is null;
        parts.Jobs[jobIndex] = job with
        {
            Machines = With(job.Machines, run.Machine),
            SpareMoulds = !job.HasMould || job.AllMoulds.Contains(run.Mould) ? job.SpareMoulds : [.. job.SpareMoulds, run.Mould],
            UnitTimeOn = isUntimed ? WithSlowest(job.UnitTimeOn, run.Machine) : job.UnitTimeOn,
        };
    }

    private static Mould Allow(ProductionRun run, IList<Mould> moulds, int index)
    {
        var mould = moulds[index];
        var isUntimed = mould is { UnitTime: null, UnitTimeOn.Count: > 0 } && !mould.UnitTimeOn.ContainsKey(run.Machine);
        moulds[index] = mould with
        {
            Machines = With(mould.Machines, run.Machine),
            UnitTimeOn = isUntimed ? WithSlowest(mould.UnitTimeOn, run.Machine) : mould.UnitTimeOn,
        };
        return moulds[index];
    }

    /// <summary>What has times only for its listed machines is taken to be as slow on another as on the slowest of them.</summary>
    private static Dictionary<string, FuzzyNumber> WithSlowest(IReadOnlyDictionary<string, FuzzyNumber> times, string machine) =>
        new(times) { [machine] = times.Values.Max() };

    private static IReadOnlyList<string>? With(IReadOnlyList<string>? ids, string id) => ids is null || ids.Contains(id) ? ids : [.. ids, id];
}
