namespace FpspMm.Problems.Moulding;

/// <summary>The ways of doing with less at one lot: no maintenance before it, or joining it with an earlier lot of its job.</summary>
internal static class Tidying
{
    public const int Ways = 5;

    /// <summary>Writes one way to the walker's board; false if it does not apply.</summary>
    public static bool Try(LineWalker walker, int id, int way)
    {
        var board = walker.Board;
        ref var times = ref board.TimesOf(id);
        var earlier = walker.Lineup.LotBefore(id);
        return way switch
        {
            0 => times.MaintainsMachine && FlipCare.Flip(walker.Shop, board, id, isMachine: true),
            1 => times.MaintainsMould && FlipCare.Flip(walker.Shop, board, id, isMachine: false),
            2 => Rebalance.FollowsItsJob(board, id) && Rebalance.Join(board, giver: id, taker: board[id].Previous),
            3 => earlier >= 0 && Rebalance.Join(board, giver: id, taker: earlier),
            _ => earlier >= 0 && Rebalance.Join(board, giver: earlier, taker: id),
        };
    }

    /// <summary>Whether the timed edits leave fewer lots, or as many and less maintenance. Strict ages can bring either back.</summary>
    public static bool HasTidied(Board board)
    {
        if (board.CountChange != 0)
            return board.CountChange < 0;
        var change = 0;
        foreach (var (id, old) in board.Edits)
            change += MaintenanceIn(board.TimesOf(id)) - MaintenanceIn(board.TimesOf(old));
        return change < 0;
    }

    private static int MaintenanceIn(in LotTimes times) => (times.MaintainsMachine ? 1 : 0) + (times.MaintainsMould ? 1 : 0);
}
