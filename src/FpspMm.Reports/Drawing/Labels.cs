using System.Globalization;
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

    /// <summary>A name for each coordinate of <see cref="PointsOf"/>.</summary>
    public static string[] AxesOf(MouldingResult result) => [.. result.Objectives.Select(objective => WithUnit(result.Instance, objective)), .. OwnAxesOf(result)];

    public static IReadOnlyList<IReadOnlyList<double>> PointsOf(MouldingResult result)
    {
        var own = OwnAxesOf(result);
        double[] PointOf(Schedule schedule) =>
            [.. result.Objectives.Select(objective => Value(result.Instance, objective, schedule[objective])), .. own.Select(name => schedule[name])];
        return [.. result.Front.Select(PointOf)];
    }

    /// <summary>As the page's scripts write it.</summary>
    public static string Moment(MouldingInstance plant, double time) =>
        plant.Clock?.DateOf(time).ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture) ?? Figure(time);

    /// <inheritdoc cref="Moment"/>
    public static string Length(MouldingInstance plant, double time) => plant.Clock is { } clock ? $"{Figure(clock.DurationOf(time).TotalHours)} h" : Figure(time);

    private static string Figure(double value) => value.ToString(Math.Abs(value) < 1 ? "G3" : "#,0.#", CultureInfo.InvariantCulture);

    /// <summary>A rule without its code may have no value to draw.</summary>
    private static string[] OwnAxesOf(MouldingResult result) =>
        [.. result.ObjectiveNames.Skip(result.Objectives.Count).Where(name => result.Front.All(schedule => double.IsFinite(schedule[name])))];

    private static Clock? ClockFor(MouldingInstance plant, MouldingObjective objective) => objective == MouldingObjective.ExpectedLateJobs ? null : plant.Clock;
}
