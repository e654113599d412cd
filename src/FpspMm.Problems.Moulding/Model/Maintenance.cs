using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>The two things that a job needs, and that wear.</summary>
public enum ResourceKind
{
    /// <summary>An injection machine.</summary>
    Machine,

    /// <summary>A mould.</summary>
    Mould,
}

/// <summary>A maintenance as scheduled. It holds only its own resource.</summary>
/// <param name="Kind">Whether a machine or a mould is maintained.</param>
/// <param name="Resource">Its id.</param>
/// <param name="After">The id of the job that it follows, or null before the resource's first job.</param>
/// <param name="Start">When it starts.</param>
/// <param name="End">When it ends.</param>
[JsonConverter(typeof(ValueJsonConverter<Maintenance>))]
public sealed record Maintenance(ResourceKind Kind, string Resource, string? After, FuzzyNumber Start, FuzzyNumber End)
{
    /// <summary>Which lot of the job it follows, counted from 1 in dispatch order.</summary>
    public int Lot { get; init; } = 1;

    /// <summary>Such as <c>mould F1 maintained after J1: (58, 68, 80) to (208, 218, 230)</c>.</summary>
    public override string ToString() =>
        $"{Words.Of(Kind)} {Resource} maintained {(After is null ? "first" : $"after {After}")}{(Lot > 1 ? $" lot {Lot}" : "")}: {Start} to {End}";
}
