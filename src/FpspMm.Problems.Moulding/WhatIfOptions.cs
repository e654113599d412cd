using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>How to compare a plant with a changed one. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<WhatIfOptions>))]
public sealed record WhatIfOptions
{
    /// <summary>What has happened, for both sides. Its <see cref="News.Plant"/> is the plant without the change. The default, null, is nothing new.</summary>
    public News? News { get; init; }

    /// <summary>
    /// How often each side is planned, with seeds that count up from that of <see cref="Replanning"/>. With the default, 5, luck alone
    /// keeps a measure's two ranges apart at most once in 126 comparisons; with 3, once in 10.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">It is less than 3.</exception>
    public int SeedCount { get; init => field = Guard.AtLeast(value, 3); } = 5;

    /// <summary>Pins, a frozen period and how to solve, for both sides. Moving a job costs nothing, whatever its price there.</summary>
    public ReplanOptions Replanning { get; init; } = new();
}
