namespace FpspMm.Problems.Moulding;

/// <summary>What a job takes at the least, however it is cut into lots.</summary>
internal static class LeastWork
{
    /// <summary>Lots with several moulds can each fill their last shot, so a job in lots is not rounded up to whole shots.</summary>
    public static double Shots(Shop shop, int job, Tooling tooling) =>
        shop.Lots.MayHaveSeveral[job] && shop.ToolingsOf[job].Length > 1 ? shop.Lots.Batches[job] / tooling.Yield.PerShot : tooling.Shots;

    /// <summary>The job's production with each of its moulds on each machine. No mixture of them is shorter than the shortest.</summary>
    public static IEnumerable<FuzzyNumber> Durations(Shop shop, int job) =>
        shop.ToolingsOf[job].SelectMany(tooling => tooling.UnitTimes, (tooling, unitTime) => unitTime * Shots(shop, job, tooling));

    /// <summary>The job's production with one mould, on the fastest machine in each case.</summary>
    public static FuzzyNumber Length(Shop shop, int job, Tooling tooling)
    {
        var unitTime = tooling.UnitTimeOn(tooling.Machines[0]);
        foreach (var machine in tooling.HasOneDuration ? [] : tooling.Machines)
            unitTime = FuzzyNumber.Min(unitTime, tooling.UnitTimeOn(machine));
        return unitTime * Shots(shop, job, tooling);
    }

    /// <summary>The most lots of a job that can run at the same time.</summary>
    public static int MostAtOnce(Shop shop, int job) =>
        shop.Lots.MayHaveSeveral[job] ? Math.Min(shop.ToolingsOf[job].Length, shop.MachinesOf[job].Length) : 1;
}
