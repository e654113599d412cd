namespace FpspMm.Problems.Moulding;

/// <summary>The kinds of move on a board, each with its share of the work by the rules that an instance uses.</summary>
internal static class LineMoves
{
    // The weights of the moves without a forecast are for so many jobs on a machine.
    private const double UsualLine = 12;
    private const double MostBoost = 4;

    public static MovePicker For(
        Terrain terrain, Board board, Lineup lineup, Scout scout, Forecast forecast, LineLedger? lines, Prices prices, SoftMakespan makespan)
    {
        var shop = terrain.Shop;
        var exchanger = new Exchanger(shop, board, lineup, forecast, lines);
        List<(double, IMove)> kinds = [(100, new Relocate(scout, exchanger)), (120, new Swap(lineup, scout, exchanger))];
        if (shop.MachineCount > 1)
            kinds.Add((shop.Rules.HasSetups ? 6 : 24, new SwapTails(lineup, scout, exchanger)));
        if (shop.MachineCount > 2)
            kinds.Add((scout.OrdersMatter ? 20 : 400, new Eject(terrain, lineup, scout, exchanger)));
        if (shop.Ties?.OldLines is { } old)
            kinds.Add((10, new Restore(old, lineup, scout, exchanger)));
        if (shop.LaterSteps is { } steps)
            kinds.Add((4000, new Shortcut(terrain, steps, lineup, scout, prices, exchanger)));
        if (shop.MachineCount > 1 && shop.Rules.HasSetups && !shop.Rules.HasDueDates && !terrain.NeedsDispatching && lines is null)
            kinds.Add((5000, new Trade(terrain, board, lineup, scout, prices, makespan)));
        if (shop.Rules.HasSetups)
        {
            // The more families for the jobs, the less likely a random place is to have a short set-up.
            var variety = Math.Min(1, (double)shop.Rules.Changeovers.FamilyCount / shop.JobCount);
            kinds.Add((100 + (int)(500 * variety), new Follow(terrain.Neighbours, lineup, scout, exchanger)));
            kinds.Add((60 + (int)(60 * variety), new Precede(terrain.Neighbours, lineup, scout, exchanger)));
        }

        // These are always timed, and one of them matters less on a long line.
        int Scaled(int weight) => (int)Math.Ceiling(weight * Math.Min(MostBoost, UsualLine * shop.MachineCount / shop.JobCount));
        if (shop.HasSpareMoulds)
            kinds.Add((Scaled(16), new ChangeMould(shop, board, lineup, scout)));
        if (terrain.HasWear)
            kinds.Add((Scaled(16), new FlipCare(shop, board, lineup, scout)));
        if (terrain.SharesMoulds || terrain.NeedsDispatching)
            kinds.Add((Scaled(shop.Pools.AreUsed ? 48 : 16), new Requeue(terrain, board, lineup, scout)));
        if (shop.Lots.AreUsed)
        {
            kinds.Add((Scaled(16), new SplitLot(shop, board, lineup, scout)));
            kinds.Add((Scaled(24), new Rebalance(shop, board, lineup)));
        }
        return new MovePicker(kinds);
    }
}
