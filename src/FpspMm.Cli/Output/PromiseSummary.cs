using FpspMm.Problems.Moulding;
using FpspMm.Spreadsheets;
using static FpspMm.UserText;

namespace FpspMm.Cli;

internal static class PromiseSummary
{
    private const double SafeChance = 0.9;
    private const int MostRows = 30;

    /// <param name="promise">The answer.</param>
    /// <param name="order">The new order. Its due date is the wanted one.</param>
    /// <param name="earlier">The order that it repeats, if any.</param>
    /// <param name="before">The plan without it.</param>
    /// <param name="isReplanned">Whether that plan was made from news just now.</param>
    public static void Print(Promise promise, Job order, Job? earlier, Schedule before, bool isReplanned)
    {
        var plant = promise.Schedule.Instance;
        var what = EarlierOrders.ItemOf(order) is { } item ? $"of {Quote(item)}" : $"from the mould {Quote(order.Mould)}";
        var how = earlier is null ? "at the mould's own rates, as there is no such earlier order" : $"made like {Quote(earlier.Id)}";
        Console.WriteLine($"{Count(order.Batch, "piece")} {what}, {how}.");
        var now = Dates.Moment(plant, plant.History?.Now ?? 0);
        Console.WriteLine(isReplanned ? $"The plan is first replanned with the news, as of {now}.\n" : $"The plan is taken as it stands at {now}.\n");
        LimitSummary.Print(promise.Schedule);
        PrintDates(promise, order.Due);
        PrintLots(promise.Schedule, order.Id);
        Console.WriteLine("\nWhat takes the time until then:");
        TextTable.Print(CauseWords.Longest(promise.Schedule.CausesOf(order.Id)).Select(cause => new[] { Dates.Length(plant, cause.Time), cause.Text }), ..1);
        PrintMoved(before, promise.Schedule);
        if (earlier is not null)
            WarnOfSteps(plant.History?.Plant ?? plant, earlier);
    }

    private static void PrintDates(Promise promise, double? wanted)
    {
        // Rounded down, so that a doubtful date never reads as certain.
        string[] Row(string title, double time) =>
            [title, Dates.Moment(promise.Schedule.Instance, time), $"{Math.Floor(100 * promise.ChanceBy(time) + 1e-9):0}%"];
        List<string[]> rows =
        [
            ["", "ready by", "chance of holding"],
            Row("earliest, making no other order late", promise.Date),
            Row("nine times in ten", promise.DateWith(SafeChance)),
        ];
        if (wanted is { } date)
            rows.Add(Row("wanted", date));
        TextTable.Print(rows, 1..);
    }

    private static void PrintLots(Schedule plan, string id)
    {
        var plant = plan.Instance;
        Console.WriteLine("\nIt would run:");
        TextTable.Print(["machine", "mould", "pieces", "set-up", "start", "end"], plan.Operations.Where(lot => lot.Job == id).Select(lot => (string[])
        [
            lot.Machine, lot.Mould, $"{lot.Pieces ?? plant.Jobs.Single(job => job.Id == id).Batch:N0}",
            lot.SetupStart == lot.Start ? "none" : Dates.Moment(plant, lot.SetupStart.Likely),
            Dates.Moment(plant, lot.Start.Likely), Dates.Moment(plant, lot.End.Likely),
        ]), 2.., MostRows);
    }

    /// <summary>The date holds only if the floor follows the plan that goes with it.</summary>
    private static void PrintMoved(Schedule before, Schedule after)
    {
        var old = before.Operations.ToLookup(lot => lot.Job);
        var others = after.Operations.GroupBy(lot => lot.Job).Where(lots => old.Contains(lots.Key)).ToArray();
        var moved = others.Count(lots => !lots.Select(lot => lot.Machine).ToHashSet().SetEquals(old[lots.Key].Select(lot => lot.Machine)));
        var later = others.Count(lots => lots.Max(lot => lot.End.Likely) > old[lots.Key].Max(lot => lot.End.Likely) * (1 + 1e-9));
        Console.WriteLine($"\nThe date holds for a plan in which {Count(later, "other job")} would end later, and {moved:N0} change machine.");
    }

    private static void WarnOfSteps(MouldingInstance plant, Job earlier)
    {
        var steps = earlier.Follows.Concat(plant.Jobs.Where(job => job.Follows.Contains(earlier.Id)).Select(job => job.Id));
        if (steps.FirstOrDefault() is { } step)
            Console.Error.WriteLine($"warning: {Quote(earlier.Id)} has a step before or after it, {Quote(step)}. The promise is for this step alone; add the time of the others.");
    }
}
