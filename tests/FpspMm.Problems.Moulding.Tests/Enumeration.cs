namespace FpspMm.Problems.Moulding.Tests;

/// <summary>Every schedule of a tiny instance, by trying each order, machine, mould and maintenance; first maintenance goes by kind.</summary>
internal static class Enumeration
{
    public static IEnumerable<Schedule> All(MouldingInstance plant) =>
        from decisions in Extend(plant, [])
        from first in Enumerable.Range(0, plant.Machines.Concat<Resource>(plant.Moulds).Any(resource => resource.Age.Worst > 0) ? 4 : 1)
        select plant.CreateSchedule(decisions.Select(each => each with { MaintainMachineFirst = first % 2 == 1, MaintainMouldFirst = first > 1 }));

    /// <summary>The same with every way of cutting the jobs into lots that the instance allows. Keep the pieces to a handful.</summary>
    public static IEnumerable<Schedule> WithLots(MouldingInstance plant) =>
        from decisions in ExtendByLots(plant, [])
        from first in Enumerable.Range(0, plant.Machines.Concat<Resource>(plant.Moulds).Any(resource => resource.Age.Worst > 0) ? 4 : 1)
        let schedule = IfAllowed(plant, decisions.Select(each => each with { MaintainMachineFirst = first % 2 == 1, MaintainMouldFirst = first > 1 }))
        where schedule is not null
        select schedule;

    private static Schedule IfAllowed(MouldingInstance plant, IEnumerable<Decision> decisions)
    {
        try
        {
            return plant.CreateSchedule(decisions);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    private static IEnumerable<Decision[]> ExtendByLots(MouldingInstance plant, Decision[] made)
    {
        long Left(Job job) => job.Batch - made.Where(lot => lot.Job == job.Id).Sum(lot => lot.Pieces.Value);
        var allLeft = plant.Jobs.Sum(Left);
        var mayCutAny = plant.MachineMaintenance.IsStrict || plant.MouldMaintenance.IsStrict;
        return allLeft == 0 ? [made] :
            from job in plant.Jobs
            from pieces in Enumerable.Range(1, (int)Left(job))
            where mayCutAny || pieces >= Math.Min(job.Batch, job.MinLot ?? job.Batch)
            from decision in RandomPlants.Placements(plant, job)
            from flags in Enumerable.Range(0, pieces == allLeft ? 1 : 4)
            from all in ExtendByLots(plant, [.. made, decision with { Pieces = pieces, MaintainMachine = flags % 2 == 1, MaintainMould = flags > 1 }])
            select all;
    }

    private static IEnumerable<Decision[]> Extend(MouldingInstance plant, Decision[] made) => made.Length == plant.Jobs.Count ? [made] :
        from job in plant.Jobs
        where !Array.Exists(made, decision => decision.Job == job.Id)
        from decision in RandomPlants.Placements(plant, job)
        from flags in Enumerable.Range(0, made.Length == plant.Jobs.Count - 1 ? 1 : 4)
        from all in Extend(plant, [.. made, decision with { MaintainMachine = flags % 2 == 1, MaintainMould = flags > 1 }])
        select all;
}
