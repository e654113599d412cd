using FpspMm.Problems.Moulding;

namespace FpspMm.Cli;

/// <summary>The jobs that a schedule makes late, and those that every schedule must.</summary>
internal static class LatenessSummary
{
    private const int MostRows = 10;

    public static void Print(Schedule schedule)
    {
        var plant = schedule.Instance;
        var lateJobs = schedule.Explain().LateJobs;
        Console.WriteLine(ResultWords.Lateness(plant, lateJobs));
        if (lateJobs.Where(ResultWords.IsLikelyLate).ToArray() is [_, ..] likely)
        {
            TextTable.Print([ResultWords.OrderNoun(plant), "due", "likely end", "late by"], likely.Select(late => (string[])
            [
                late.Order, Dates.Moment(plant, late.Due), Dates.Moment(plant, late.End.Likely), Dates.Length(plant, late.End.Likely - late.Due),
            ]), 1.., MostRows);
        }
        PrintUnavoidable(plant);
    }

    public static void PrintUnavoidable(MouldingInstance plant)
    {
        if (plant.UnavoidablyLateJobs.Count == 0)
            return;
        Console.WriteLine($"No plan can save {UserText.Count(plant.UnavoidablyLateJobs.Count, ResultWords.OrderNoun(plant))}:");
        TextTable.Print([ResultWords.OrderNoun(plant), "due", "earliest end", "why"], plant.UnavoidablyLateJobs.Select(late => (string[])
        [
            late.Order, Dates.Moment(plant, late.Due), Dates.Moment(plant, late.EarliestEnd.Likely), ResultWords.Of(late.Reason),
        ]), 1..^1, MostRows);
    }
}
