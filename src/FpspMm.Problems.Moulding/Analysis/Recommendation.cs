namespace FpspMm.Problems.Moulding;

/// <summary>Chooses one schedule of a front without being fooled by padding, which lowers robustness by ending later.</summary>
internal static class Recommendation
{
    /// <summary>If there is a schedule to match, the choice is among those that are no worse than it, should there be any.</summary>
    public static int IndexIn(IReadOnlyList<Schedule> front, IReadOnlyList<MouldingObjective> objectives, Totals? toMatch = null)
    {
        var totals = front.Select(schedule => schedule.Totals).ToArray();
        var judged = objectives.Where(objective => objective != MouldingObjective.Robustness).ToArray();
        var unbeaten = Pareto.Front(totals.Select(each =>
            (double[])[each.Makespan.Best, each.Makespan.Likely, each.Makespan.Worst, .. judged.Select(objective => each[objective])]));
        if (toMatch is { } old && Array.FindAll(unbeaten, i => Array.TrueForAll(judged, objective => totals[i][objective] <= old[objective] * (1 + 1e-9))) is [_, ..] matching)
            unbeaten = matching;

        // Each objective counts relative to its best, not to its range: one extreme schedule can make any range vast.
        var scales = judged.Select(objective => 0.99 * unbeaten.Min(i => totals[i][objective]) + 0.01 * unbeaten.Max(i => totals[i][objective])).ToArray();
        double Score(int i) => judged.Zip(scales, (objective, scale) => scale > 0 ? totals[i][objective] / scale : 0).Sum();
        return unbeaten.OrderBy(Score).ThenBy(i => totals[i].Makespan).First();
    }
}
