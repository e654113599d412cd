using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>How real production times are drawn. Set-ups and maintenance are always drawn each on its own.</summary>
public enum DrawMode
{
    /// <summary>Each job on its own, so that good and bad luck cancel out. Its lots share its draw.</summary>
    Independent,

    /// <summary>Once for each mould: one that runs slowly does so on all its jobs. That gives the wider spread.</summary>
    PerMould,
}

/// <summary>How to simulate a schedule. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<SimulationOptions>))]
public sealed record SimulationOptions
{
    /// <summary>How often to play the schedule, from 1 to ten million. The default, 10,000, gives chances to about a percentage point.</summary>
    public int Runs
    {
        get;
        init => field = value is >= 1 and <= 10_000_000 ? value : throw new ArgumentOutOfRangeException(nameof(Runs), $"Runs is {value}, but must be from 1 to 10,000,000.");
    } = 10_000;

    /// <summary>The seed. The default is 1.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>How production times are drawn. The default is each on its own.</summary>
    public DrawMode Draws { get; init; }
}
