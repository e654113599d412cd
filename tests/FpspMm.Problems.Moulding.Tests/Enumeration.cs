namespace FpspMm.Problems.Moulding.Tests;

/// <summary>Every schedule of a tiny instance, by trying each order, machine and maintenance.</summary>
internal static class Enumeration
{
    public static IEnumerable<Schedule> All(MouldingInstance plant) => Extend(plant, []).Select(plant.CreateSchedule);

    private static IEnumerable<Decision[]> Extend(MouldingInstance plant, Decision[] made) => made.Length == plant.Jobs.Count ? [made] :
        from job in plant.Jobs
        where !Array.Exists(made, decision => decision.Job == job.Id)
        from decision in RandomPlants.Placements(plant, job)
        from flags in Enumerable.Range(0, made.Length == plant.Jobs.Count - 1 ? 1 : 4)
        from all in Extend(plant, [.. made, decision with { MaintainMachine = flags % 2 == 1, MaintainMould = flags > 1 }])
        select all;
}
