using static FpspMm.Problems.Moulding.MouldingObjective;

namespace FpspMm.Problems.Moulding;

/// <summary>The one table of what schedules are judged by.</summary>
internal static class Goals
{
    private static readonly Goal[] s_builtIn = WithSlots(
        new(ExpectedMakespan),
        new(Robustness) { Weight = (_, _) => null },
        new(ExpectedTardiness) { Scale = shop => shop.LongestJob * MeanWeight(shop) },
        new(ExpectedSetupTime) { Weight = (shop, setupRate) => shop.Plant.Objectives.Contains(ExpectedTardiness) ? setupRate : 1 },
        new(ExpectedLateJobs) { Scale = MeanWeight, Weight = (shop, _) => shop.MeanWork },
        new(RuleChecks.OverrunName)
        {
            Rule = OwnRule.PerOrder(RuleChecks.OverrunName, order => order.Deadline is { } deadline ? Lateness.Excess(order.End, deadline) : 0).AsLimit(),
            Concerns = plant => plant.Jobs.Any(job => job.Deadline is not null || job.Also.Any(order => order.Deadline is not null)),
        });

    public static Goal Overrun { get; } = s_builtIn.Single(goal => goal.Name == RuleChecks.OverrunName);

    public static IReadOnlyList<Goal> BuiltIn => s_builtIn;

    /// <summary>A row for each of a plant's own rules. Their scales are unknown.</summary>
    public static Goal[] Own(Plant plant)
    {
        var firstSlot = s_builtIn.Count(goal => goal.Rule is not null);
        return [.. plant.Rules.Select((rule, i) => new Goal(rule.Name) { Rule = rule, Slot = firstSlot + i, Scale = _ => 0, Weight = (_, _) => rule.Weight })];
    }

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

    /// <summary>Some built-in objectives, and then a plant's own.</summary>
    public static Goal[] Of(IEnumerable<MouldingObjective> objectives, Shop shop) => [.. objectives.Select(Of), .. shop.Rules.Own.Where(goal => !goal.IsLimit)];

    /// <summary>-1 if the objective is not among them.</summary>
    public static int IndexOf(this Goal[] goals, MouldingObjective objective) => Array.IndexOf(goals, Of(objective));

    public static bool Has(this Goal[] goals, MouldingObjective objective) => goals.IndexOf(objective) >= 0;

    private static double MeanWeight(Shop shop) => shop.Rules.OrdersOf.SelectMany(orders => orders).Average(order => order.Weight);

    private static Goal[] WithSlots(params Goal[] goals)
    {
        var slots = 0;
        return Array.ConvertAll(goals, goal => goal.Rule is null ? goal : goal with { Slot = slots++ });
    }
}
