namespace FpspMm.Problems.Moulding;

/// <summary>Finds the lots of an old plan that were still to be made, and that a new one does not have.</summary>
internal static class DroppedLots
{
    public static IEnumerable<Operation> Of(Schedule old, Chronicle chronicle, Schedule plan)
    {
        var reports = chronicle.Reports;
        var lotCounts = plan.Operations.GroupBy(lot => lot.Job).ToDictionary(lots => lots.Key, lots => lots.Count());
        var planned = OrderNumbers.IdsIn(plan.Instance.Jobs).ToHashSet();
        var described = OrderNumbers.IdsIn(chronicle.History.Plant.Jobs).ToHashSet();
        var unfinished = old.Operations.Zip(reports.Lots).Where(each => reports.LatestOf(each.Second)?.State != RunState.Finished);
        foreach (var lots in unfinished.GroupBy(each => each.First.Job))
        {
            var isCancelled = chronicle.IsCancelled(lots.First().Second);
            var kept = isCancelled ? 0 : lotCounts.GetValueOrDefault(lots.Key);

            // A running lot with nothing left to make has ended.
            foreach (var (lot, _) in lots.Skip(kept).Where(each => reports.LatestOf(each.Second) is null))
                yield return lot;

            // One that is filled leaves the plan, but stays in the plant's description.
            var further = old.Instance.Jobs[lots.First().Second.Step.Job].Also
                .Where(order => !planned.Contains(order.Id) && (isCancelled || (kept > 0 && !described.Contains(order.Id))));
            foreach (var order in further)
                yield return lots.First().First with { Job = order.Id, Pieces = null };
        }
    }
}
