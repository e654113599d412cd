namespace FpspMm.Problems.Moulding;

/// <summary>Takes a change back: a lot that has left its place in the old plan returns behind what came before it there.</summary>
internal sealed class Restore(OldLines old, Lineup lineup, Scout scout, Exchanger exchanger) : IMove
{
    private const int MostTries = 8;

    public bool Try(RandomSource random, double limit)
    {
        for (var tries = 0; tries < MostTries; tries++)
        {
            var lot = lineup.At(lineup.Lots[random.Next(lineup.Lots.Length)]);
            var runs = old.Of(lineup[lot.Machine, lot.First].Job);
            if (runs.IsEmpty)
                continue;
            var gap = GapFor(runs[random.Next(runs.Length)]);
            if (gap.Machine != lot.Machine || gap.First != lot.First)
                return exchanger.Try(scout.Around(lot, random), gap, limit);
        }
        return false;
    }

    private Stretch GapFor(OldRun run)
    {
        var line = old.On(run.Machine);
        for (var rank = run.Rank - 1; rank >= 0; rank--)
        {
            var before = lineup.At(lineup.LastLotOf(line[rank].Job));
            if (before.Machine == run.Machine)
                return new Stretch(run.Machine, before.End, 0);
        }
        return new Stretch(run.Machine, 0, 0);
    }
}
