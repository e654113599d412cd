namespace FpspMm.Problems.Moulding.Tests;

/// <summary>Every schedule of a tiny instance, by trying each order, machine, mould and maintenance; first maintenance goes by kind.</summary>
internal static class Enumeration
{
    public static IEnumerable<Schedule> All(MouldingInstance plant) =>
        from decisions in Extend(plant, [])
        from first in Enumerable.Range(0, plant.Machines.Concat<Resource>(plant.Moulds).Any(resource => resource.Age.Worst > 0) ? 4 : 1)
        select plant.CreateSchedule(decisions.Select(each => each with { MaintainMachineFirst = first % 2 == 1, MaintainMouldFirst = first > 1 }));

    private static IEnumerable<Decision[]> Extend(MouldingInstance plant, Decision[] made) => made.Length == plant.Jobs.Count ? [made] :
        from job in plant.Jobs
        where !Array.Exists(made, decision => decision.Job == job.Id)
        from decision in RandomPlants.Placements(plant, job)
        from flags in Enumerable.Range(0, made.Length == plant.Jobs.Count - 1 ? 1 : 4)
        from all in Extend(plant, [.. made, decision with { MaintainMachine = flags % 2 == 1, MaintainMould = flags > 1 }])
        select all;
}
