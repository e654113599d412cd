using FpspMm.Problems.Moulding;

namespace FpspMm.Cli;

internal static class ExplanationSummary
{
    private const int MostRows = 30;

    public static void Print(Schedule schedule)
    {
        var (plant, explanation) = (schedule.Instance, schedule.Explain());
        Console.WriteLine("\nThe chain that decides the likely makespan:");
        TextTable.Print(["from", "to", ""], explanation.CriticalChain.Select(link =>
            (string[])[Dates.Moment(plant, link.Start.Likely), Dates.Moment(plant, link.End.Likely), $"{link}"]), ..2, MostRows);

        Console.WriteLine("\nLoads, the busiest first:");
        TextTable.Print(["", "jobs", "production", "set-up", "maintenance", "busy"], explanation.Loads.OrderByDescending(load => load.Utilisation).Select(load => (string[])
        [
            $"{Words.Of(load.Kind)} {load.Resource}", $"{load.Jobs}", Dates.Length(plant, load.Production), Dates.Length(plant, load.Setup),
            Dates.Length(plant, load.Maintenance), $"{100 * load.Utilisation:0}%",
        ]), 1.., MostRows);

        if (explanation.LateJobs.Count == 0)
            return;
        Console.WriteLine("\nJobs that may be late:");
        TextTable.Print(["job", "due", "likely end", "expected delay", "waited for"], explanation.LateJobs.Select(late => (string[])
        [
            late.Operation.Job, Dates.Moment(plant, late.Due), Dates.Moment(plant, late.Operation.End.Likely), Dates.Length(plant, late.ExpectedDelay),
            late.WaitedFor?.ToString() ?? "nothing",
        ]), 1..^1, MostRows);
    }
}
