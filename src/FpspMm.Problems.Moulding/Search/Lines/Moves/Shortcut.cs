using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// Moves a lot, mostly of the critical path, to the place on a machine where the longest chain through it is shortest (Mastrolilli and
/// Gambardella 2000). That chain is estimated from the ends before it and the tails behind it, so a hopeless move is never timed.
/// </summary>
internal sealed class Shortcut(Terrain terrain, LaterSteps steps, Lineup lineup, Scout scout, Prices prices, Exchanger exchanger) : IMove
{
    // In mean job lengths. It tells apart places that are estimated alike.
    private const double Noise = 0.3;

    private readonly Tails _tails = new(steps, lineup);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(RandomSource random, double limit)
    {
        if (!prices.WeighsMakespan)
            return false;
        _tails.Update();
        var lot = scout.AnyLot(random);
        ref readonly var entry = ref lineup[lot.Machine, lot.First];
        var machine = scout.MachineFor(lot, random);
        var toolings = terrain.Shop.ToolingsOf[entry.Job];
        var choice = Toolings.Choose(toolings, entry.Choice, machine, lastMould: -1, nextMould: -1);
        if (choice < 0)
            return false;
        var length = toolings[choice].DurationOn(machine).Expected;
        var (gap, chain) = BestGap(lot, machine, random);
        var isHopeful = gap >= 0 && prices.Makespan * (chain + length - _tails.Makespan) <= limit;
        return isHopeful && exchanger.Try(lot, new Stretch(machine, gap, 0), double.PositiveInfinity);
    }

    /// <summary>A rank, and the work before and behind it there; -1 if there is no other place.</summary>
    private (int Gap, double Chain) BestGap(Stretch lot, int machine, RandomSource random)
    {
        ref readonly var entry = ref lineup[lot.Machine, lot.First];
        var ready = Cases.Expected(entry.Ready);
        var tail = _tails.After(entry.Job);
        var isOwn = machine == lot.Machine;

        // On its own machine, the lots that it passes gain up to its length.
        var gain = isOwn ? Cases.Expected(entry.Length) : 0;
        var best = (Gap: -1, Chain: 0.0);
        var least = double.PositiveInfinity;
        for (var gap = Math.Max(0, lineup.RankAt(machine, ready) - 1); gap <= lineup.CountOn(machine); gap++)
        {
            if (isOwn && (gap == lot.First || gap == lot.End))
                continue;
            var before = Cases.Expected(lineup[machine, gap - 1].End) - (gap > lot.First ? gain : 0);
            var behind = _tails.At(machine, gap) - (gap < lot.First ? gain : 0);
            var chain = Math.Max(ready, before) + Math.Max(tail, behind);
            var rating = chain + Noise * terrain.MeanWork * random.NextDouble();
            if (rating < least)
            {
                least = rating;
                best = (gap, chain);
            }

            // Any later place only starts later.
            if (behind <= tail)
                break;
        }
        return best;
    }
}
