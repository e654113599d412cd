using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>What one of a plant's own rules comes to in a schedule. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<RuleCost>))]
public sealed class RuleCost
{
    internal RuleCost(OwnRule rule, double value)
    {
        Rule = rule;
        Value = value;
    }

    /// <summary>The rule.</summary>
    public OwnRule Rule { get; }

    /// <summary>Its expected value. A limit is kept if this is 0. It is NaN if the rule lacks its code, and no result has stated it.</summary>
    public double Value { get; }

    /// <summary>The part of each job or order that has one, by id, the largest first. It is empty for a rule on the whole schedule, or without its code.</summary>
    public IReadOnlyDictionary<string, double> ByOrder { get; internal init; } = new Dictionary<string, double>();

    /// <summary>Such as <c>energy: 412.5</c>.</summary>
    public override string ToString() => FormattableString.Invariant($"{Rule.Name}: {Value:0.##}");

    internal static RuleCost[] AllIn(Schedule schedule)
    {
        var shop = schedule.Instance.Shop;
        var shown = shop.Rules.Own.Length > 0 ? shop.Rules.Reported.Borrow() : null;
        if (shown is not null)
            new Floor(shop, FloorState.Borrow(shop), shown).Play(schedule.Steps);
        var parts = (shown?.Parts() ?? []).ToLookup(part => part.Id, part => part.Values);
        Dictionary<string, double> PartsOf(Goal goal) => parts
            .Select(order => KeyValuePair.Create(order.Key, order.Sum(values => values[goal.Slot])))
            .Where(part => part.Value != 0)
            .OrderByDescending(part => part.Value)
            .ToDictionary();
        return [.. shop.Plant.Rules.Zip(shop.Rules.Own, (rule, goal) => new RuleCost(rule, schedule.Totals[goal]) { ByOrder = PartsOf(goal) })];
    }
}
