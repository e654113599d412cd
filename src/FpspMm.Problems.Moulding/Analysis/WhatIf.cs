using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>What a change to a plant brings. A measure is better or worse only if its two ranges over the seeds do not overlap.</summary>
public enum WhatIfVerdict
{
    /// <summary>Each seed gives the same on both sides.</summary>
    NoDifference,

    /// <summary>The ranges overlap, so any difference may be luck.</summary>
    Unclear,

    /// <summary>Something is better with the change, and nothing is worse.</summary>
    Better,

    /// <summary>Something is worse with the change, and nothing is better.</summary>
    Worse,

    /// <summary>One measure is better and another worse.</summary>
    Mixed,
}

/// <summary>A plan beside that for the same plant under a change, each by the recommended schedules of several seeds. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<WhatIf>))]
public sealed class WhatIf
{
    internal WhatIf(IReadOnlyList<WhatIfMeasure> objectives, WhatIfMeasure lateOrders)
    {
        Objectives = objectives;
        LateOrders = lateOrders;
    }

    /// <summary>How the changed plant differs, in words.</summary>
    public IReadOnlyList<string> Changes { get; internal init; } = [];

    /// <summary>The <see cref="Replan.Warnings"/> of either side, each once.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The overrun of deadlines if there are any, the plant's own limits, and then each objective.</summary>
    public IReadOnlyList<WhatIfMeasure> Objectives { get; }

    /// <summary>The number of orders that are late in the likely case.</summary>
    public WhatIfMeasure LateOrders { get; }

    /// <summary>For each order that is late in the likely case without the change, by id, the share of the seeds with which it is.</summary>
    public IReadOnlyDictionary<string, double> LateBefore { get; internal init; } = ValueMap<double>.None;

    /// <summary>The same with the change.</summary>
    public IReadOnlyDictionary<string, double> LateAfter { get; internal init; } = ValueMap<double>.None;

    /// <summary>The verdict over the objectives and the late orders.</summary>
    public WhatIfVerdict Verdict => (Has(WhatIfVerdict.Better), Has(WhatIfVerdict.Worse)) switch
    {
        (true, true) => WhatIfVerdict.Mixed,
        (true, false) => WhatIfVerdict.Better,
        (false, true) => WhatIfVerdict.Worse,
        _ => Has(WhatIfVerdict.Unclear) ? WhatIfVerdict.Unclear : WhatIfVerdict.NoDifference,
    };

    /// <summary>The verdict, and each measure.</summary>
    public override string ToString() => $"{Verdict}: {string.Join("; ", Objectives.Append(LateOrders))}";

    internal static WhatIf Of(Schedule[] before, Schedule[] after, IReadOnlyList<string> changes, IEnumerable<string> warnings)
    {
        var plant = before[0].Instance;
        var hasDeadlines = Goals.Overrun.Concerns(plant.Shop.Plant) || Goals.Overrun.Concerns(after[0].Instance.Shop.Plant);
        Goal[] overrun = hasDeadlines ? [Goals.Overrun] : [];
        var goals = overrun.Concat(plant.Shop.Rules.Own.Where(goal => goal.IsLimit)).Concat(Goals.Of(plant.Objectives, plant.Shop));
        WhatIfMeasure Measure(Goal goal) => WhatIfMeasure.Of(goal.Name, before, after, schedule => schedule[goal.Name]);
        return new WhatIf([.. goals.Select(Measure)], WhatIfMeasure.Of("lateOrders", before, after, schedule => LateIn(schedule).Count()))
        {
            Changes = changes,
            Warnings = [.. warnings],
            LateBefore = SharesLate(before),
            LateAfter = SharesLate(after),
        };
    }

    private static IEnumerable<string> LateIn(Schedule schedule) =>
        from lots in schedule.Operations.GroupBy(lot => lot.Job)
        from order in schedule.Instance.Shop.Rules.OrdersOf[schedule.Instance.Shop.JobIndex[lots.Key]]
        where order.Due is { } due && Lateness.IsLate(lots.Max(lot => lot.End.Likely), due)
        select order.Id;

    private static Dictionary<string, double> SharesLate(Schedule[] schedules) =>
        schedules.SelectMany(LateIn).GroupBy(id => id).ToDictionary(late => late.Key, late => (double)late.Count() / schedules.Length);

    private bool Has(WhatIfVerdict verdict) => Objectives.Append(LateOrders).Any(measure => measure.Verdict == verdict);
}
