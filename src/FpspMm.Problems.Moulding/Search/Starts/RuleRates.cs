namespace FpspMm.Problems.Moulding;

/// <summary>
/// Gives a weight to each own objective that has none, by which a percent of it counts as much as a percent of the built-in ones.
/// Without one a search would spread over the whole front, most of which no planner wants.
/// </summary>
internal static class RuleRates
{
    private const int Schedules = 4;

    /// <summary>A rule that gives 0 in all the schedules that it is measured on stays without.</summary>
    public static Goal[] FilledIn(Goal[] goals, Terrain terrain, Func<MakespanBound> bound, double setupRate)
    {
        static bool LacksRate(Goal goal) => goal is { Objective: null, Rule.Weight: null };
        if (goals.Length == 1 || !Array.Exists(goals, LacksRate))
            return goals;

        var shop = terrain.Shop;
        var starts = new Starts(terrain, bound(), goals);
        var random = new RandomSource(1);
        Totals[] totals = [.. Enumerable.Range(0, Schedules).Select(_ => Totals.Of(shop, starts.Create(random), shop.Rules.Searched))];
        var builtIn = totals.Min(each => goals.Sum(goal => goal.Objective is null ? 0 : goal.Weight(shop, setupRate) * each[goal] ?? 0));
        var time = Math.Max(builtIn, shop.MeanWork);
        Goal WithRate(Goal goal) => time / totals.Average(each => Math.Abs(each[goal])) is var rate && double.IsFinite(rate)
            ? goal with { Rule = goal.Rule?.WithWeight(rate), Weight = (_, _) => rate }
            : goal;
        return Array.ConvertAll(goals, goal => LacksRate(goal) ? WithRate(goal) : goal);
    }
}
