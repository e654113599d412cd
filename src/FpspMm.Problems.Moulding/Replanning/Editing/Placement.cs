using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>A place to which a lot may be moved, and what that would do. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<Placement>))]
public sealed class Placement
{
    internal Placement()
    {
    }

    /// <summary>The machine's id.</summary>
    public string Machine { get; internal init; } = "";

    /// <summary>The mould's id, or <see cref="Job.NoMould"/>.</summary>
    public string Mould { get; internal init; } = "";

    /// <summary>The lot's position on that machine, from 1.</summary>
    public int Position { get; internal init; }

    /// <summary>When the lot's job would end in the likely case, in the instance's time.</summary>
    public double End { get; internal init; }

    /// <summary>By how much each of the instance's objectives would rise; negative where it would fall.</summary>
    public IReadOnlyDictionary<MouldingObjective, double> ObjectiveChanges { get; internal init; } = new Dictionary<MouldingObjective, double>();

    /// <summary>The same for each of its own rules, by name, and for <c>overrun</c> if it has deadlines.</summary>
    public IReadOnlyDictionary<string, double> RuleChanges { get; internal init; } = new Dictionary<string, double>();

    /// <summary>Such as <c>position 2 on P1 with cap</c>.</summary>
    public override string ToString() => FormattableString.Invariant($"position {Position} on {Machine}{Operation.WithMould(Mould)}");
}
