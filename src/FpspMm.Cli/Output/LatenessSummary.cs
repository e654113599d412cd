using FpspMm.Problems.Moulding;

namespace FpspMm.Cli;

/// <summary>The jobs that a schedule makes late, and those that every schedule must.</summary>
internal static class LatenessSummary
{
    private const int MostRows = 10;
    private const int MostCauses = 2;

    public static void Print(Schedule schedule)
    {
        var plant = schedule.Instance;
        var lateJobs = schedule.Explain().LateJobs;
        Console.WriteLine(ResultWords.Lateness(plant, lateJobs));
        if (lateJobs.Where(ResultWords.IsLikelyLate).ToArray() is [_, ..] likely)
        {
            TextTable.Print([ResultWords.OrderNoun(plant), "due", "likely end", "late by", "main causes"], likely.Select(late => (string[])
            [
                late.Order, Dates.Moment(plant, late.Due), Dates.Moment(plant, late.End.Likely), Dates.Length(plant, late.End.Likely - late.Due),
                MainCauses(plant, late),
            ]), 1..^1, MostRows);
        }
        PrintUnavoidable(plant);
    }

    /// <summary>Nights and weekends are often the longest cause, and the least to be helped, so they come last and take no other's place.</summary>
    public static string MainCauses(MouldingInstance plant, LateJob late)
    {
        static bool IsPlantClosed(DelayCause cause) => cause is { Kind: DelayKind.Closed, Machine: null, Mould: null };
        var main = late.Causes.Where(cause => !IsPlantClosed(cause)).Take(MostCauses).Concat(late.Causes.Take(MostCauses).Where(IsPlantClosed));
        var causes = main.Select(cause => $"{cause} ({Dates.Length(plant, cause.Time)})");
        var overdue = (plant.History?.Now ?? 0) - late.Due;
        return string.Join("; ", overdue > 0 ? causes.Prepend($"already overdue ({Dates.Length(plant, overdue)})") : causes);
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
