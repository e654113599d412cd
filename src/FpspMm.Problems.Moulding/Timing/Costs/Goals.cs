using static FpspMm.Problems.Moulding.MouldingObjective;

namespace FpspMm.Problems.Moulding;

/// <summary>The one table of what schedules are judged by.</summary>
internal static class Goals
{
    public const string Changes = "price of changes";
    public const string HeldPlaces = "held places";
    public const string HeldStarts = "held starts";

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

    /// <summary>The rows that tie a search to an old plan. Places and the limit on changes outweigh any missed start.</summary>
    public static Goal[] Tying(Shop shop, Ties ties)
    {
        // Misses are rounded to so many digits of a mean job, so that plans with the same unavoidable one tie and are compared on their objectives.
        const int Digits = 6;

        var goals = new List<Goal>();
        if (ties is { PricesChanges: true, OldLines: { } priced })
            goals.Add(OnLines(Changes, priced.Price, breach: null));
        if (ties is { MostChanges: { } most, OldLines: { } counted })
            goals.Add(OnLines("most changes", counted.Count, count => Math.Max(0, count - most)));
        if (ties.Held is not null || ties.LatestEnds is not null)
            goals.Add(OnLines(HeldPlaces, ties.Misplaced, points => points) with { NeedsTimes = true });
        if (ties.Held is { } held)
            goals.Add(OnLines(HeldStarts, held.Mistimed, time => 1 - 1 / (1 + Math.Round(time / (shop.MeanWork + 1e-9), Digits))) with { NeedsTimes = true });
        var firstSlot = s_builtIn.Count(goal => goal.Rule is not null) + shop.Plant.Rules.Count;
        return [.. goals.Select((goal, i) => goal with { Slot = firstSlot + i })];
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

    /// <summary>Some built-in objectives, then a plant's own, and then the price of changes if it has one.</summary>
    public static Goal[] Of(IEnumerable<MouldingObjective> objectives, Shop shop) =>
        [.. objectives.Select(Of), .. shop.Rules.Own.Concat(shop.Rules.Tying).Where(goal => !goal.IsLimit)];

    /// <summary>-1 if the objective is not among them.</summary>
    public static int IndexOf(this Goal[] goals, MouldingObjective objective) => Array.IndexOf(goals, Of(objective));

    public static bool Has(this Goal[] goals, MouldingObjective objective) => goals.IndexOf(objective) >= 0;

    private static Goal OnLines(string name, LineCost cost, Func<double, double>? breach) =>
        new(name) { Rule = OwnRule.Of(name, cost) with { IsLimit = breach is not null, Weight = 1 }, Breach = breach };

    public static double MeanWeight(Shop shop) => shop.Rules.OrdersOf.SelectMany(orders => orders).Average(order => order.Weight);

    private static Goal[] WithSlots(params Goal[] goals)
    {
        var slots = 0;
        return Array.ConvertAll(goals, goal => goal.Rule is null ? goal : goal with { Slot = slots++ });
    }
}
