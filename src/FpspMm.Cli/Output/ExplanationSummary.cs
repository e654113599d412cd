using FpspMm.Problems.Moulding;

namespace FpspMm.Cli;

internal static class ExplanationSummary
{
    private const int MostRows = 30;

    /// <summary>Of the recommended schedule.</summary>
    public static void Print(MouldingResult result)
    {
        var plant = result.Instance;
        var explanation = result.Recommended.Explain();
        if (explanation.LateJobs.Count > 0)
            PrintLateJobs(plant, explanation.LateJobs);
        if (ResultWords.MakespanMatters(plant, result.Objectives))
            PrintChain(plant, explanation.CriticalChain);
        PrintLoads(plant, explanation.Loads);
        if (explanation.PoolLoads.Count > 0)
            PrintPools(plant, explanation.PoolLoads);
    }

    private static void PrintChain(MouldingInstance plant, IEnumerable<ChainLink> chain)
    {
        Console.WriteLine("\nThe chain that decides the likely makespan:");
        TextTable.Print(["from", "to", ""], chain.Select(link =>
            (string[])[Dates.Moment(plant, link.Start.Likely), Dates.Moment(plant, link.End.Likely), $"{link}"]), ..2, MostRows);
    }

    private static void PrintLoads(MouldingInstance plant, IEnumerable<ResourceLoad> loads)
    {
        Console.WriteLine("\nLoads, the busiest first:");
        TextTable.Print(["", "jobs", "production", "set-up", "maintenance", "busy"], loads.OrderByDescending(load => load.Utilisation).Select(load => (string[])
        [
            $"{Words.Of(load.Kind)} {load.Resource}", $"{load.Jobs}", Dates.Length(plant, load.Production), Dates.Length(plant, load.Setup),
            Dates.Length(plant, load.Maintenance), $"{100 * load.Utilisation:0}%",
        ]), 1.., MostRows);
    }

    private static void PrintPools(MouldingInstance plant, IEnumerable<PoolLoad> loads)
    {
        Console.WriteLine("\nPools, and how long work waited for them. More capacity would cut the first wait, and longer hours the second:");
        var rows = plant.Pools.Zip(loads, (pool, load) => (string[])
        [
            pool.Id, UserText.Number(pool.Capacity), Dates.Length(plant, load.Work), $"{100 * load.Utilisation:0}%",
            Dates.Length(plant, load.WaitWhileBusy), Dates.Length(plant, load.WaitWhileClosed),
        ]);
        TextTable.Print([["pool", "capacity", "work", "busy", "wait while busy", "wait while closed"], .. rows], 1..);
    }

    private static void PrintLateJobs(MouldingInstance plant, IEnumerable<LateJob> lateJobs)
    {
        Console.WriteLine("\nJobs that may be late:");
        TextTable.Print(["job", "due", "likely end", "expected delay", "waited for"], lateJobs.Select(late => (string[])
        [
            late.Operation.Job, Dates.Moment(plant, late.Due), Dates.Moment(plant, late.End.Likely), Dates.Length(plant, late.ExpectedDelay),
            late.WaitedFor?.ToString() ?? "nothing",
        ]), 1..^1, MostRows);
    }
}
