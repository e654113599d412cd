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
}
