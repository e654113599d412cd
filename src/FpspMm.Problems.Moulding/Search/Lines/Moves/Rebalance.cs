namespace FpspMm.Problems.Moulding;

/// <summary>Passes pieces between two lots of a job: a few, many, or all, which joins them.</summary>
internal sealed class Rebalance(Shop shop, Board board, Lineup lineup) : IMove
{
    private const double ChanceOfJoining = 0.25;
    private const int MostTries = 4;

    public bool Try(RandomSource random, double limit)
    {
        for (var tries = 0; tries < MostTries; tries++)
        {
            var later = lineup.Lots[random.Next(lineup.Lots.Length)];
            var earlier = random.Chance(0.5) && FollowsItsJob(board, later) ? board[later].Previous : lineup.LotBefore(later);
            if (earlier >= 0)
                return random.Chance(0.5) ? Pass(earlier, later, random) : Pass(later, earlier, random);
        }
        return false;
    }

    /// <summary>Whether the lot before it on its machine is of the same job.</summary>
    public static bool FollowsItsJob(Board board, int id) => !board.IsHead(board[id].Previous) && board[board[id].Previous].Job == board[id].Job;

    public static bool Join(Board board, int giver, int taker)
    {
        board.Resize(taker, board.TimesOf(taker).Pieces + board.TimesOf(giver).Pieces);
        board.Remove(giver);
        return true;
    }

    private bool Pass(int giver, int taker, RandomSource random)
    {
        var spare = board.TimesOf(giver).Pieces - shop.Lots.Least[board[giver].Job];

        // Other sizes have no price of their own, yet the floor must be told of them.
        if (spare <= 0 || shop.Ties is { ChangePrice: > 0 } || random.Chance(ChanceOfJoining))
            return Join(board, giver, taker);
        var pieces = Math.Min(spare, (long)Math.Pow(spare + 1, random.NextDouble()));
        board.Resize(giver, board.TimesOf(giver).Pieces - pieces);
        board.Resize(taker, board.TimesOf(taker).Pieces + pieces);
        return true;
    }
}
