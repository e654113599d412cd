using FpspMm.Problems.Moulding;

namespace FpspMm.Cli;

/// <summary>Each lot that a replan changes, as it was and as it is. As in the work list, a running one counts from its real start.</summary>
internal static class ChangeSummary
{
    private const int MostRows = 100;

    public static void Print(Replan replan)
    {
        var plant = replan.Result.Instance;
        var oldLots = LotsIn(replan.Previous);
        var newLots = LotsIn(replan.Result.Recommended);
        bool IsResized(JobChange change) => change.Old is { } old && oldLots[old].Pieces != newLots[change.New].Pieces;

        var jobs = replan.Changes.GroupBy(change => change.New.Job).ToArray();
        var unmoved = Array.FindAll(jobs, changes => changes.All(change => change.Kind == JobChangeKind.Shifted));
        var resized = unmoved.Count(changes => changes.Any(IsResized));
        var sizes = resized > 0 ? $"{resized} with other sizes, " : "";
        Console.WriteLine($"\n{UserText.Count(jobs.Length - unmoved.Length, "job")} new or moved, {sizes}{unmoved.Length - resized} only shifted in time.");

        string Describe(Operation lot, (double Start, long Pieces) whole, bool withPieces) =>
            $"{(withPieces ? $"{whole.Pieces:N0} on " : "")}{lot.Machine}{(lot.Mould == Job.NoMould ? "" : $" with {lot.Mould}")} "
            + $"from {Dates.Moment(plant, whole.Start)} to {Dates.Moment(plant, lot.End.Likely)}";
        string Was(JobChange change) => change.Old is not { } old ? ""
            : (old.Lot == change.New.Lot ? "" : $"lot {old.Lot}, ") + Describe(old, oldLots[old], IsResized(change));
        string WordFor(JobChange change) => change.Kind == JobChangeKind.Shifted && IsResized(change) ? "resized" : Words.Of(change.Kind);
        if (replan.Changes.Count > 0)
        {
            TextTable.Print(["job", "change", "was", "is"], replan.Changes.OrderBy(change => (change.Kind, !IsResized(change))).Select(change => (string[])
                [OrderSummary.NameOf(change.New), WordFor(change), Was(change), Describe(change.New, newLots[change.New], IsResized(change))]), ..0, MostRows);
        }
    }

    private static Dictionary<LotId, (double Start, long Pieces)> LotsIn(Schedule plan)
    {
        var plant = plan.Instance;
        var batches = plant.Jobs.ToDictionary(job => job.Id, job => job.Batch);
        return plan.Operations.Select((lot, place) =>
        {
            var run = place < plant.Running.Count ? plant.History?.RunningOn(lot.Machine) : null;
            return ((LotId)lot, (run?.Start ?? lot.Start.Likely, (lot.Pieces ?? batches[lot.Job]) + (run?.Made ?? 0)));
        }).ToDictionary();
    }
}
