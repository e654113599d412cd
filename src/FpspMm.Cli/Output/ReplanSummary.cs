using FpspMm.Problems.Moulding;
using static FpspMm.Cli.OrderSummary;

namespace FpspMm.Cli;

internal static class ReplanSummary
{
    private const int MostRows = 100;

    public static void Print(Replan replan, Schedule old, News news)
    {
        var plan = replan.Result.Recommended;
        PrintRunning(plan);
        PrintEndsInClosedTime(plan, news);
        PrintChanges(replan);
        OrderSummary.Print(replan, old, news);
        foreach (var warning in replan.Warnings)
            Console.Error.WriteLine($"warning: {UserText.Printable(warning)}");
        if (old.Instance.History?.Now is { } earlier && IsVisiblyBefore(old.Instance, news.Now, earlier))
        {
            Console.Error.WriteLine($"warning: the news is of {Dates.Moment(old.Instance, news.Now)}, before the last replan, and counts as of "
                + $"{Dates.Moment(old.Instance, earlier)}. Check that it is the right file.");
        }
    }

    private static bool IsVisiblyBefore(MouldingInstance plant, double time, double other) =>
        time < other * (1 - 1e-9) && Dates.Moment(plant, time) != Dates.Moment(plant, other);

    private static void PrintRunning(Schedule plan)
    {
        var plant = plan.Instance;
        if (plant.Running.Count == 0)
            return;
        var jobs = plant.Jobs.ToDictionary(job => job.Id);
        var rows =
            from lot in plan.Operations.Take(plant.Running.Count)
            from order in ResultWords.OrdersOf(jobs[lot.Job])
            select (string[])
            [
                order.Id == lot.Job ? NameOf(lot) : $"{order.Id}, made with {NameOf(lot)}",
                lot.Machine,
                Dates.Moment(plant, lot.End.Likely),
                order.Due is { } due ? Dates.Moment(plant, due) : "",
                lot.End.Likely - order.Due is > 0 and var delay ? Dates.Length(plant, delay) : "",
            ];
        Console.WriteLine("\nUnder way:");
        TextTable.Print([ResultWords.OrderNoun(plant), "machine", "likely end", "due", "late by"], rows, 2.., MostRows);
    }

    private static void PrintEndsInClosedTime(Schedule plan, News news)
    {
        var plant = plan.Instance;
        Operation[] running = [.. plan.Operations.Take(plant.Running.Count)];
        foreach (var job in news.Running)
        {
            var timed = running.Where(each => each.Job == job.Job).Select(each => each.End.Likely).DefaultIfEmpty(double.MaxValue).Max();
            if (job.End?.Likely is { } given && IsVisiblyBefore(plant, timed, given))
            {
                Console.WriteLine($"{UserText.Printable(job.Job)} is said to end at {Dates.Moment(plant, given)}, when its machine, mould or a pool is "
                    + $"closed, so it counts as ending at {Dates.Moment(plant, timed)}. For overtime, open those hours.");
            }
        }
    }

    private static void PrintChanges(Replan replan)
    {
        var plant = replan.Result.Instance;
        string[] overruns = ["expected overrun", Dates.Length(plant, replan.Unchanged.Overrun), Dates.Length(plant, replan.Result.Recommended.Overrun)];
        Console.WriteLine("\nAgainst carrying on with the old plan:");
        TextTable.Print(
        [
            ["", "carrying on", "recommended"],
            .. RuleWords.HasDeadlines(plant) ? [overruns] : Array.Empty<string[]>(),
            .. plant.Objectives.Select(each => new[]
            {
                ResultSummary.Title(each),
                ResultSummary.Value(plant, each, replan.Unchanged[each]),
                ResultSummary.Value(plant, each, replan.Result.Recommended[each]),
            }),
        ], 1..);

        PrintAlternatives(replan);
        ChangeSummary.Print(replan);
    }

    private static void PrintAlternatives(Replan replan)
    {
        var plan = replan.Result.Recommended;
        var plant = plan.Instance;
        if (replan.ChangePrice == 0)
            return;
        Console.WriteLine($"\nA job moves only to save {Dates.Length(plant, replan.ChangePrice)} or more. Set that with --change-price, or on the sheet Replan.");
        if (plant.Objectives.Contains(MouldingObjective.ExpectedLateJobs))
            Console.WriteLine("A late job counts as a mean job's length of lateness, so a plan with less tardiness may lose to one with fewer late jobs.");
        if (replan.Alternatives.Count == 0)
            return;
        string[] ownObjectives = [.. replan.Result.ObjectiveNames.Skip(plant.Objectives.Count)];
        var rows =
            from each in replan.Alternatives.Append(plan)
            let moved = JobChange.JobsMovedBy(replan.ChangesIn(each)).Count()
            orderby moved
            select (string[])
            [
                $"{moved}",
                .. plant.Objectives.Select(objective => ResultSummary.Value(plant, objective, each[objective])),
                .. ownObjectives.Select(name => RuleWords.Value(each[name])),
                each == plan ? "<- recommended" : "",
            ];
        Console.WriteLine("With fewer or more changes, as far as the search has seen:");
        TextTable.Print([["old jobs moved", .. plant.Objectives.Select(ResultSummary.Title), .. ownObjectives, ""], .. rows], ..^1);
    }
}
