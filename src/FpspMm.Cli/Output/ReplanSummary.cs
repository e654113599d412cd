using FpspMm.Problems.Moulding;

namespace FpspMm.Cli;

internal static class ReplanSummary
{
    private const int MostRows = 100;

    public static void Print(Replan replan, Schedule old, News news)
    {
        PrintRunning(replan, old.Instance, news);
        PrintChanges(replan);
        var remaining = replan.Result.Instance.Jobs.Select(job => job.Id).Except(news.Cancelled).ToHashSet();
        if (old.Operations.Where(each => each.Start.Likely < news.Now && remaining.Contains(each.Job)).Select(each => each.Job).Distinct().ToArray() is [_, ..] overdue)
            Console.WriteLine($"\nDue to have started, but not in the news, so it counts as not begun: {UserText.Printable(UserText.Shorten(string.Join(", ", overdue), 300))}");
    }

    /// <summary>The new plan leaves these out, but an outage may have made them late.</summary>
    private static void PrintRunning(Replan replan, MouldingInstance plant, News news)
    {
        if (news.Running.Count == 0)
            return;
        var (running, dues) = (news.Running.Select(job => job.Job).ToHashSet(), plant.Jobs.ToDictionary(job => job.Id, job => job.Due));
        Console.WriteLine("\nUnder way, and not counted in the objectives:");
        TextTable.Print(["job", "machine", "likely end", "due", "late by"], replan.BegunOperations.Where(each => running.Contains(each.Job)).Select(each => (string[])
        [
            each.Job, each.Machine, Dates.Moment(plant, each.End.Likely), dues[each.Job] is { } due ? Dates.Moment(plant, due) : "",
            each.End.Likely - dues[each.Job] is > 0 and var delay ? Dates.Length(plant, delay) : "",
        ]), 2.., MostRows);
    }

    private static void PrintChanges(Replan replan)
    {
        var plant = replan.Result.Instance;
        Console.WriteLine("\nAgainst carrying on with the old plan:");
        TextTable.Print(
        [
            ["", "carrying on", "recommended"],
            .. plant.Objectives.Select(each => new[]
            {
                ResultSummary.Title(each),
                ResultSummary.Value(plant, each, replan.Unchanged[each]),
                ResultSummary.Value(plant, each, replan.Result.Recommended[each]),
            }),
        ], 1..);

        var moved = replan.Changes.Where(change => change.Kind != JobChangeKind.Shifted).ToArray();
        Console.WriteLine($"\n{UserText.Count(moved.Length, "job")} new or moved, {replan.Changes.Count - moved.Length} only shifted in time.");
        string Where(Operation? job) => job is null ? "" : $"{job.Machine} with {job.Mould} from {Dates.Moment(plant, job.Start.Likely)}";
        if (replan.Changes.Count > 0)
        {
            TextTable.Print(["job", "change", "was", "is"], replan.Changes.OrderBy(change => change.Kind).Select(change =>
                (string[])[change.New.Job, Words.Of(change.Kind), Where(change.Old), Where(change.New)]), ..0, MostRows);
        }
    }
}
