using FpspMm.Problems.Moulding;

namespace FpspMm.Reports;

/// <summary>A moulding result in a planner's words and units.</summary>
internal static class Labels
{
    public static string Of(MouldingObjective objective) => string.Concat($"{objective}".Select(c => char.IsUpper(c) ? $" {char.ToLowerInvariant(c)}" : $"{c}")).Trim();

    /// <summary>With a clock, lengths of time are shown in hours.</summary>
    public static double Length(MouldingInstance plant, double time) => plant.Clock?.DurationOf(time).TotalHours ?? time;

    public static string WithUnit(MouldingInstance plant, MouldingObjective objective) => Of(objective) + (plant.Clock is null ? "" : " (h)");

    public static IReadOnlyList<IReadOnlyList<double>> PointsOf(MouldingResult result) =>
        [.. result.Front.Select(schedule => result.Objectives.Select(objective => Length(result.Instance, schedule[objective])).ToArray())];
}
