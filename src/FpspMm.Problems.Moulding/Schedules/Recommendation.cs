namespace FpspMm.Problems.Moulding;

/// <summary>Chooses one schedule of a front without being fooled by padding, which lowers robustness by ending later.</summary>
internal static class Recommendation
{
    public static int IndexIn(IReadOnlyList<Schedule> front, IReadOnlyList<MouldingObjective> objectives)
    {
        var totals = front.Select(schedule => schedule.Totals).ToArray();
        var judged = objectives.Where(objective => objective != MouldingObjective.Robustness).ToArray();
        var unbeaten = Pareto.Front(totals.Select(each =>
            (double[])[each.Makespan.Best, each.Makespan.Likely, each.Makespan.Worst, .. judged.Select(objective => each[objective])]));

        // The least sum of the objectives, each scaled to its range: the knee where there are several.
        var ranges = judged.Select(objective => unbeaten.Max(i => totals[i][objective]) - unbeaten.Min(i => totals[i][objective])).ToArray();
        double Score(int i) => judged.Zip(ranges, (objective, range) => range > 0 ? totals[i][objective] / range : 0).Sum();
        return unbeaten.OrderBy(Score).ThenBy(i => totals[i].Makespan).First();
    }
}
