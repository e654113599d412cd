namespace FpspMm.Problems.Moulding;

/// <summary>
/// A newer description of the plant with the plan's orders. One table names only the moulds and machines of its rows, so it gets back
/// those that finished orders, orders by news and the latest runs still name.
/// </summary>
internal static class RevisedPlant
{
    /// <param name="plant">The description.</param>
    /// <param name="history">What the plan knows.</param>
    /// <param name="jobs">The description's, in the plan's terms.</param>
    /// <param name="finished">Those that it no longer lists, and that are kept as finished.</param>
    /// <param name="progress">The latest runs.</param>
    public static MouldingInstanceBuilder Of(MouldingInstance plant, PlantHistory history, List<Job> jobs, Job[] finished, PlanProgress progress)
    {
        var parts = plant.ToBuilder(plant.Machines, plant.Moulds, jobs);
        parts.HasOpenQuantities = false;
        parts.Running = [];

        // Only a machine that no job would take is safe to put back.
        var takesAnyMachine = jobs.Exists(job => job.Machines is null && job.AllMoulds.Any(id => FamilyLeads.MouldOf(plant.Shop, id).Machines is null));
        var used = progress.Reports.All.Select(report => report.Machine).Where(_ => !takesAnyMachine).Except(plant.Shop.MachineIndex.Keys).ToHashSet();
        foreach (var machine in history.Plant.Machines.Where(machine => used.Contains(machine.Id)))
            parts.Machines.Add(new Machine(machine.Id) { TakesMoulds = machine.TakesMoulds, Maintenance = MaintenancePolicy.None });

        var added = history.Plant.Jobs.IntersectBy(history.Added, job => job.Id);
        var moulds = finished.Concat(added).SelectMany(job => job.AllMoulds).Concat(progress.Reports.All.Select(report => report.Mould));
        var machines = parts.Machines.Select(machine => machine.Id).ToHashSet();
        foreach (var mould in history.Plant.Moulds.IntersectBy(moulds.Except(plant.Shop.MouldIndex.Keys), mould => mould.Id))
            parts.Moulds.Add(Within(mould, machines));

        var listed = OrderNumbers.IdsIn(jobs).ToHashSet();
        foreach (var job in finished)
            parts.Jobs.Insert(Math.Min(history.Plant.Shop.JobIndex[job.Id], parts.Jobs.Count), AsRecord(Withdrawals.Without(job, listed), machines));
        return parts;
    }

    private static Mould Within(Mould mould, HashSet<string> machines) => mould with
    {
        Machines = mould.Machines?.Where(machines.Contains).ToArray() is [_, ..] left ? left : null,
        UnitTimeOn = mould.UnitTimeOn.Where(time => machines.Contains(time.Key)).ToDictionary(),
    };

    /// <summary>A finished job waits for nothing, and must fit the plant whatever becomes of its machines.</summary>
    private static Job AsRecord(Job job, HashSet<string> machines)
    {
        job = job.FollowingOnly(_ => false);
        if (job.UnitTimeOn.Keys.Concat(job.Machines ?? []).All(machines.Contains))
            return job;
        return job with { Machines = [.. machines], UnitTime = job.UnitTime ?? job.UnitTimeOn.Values.FirstOrDefault(), UnitTimeOn = ValueMap<FuzzyNumber>.None };
    }
}
