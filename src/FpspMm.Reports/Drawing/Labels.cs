using FpspMm.Problems.Moulding;

namespace FpspMm.Reports;

/// <summary>A moulding result in a planner's words and units.</summary>
internal static class Labels
{
    public static string Of(MouldingObjective objective) => string.Concat($"{objective}".Select(c => char.IsUpper(c) ? $" {char.ToLowerInvariant(c)}" : $"{c}")).Trim();

    /// <summary>With a clock, lengths of time are shown in hours.</summary>
    public static double Value(MouldingInstance plant, MouldingObjective objective, double value) =>
        ClockFor(plant, objective)?.DurationOf(value).TotalHours ?? value;

    public static string WithUnit(MouldingInstance plant, MouldingObjective objective) => Of(objective) + (ClockFor(plant, objective) is null ? "" : " (h)");

    public static IReadOnlyList<IReadOnlyList<double>> PointsOf(MouldingResult result) =>
        [.. result.Front.Select(schedule => result.Objectives.Select(objective => Value(result.Instance, objective, schedule[objective])).ToArray())];

    private static Clock? ClockFor(MouldingInstance plant, MouldingObjective objective) => objective == MouldingObjective.ExpectedLateJobs ? null : plant.Clock;
}
