namespace FpspMm.Problems.Moulding;

/// <summary>The ways of doing with less at one lot: no maintenance before it, joining it with an earlier lot of its job, or letting none pass it.</summary>
internal static class Tidying
{
    public const int Ways = 6;

    private const int WithoutWaiting = 5;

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
            4 => earlier >= 0 && Rebalance.Join(board, giver: earlier, taker: id),
            _ => walker.Shop.Pools.AreUsed && StopWaiting(board, id),
        };
    }

    /// <summary>Whether the timed edits leave fewer lots, or as many and less maintenance or waiting. Strict ages can bring either back.</summary>
    public static bool HasTidied(Board board, int way)
    {
        if (board.CountChange != 0)
            return board.CountChange < 0;
        var change = 0;
        var delay = 0.0;
        var ends = 0.0;
        foreach (var (id, old) in board.Edits)
        {
            change += MaintenanceIn(board.TimesOf(id)) - MaintenanceIn(board.TimesOf(old));
            delay += board.TimesOf(id).End.Expected - board.TimesOf(old).End.Expected;
            ends += board.TimesOf(old).End.Expected;
        }
        return change < 0 || (change == 0 && way == WithoutWaiting && Lateness.IsLate(ends, ends + delay));
    }

    private static bool StopWaiting(Board board, int id)
    {
        if (board[id].Patience == 0 || board.IsRunning(id))
            return false;
        var lot = board[id];
        board.Requeue(id, patience: 0);
        board.Edit(id).MachineCare = lot.MachineCare;
        board.Edit(id).MouldCare = lot.MouldCare;
        return true;
    }

    private static int MaintenanceIn(in LotTimes times) => (times.MaintainsMachine ? 1 : 0) + (times.MaintainsMould ? 1 : 0);
}
