using FpspMm.Problems.Moulding;

namespace FpspMm.Cli;

/// <summary>Says what a replan has taken for granted, so that a slip in the news shows.</summary>
internal static class OrderSummary
{
    private const int LongestList = 600;

    public static void Print(Replan replan, Schedule old, News news)
    {
        if (replan.Result.Instance.History is not { } history)
            return;
        if (news.Plant is not null)
            PrintTakenUp(old.Instance, history.Plant, news);
        var told = news.Finished.Select(each => each.Job).Concat(news.Stopped.Select(each => each.Job)).ToHashSet();
        var running = replan.Result.Instance.Running.Select(lot => (lot.Job, lot.Machine)).ToHashSet();
        PrintList("Taken as finished, as planned", replan.BegunOperations.Where(each => !told.Contains(each.Job) && !running.Contains((each.Job, each.Machine))).Select(NameOf));

        PrintList("Cancelled, with all their lots", news.Cancelled);
        var accountedFor = replan.BegunOperations.Select(each => (each.Job, each.Lot)).Concat(news.NotBegun.Select(each => (each.Job, each.Lot))).ToHashSet();
        var open = replan.Result.Instance.Jobs.Select(job => job.Id).Except(news.Cancelled).ToHashSet();
        var overdue = old.Operations.Where(each => each.Start.Likely < news.Now && !accountedFor.Contains((each.Job, each.Lot)) && open.Contains(each.Job));
        PrintList(news.AsPlanned ? "Due to have started, but held up, so it counts as not begun" : "Due to have started, but not in the news, so it counts as not begun", overdue.Select(NameOf));
    }

    public static string NameOf(Operation operation) => operation.Pieces is null ? operation.Job : $"{operation.Job} lot {operation.Lot}";

    private static void PrintTakenUp(MouldingInstance before, MouldingInstance after, News news)
    {
        var described = before.History?.Plant ?? before;
        var known = described.Jobs.ToDictionary(job => job.Id);
        var listed = after.Jobs.ExceptBy(news.NewJobs.Select(job => job.Id), job => job.Id).ToLookup(job => known.ContainsKey(job.Id));
        PrintList("New in the plant", listed[false].Select(job => job.Id));
        PrintList("Changed in the plant", listed[true].Where(job => job != known[job.Id]).Select(job => job.Id));
        PrintList("No longer in the plant, so not planned", before.Jobs.Select(job => job.Id).Except(after.Jobs.Select(job => job.Id)).Except(news.Cancelled));
        PrintList("New or changed moulds", after.Moulds.Except(described.Moulds).Select(mould => mould.Id));
        PrintList("New or changed machines and pools", after.Machines.Except(described.Machines).Select(each => each.Id).Concat(after.Pools.Except(described.Pools).Select(each => each.Id)));
        if (!after.Closed.SequenceEqual(described.Closed) || !after.Open.SequenceEqual(described.Open))
            Console.WriteLine("\nThe plant's hours have changed.");
    }

    private static void PrintList(string title, IEnumerable<string> names)
    {
        if (names.ToArray() is [_, ..] all)
            Console.WriteLine($"\n{title}: {UserText.Printable(UserText.Shorten(string.Join(", ", all), LongestList))}");
    }
}
