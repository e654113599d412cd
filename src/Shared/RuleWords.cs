using System.Globalization;
using FpspMm.Problems.Moulding;
using static FpspMm.UserText;

namespace FpspMm;

/// <summary>What the tool's summary and the report say alike about deadlines and a plant's own rules.</summary>
internal static class RuleWords
{
    private const int MostParts = 3;

    public static bool HasDeadlines(MouldingInstance plant) => ResultWords.OrdersOf(plant).Any(order => order.Deadline is not null);

    /// <summary>A sentence on the deadlines, if there are any, and one on each own limit. Those that are broken come first.</summary>
    /// <param name="schedule">The schedule.</param>
    /// <param name="explanation">Its explanation.</param>
    /// <param name="length">Puts a length of time into words.</param>
    public static IEnumerable<(string Text, bool IsBroken)> Verdicts(Schedule schedule, Explanation explanation, Func<double, string> length)
    {
        var verdicts = explanation.Rules.Where(cost => cost.Rule.IsLimit).Select(cost => (Text: OnLimit(cost), IsBroken: cost.Value > 0));
        if (HasDeadlines(schedule.Instance))
            verdicts = verdicts.Prepend((OnDeadlines(schedule, explanation.MissedDeadlines, length), explanation.MissedDeadlines.Count > 0));
        return verdicts.OrderByDescending(verdict => verdict.IsBroken);
    }

    /// <summary>A rule's value is a plain number, and never a time.</summary>
    public static string Value(double value) =>
        double.IsNaN(value) ? "unknown" : value.ToString(Math.Abs(value) is > 0 and < 1 ? "G3" : "#,0.##", CultureInfo.InvariantCulture);

    /// <summary>The cells of a table: its name, its kind, its value, and the orders that add most to that.</summary>
    public static string[] Row(RuleCost cost) =>
    [
        cost.Rule.Name,
        cost.Rule.IsLimit ? "limit" : "objective",
        Value(cost.Value),
        string.Join("; ", cost.ByOrder.Take(MostParts).Select(part => $"{part.Key}: {Value(part.Value)}")),
    ];

    private static string OnDeadlines(Schedule schedule, IReadOnlyList<LateJob> missed, Func<double, string> length)
    {
        var count = ResultWords.OrdersOf(schedule.Instance).Count(order => order.Deadline is not null);
        if (missed.Count == 0)
            return FormattableString.Invariant($"Deadlines: {count:N0} of {count:N0} kept, even in the worst case.");
        var likely = missed.Count(ResultWords.IsLikelyLate);
        return FormattableString.Invariant($"Missed deadlines: {likely:N0} of {count:N0} in the likely case, and {missed.Count:N0} in the worst. ")
            + $"The expected overrun is {length(schedule.Overrun)}.";
    }

    private static string OnLimit(RuleCost cost) =>
        double.IsNaN(cost.Value) ? $"The limit {Quote(cost.Rule.Name)} cannot be judged without its code."
        : cost.Value > 0 ? $"The limit {Quote(cost.Rule.Name)} is broken, by {Value(cost.Value)}."
        : $"The limit {Quote(cost.Rule.Name)} is kept.";
}
