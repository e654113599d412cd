namespace FpspMm.Problems.Moulding;

/// <summary>Chooses one schedule of a front without being fooled by padding, which lowers robustness by ending later.</summary>
internal static class Recommendation
{
    public const double UsualSetupRate = 1;

    /// <param name="front">What the schedules come to.</param>
    /// <param name="goals">What they were judged by.</param>
    /// <param name="setupRate">The lateness that a unit of set-up time is worth.</param>
    /// <param name="toMatch">If given, the choice is among the schedules that are no worse than this one, should there be any.</param>
    /// <param name="shop">Needed if the goals hold a price of changes.</param>
    public static int IndexIn(
        IEnumerable<Totals> front, Goal[] goals, double setupRate = UsualSetupRate, Totals? toMatch = null, Shop? shop = null)
    {
        var totals = front.ToArray();
        var judged = Array.FindAll(goals, goal => goal.Objective != MouldingObjective.Robustness);
        var unbeaten = Pareto.Front(totals.Select(each => (double[])[each.Makespan.Best, each.Makespan.Likely, each.Makespan.Worst, .. each.In(judged)]));
        var measures = MeasuresOf(Array.FindAll(judged, goal => !goal.IsOnLines), setupRate);
        if (toMatch is { } old)
        {
            var matching = Array.FindAll(unbeaten, i => measures.TrueForAll(measure => !Lateness.IsLate(measure(totals[i]), measure(old))));
            unbeaten = matching.Length > 0 ? matching : unbeaten;
        }

        // A change is weighed against time, so all objectives must count as time.
        if (shop is not null && Array.Exists(goals, goal => goal.IsOnLines))
            return unbeaten.MinBy(i => (RuleValues.WithoutNoise(judged.Sum(goal => goal.Weight(shop, setupRate) * totals[i][goal] ?? 0)), totals[i].Makespan));

        // Each measure counts relative to its best, not to its range: one extreme schedule can make any range vast.
        var scales = measures.ConvertAll(measure => 0.99 * Math.Abs(unbeaten.Min(i => measure(totals[i]))) + 0.01 * Math.Abs(unbeaten.Max(i => measure(totals[i]))));
        double Score(int i) => measures.Zip(scales, (measure, scale) => scale > 0 ? measure(totals[i]) / scale : 0).Sum();
        return unbeaten.OrderBy(i => Math.Round(Score(i), 12)).ThenBy(i => totals[i].Tardiness).ThenBy(i => totals[i].Makespan).First();
    }

    /// <summary>
    /// Lateness and set-up are both lost time, and so is an own objective with a weight, so together they make one measure. Every other
    /// objective is its own. With neither lateness nor set-up, the makespan is the time that the weights refer to.
    /// </summary>
    private static List<Func<Totals, double>> MeasuresOf(Goal[] judged, double setupRate)
    {
        var hasTardiness = judged.Has(MouldingObjective.ExpectedTardiness);
        double? RateOf(Goal goal) => goal.Objective switch
        {
            MouldingObjective.ExpectedTardiness => 1,
            MouldingObjective.ExpectedSetupTime => hasTardiness ? setupRate : 1,
            MouldingObjective.ExpectedMakespan when !hasTardiness && !judged.Has(MouldingObjective.ExpectedSetupTime) => 1,
            _ => goal.Rule?.Weight,
        };

        var lostTime = Array.FindAll(judged, goal => RateOf(goal) is not null);
        List<Func<Totals, double>> measures = [.. judged.Except(lostTime).Select(MeasureOf)];
        if (lostTime.Length > 0)
            measures.Add(totals => lostTime.Sum(goal => RateOf(goal) * totals[goal]) ?? 0);
        return measures;
    }

    private static Func<Totals, double> MeasureOf(Goal goal) => totals => totals[goal];
}
