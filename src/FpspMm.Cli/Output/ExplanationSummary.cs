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
        if (explanation.Rules.Count > 0)
            PrintRules(explanation.Rules);
        if (explanation.LateJobs.Count > 0)
            PrintLateJobs(plant, explanation.LateJobs);
        if (ResultWords.MakespanMatters(plant, result.Objectives))
            PrintChain(plant, explanation.CriticalChain);
        PrintLoads(plant, explanation.Loads);
        if (explanation.PoolLoads.Count > 0)
            PrintPools(plant, explanation.PoolLoads);
    }

    /// <summary>The tool has no rule's code, and so cannot say which orders add most.</summary>
    private static void PrintRules(IEnumerable<RuleCost> costs)
    {
        Console.WriteLine("\nOwn rules, as the result states them:");
        TextTable.Print([["rule", "kind", "value"], .. costs.Select(cost => RuleWords.Row(cost)[..3])], 2..);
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

    private static void PrintLateJobs(MouldingInstance plant, IReadOnlyList<LateJob> lateJobs)
    {
        var noun = ResultWords.OrderNoun(plant);
        Console.WriteLine($"\n{char.ToUpperInvariant(noun[0])}{noun[1..]}s that may be late:");
        IEnumerable<string[]> RowsOf(LateJob late)
        {
            string[] facts = [late.Order, Dates.Moment(plant, late.Due), Dates.Moment(plant, late.End.Likely), Dates.Length(plant, late.ExpectedDelay)];
            var causes = CauseWords.Longest(late.Causes).Select(cause => new[] { Dates.Length(plant, cause.Time), cause.Text }).DefaultIfEmpty(["", ""]);
            return causes.Select((cause, row) => (string[])[.. row == 0 ? facts : ["", "", "", ""], .. cause]);
        }
        TextTable.Print([[noun, "due", "likely end", "expected delay", "time", "until its likely end, by cause"], .. lateJobs.Take(MostRows).SelectMany(RowsOf)], 1..^1);
        if (lateJobs.Count > MostRows)
            Console.WriteLine($"  ... and {lateJobs.Count - MostRows:N0} more");
    }
}
