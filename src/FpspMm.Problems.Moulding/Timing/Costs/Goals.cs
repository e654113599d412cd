using static FpspMm.Problems.Moulding.MouldingObjective;

namespace FpspMm.Problems.Moulding;

/// <summary>The one table of what schedules are judged by.</summary>
internal static class Goals
{
    private static readonly Goal[] s_builtIn =
    [
        new(ExpectedMakespan),
        new(Robustness) { Weight = (_, _) => null },
        new(ExpectedTardiness) { Scale = shop => shop.LongestJob * MeanWeight(shop) },
        new(ExpectedSetupTime) { Weight = (shop, setupRate) => shop.Plant.Objectives.Contains(ExpectedTardiness) ? setupRate : 1 },
        new(ExpectedLateJobs) { Scale = MeanWeight, Weight = (shop, _) => shop.MeanWork },
    ];

    /// <exception cref="ArgumentOutOfRangeException">There is no such objective.</exception>
    public static Goal Of(MouldingObjective objective)
    {
        foreach (var goal in s_builtIn)
        {
            if (goal.Objective == objective)
                return goal;
        }
        throw new ArgumentOutOfRangeException(nameof(objective), objective, "There is no such objective.");
    }

    public static Goal[] Of(IEnumerable<MouldingObjective> objectives) => [.. objectives.Select(Of)];

    /// <summary>-1 if the objective is not among them.</summary>
    public static int IndexOf(this Goal[] goals, MouldingObjective objective) => Array.IndexOf(goals, Of(objective));

    public static bool Has(this Goal[] goals, MouldingObjective objective) => goals.IndexOf(objective) >= 0;

    private static double MeanWeight(Shop shop) => shop.Plant.Jobs.Average(job => job.Weight);
}
