namespace FpspMm.Problems.Moulding;

/// <summary>The kinds of move on a draft, with their weights.</summary>
internal static class RunMoves
{
    public static MovePicker For(Shop shop, Layout layout, Draft draft, Picker pick, Exchange exchange) => new(
    [
        (3, new FlipMaintenance(shop, layout, draft, pick, ResourceKind.Machine)),
        (6, new FlipMaintenance(shop, layout, draft, pick, ResourceKind.Mould)),
        (8, new ShiftJob(shop, layout, draft, pick)),
        (15, new InsertJob(layout, pick, exchange)),
        (38, new SwapJobs(pick, exchange)),
        (15, new SwapWithinMould(shop, layout, draft, pick, exchange)),
        (6, new MoveRun(layout, pick, exchange)),
        (4, new SwapEnds(shop, pick, exchange)),
        (12, new SwapStretches(pick, exchange)),
        (12, new ReorderMould(shop, layout, draft, pick)),
        (shop.HasSpareMoulds ? 8 : 0, new TakeSpareMould(shop, layout, draft, pick)),
        (shop.AgedResources.Length > 0 ? 4 : 0, new FlipFirstMaintenance(shop, layout, draft)),
    ])
    { Adapts = false };
}
