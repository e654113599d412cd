using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>How to replan. All times are the instance's. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<ReplanOptions>))]
public sealed record ReplanOptions
{
    /// <summary>
    /// The ids of jobs that keep their machine, their mould and their start. If the news leaves no way to start one on time, it starts
    /// as soon as it can, whatever that costs in the objectives. A pin holds in later replans too, until its lot begins.
    /// </summary>
    public IReadOnlyList<string> Pinned { get; init => field = ValueList.Of(value); } = [];

    /// <summary>Pins of single lots, or to other machines or starts than the schedule's. One whose lot has begun is dropped.</summary>
    public IReadOnlyList<Pin> Pins { get; init => field = ValueList.Of(value); } = [];

    /// <summary>The ids of jobs whose earlier pins no longer hold.</summary>
    public IReadOnlyList<string> Unpinned { get; init => field = ValueList.Of(value); } = [];

    /// <summary>
    /// The end of a period in which nothing moves. Lots that were to be set up before it keep their machine, mould, order and start, as far
    /// as the news allows, and no other job begins in it but a pinned one or the rest of a stopped one. The default, null, is none.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">It is negative or not finite.</exception>
    public double? FrozenUntil { get; init => field = value is { } time ? Guard.AtLeast(time, 0) : null; }

    /// <summary>The most old jobs that may change machine, mould or place in a machine's order. The default, null, is no limit.</summary>
    public int? MostChanges { get; init => field = value is { } count ? Guard.AtLeast(count, 0) : null; }

    /// <summary>
    /// What it costs to move one job, as a time: so much lateness, or else set-up time or makespan, must be saved for it. Work that is about
    /// to start costs more, and so does another machine. The default, null, is a share of the plant's mean job; 0 moves whatever helps.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">It is negative or not finite.</exception>
    public double? ChangePrice { get; init => field = value is { } price ? Guard.AtLeast(price, 0) : null; }

    /// <summary>The optimizer, seed and the like. The old plan is always a warm start.</summary>
    public SolveOptions Solving { get; init; } = new();
}
