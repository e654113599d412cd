using FpspMm.Problems.Moulding;

namespace FpspMm.Cli;

/// <summary>Whether a schedule keeps what comes before every objective: the deadlines, and the plant's own limits.</summary>
internal static class LimitSummary
{
    private const int MostRows = 30;

    /// <summary>Prints nothing for a plant with neither, and else ends in an empty line.</summary>
    public static void Print(Schedule schedule)
    {
        var plant = schedule.Instance;
        if (!RuleWords.HasDeadlines(plant) && !plant.Rules.Any(rule => rule.IsLimit))
            return;
        var explanation = schedule.Explain();
        foreach (var (text, _) in RuleWords.Verdicts(schedule, explanation, time => Dates.Length(plant, time)))
            Console.WriteLine(text);
        if (explanation.MissedDeadlines.Count > 0)
        {
            TextTable.Print([ResultWords.OrderNoun(plant), "deadline", "likely end", "worst end", "main causes"], explanation.MissedDeadlines.Select(late => (string[])
            [
                late.Order, Dates.Moment(plant, late.Due), Dates.Moment(plant, late.End.Likely), Dates.Moment(plant, late.End.Worst),
                LatenessSummary.MainCauses(plant, late),
            ]), 1..^1, MostRows);
        }
        Console.WriteLine();
    }
}
