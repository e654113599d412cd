using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// A row of lots goes to another machine, and may push a row of that one back or on to a third. Each takes the place there that needs
/// least set-up. That suits plants without dates, where a machine's order matters only by its load.
/// </summary>
internal sealed class Trade(Terrain terrain, Board board, Lineup lineup, Scout scout, Prices prices, SoftMakespan makespan) : IMove
{
    // On a long line, only so many places on either side of one are looked at.
    private const int Reach = 16;
    private const int MostTries = 4;
    private const double ChanceOfPushing = 0.8;
    private const double ChanceOfOneLot = 0.7;
    private const int LongestRow = 3;

    private readonly Shop _shop = terrain.Shop;
    private readonly Leg[] _legs = new Leg[3];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(RandomSource random, double limit)
    {
        var legs = _legs.AsSpan(0, DrawLegs(random));
        foreach (ref var leg in legs)
        {
            if (!Weigh(ref leg))
                return false;
        }

        // A further lot seldom shortens a machine's set-ups by much, so most moves fail before their places are sought.
        if (legs.IsEmpty || RiseOf(legs) > limit + prices.Makespan * terrain.MeanWork)
            return false;
        foreach (ref var leg in legs)
            Place(ref leg);
        if (RiseOf(legs) > limit)
            return false;
        Make(legs);
        return true;
    }

    private int DrawLegs(RandomSource random)
    {
        var first = Row(scout.AnyLot(random), random);
        var machine = MachineFor(first, random);
        if (machine == first.Machine)
            return 0;
        _legs[0] = new Leg { Leaving = first };
        _legs[1] = new Leg { Leaving = GapOn(machine, random), Arriving = first };
        if (lineup.CountOn(machine) == 0 || !random.Chance(ChanceOfPushing))
            return 2;
        for (var tries = 0; tries < MostTries; tries++)
        {
            var second = Row(new Stretch(machine, random.Next(lineup.CountOn(machine)), 1), random);
            var target = MachineFor(second, random);
            if (target == machine)
                continue;
            _legs[1].Leaving = second;
            if (target != first.Machine)
            {
                _legs[2] = new Leg { Leaving = GapOn(target, random), Arriving = second };
                return 3;
            }
            _legs[0].Arriving = second;
            break;
        }
        return 2;
    }

    private Stretch Row(Stretch lot, RandomSource random) =>
        random.Chance(ChanceOfOneLot) ? lot : lot with { Count = Math.Min(2 + random.Next(LongestRow - 1), lineup.CountOn(lot.Machine) - lot.First) };

    private Stretch GapOn(int machine, RandomSource random) => new(machine, random.Next(lineup.CountOn(machine) + 1), 0);

    private int MachineFor(Stretch row, RandomSource random) => terrain.FastMachines.Draw(lineup[row.Machine, row.First].Job, random);

    /// <summary>Adds up all but the set-ups around the arriving row; false if that does not fit the machine.</summary>
    private bool Weigh(ref Leg leg)
    {
        var leaving = leg.Leaving;
        var machine = leaving.Machine;
        foreach (ref readonly var entry in lineup[leaving])
        {
            leg.Work -= Cases.Expected(entry.Length - entry.Setup);
            leg.Setup -= Cases.Expected(entry.Setup);
        }
        if (leaving.Count > 0 && leaving.End < lineup.CountOn(machine))
        {
            ref readonly var next = ref lineup[machine, leaving.End];
            leg.Setup += SetupBetween(machine, lineup[machine, leaving.First - 1], next) - Cases.Expected(next.Setup);
        }
        var arriving = lineup[leg.Arriving];
        for (var i = 0; i < arriving.Length; i++)
        {
            var tooling = _shop.ToolingsOf[arriving[i].Job][arriving[i].Choice];
            if (!tooling.Fits(machine))
                return false;
            leg.Work += tooling.DurationOn(machine).Expected;
            leg.Setup += i == 0 ? 0 : SetupBetween(machine, arriving[i - 1], arriving[i]);
        }
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(ref Leg leg)
    {
        if (lineup[leg.Arriving] is not [_, ..] arriving)
            return;
        var leaving = leg.Leaving;
        var machine = leaving.Machine;
        var count = lineup.CountOn(machine);
        var least = double.PositiveInfinity;
        for (var gap = Math.Max(0, leaving.First - Reach); gap <= Math.Min(count, leaving.End + Reach); gap++)
        {
            ref readonly var before = ref lineup[machine, gap - 1];
            gap = gap == leaving.First ? leaving.End : gap;
            var setup = SetupBetween(machine, before, arriving[0]);
            if (gap < count)
                setup += SetupBetween(machine, arriving[^1], lineup[machine, gap]) - SetupBetween(machine, before, lineup[machine, gap]);
            if (setup >= least)
                continue;
            least = setup;
            leg.Previous = before.Lot;
        }
        leg.Setup += least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SetupBetween(int machine, in Entry first, in Entry second) =>
        Cases.Expected(lineup.SetupBetween(machine, first.Mould, first.Family, second.Mould, second.Family));

    private double RiseOf(ReadOnlySpan<Leg> legs)
    {
        var setup = 0.0;
        var growth = 0.0;
        foreach (ref readonly var leg in legs)
        {
            var machine = leg.Leaving.Machine;
            setup += leg.Setup;
            if (prices.WeighsMakespan)
                growth += makespan.Growth(machine, Cases.Expected(lineup[machine, lineup.CountOn(machine) - 1].End) + leg.Work + leg.Setup);
        }
        return prices.SetupTime * setup + (prices.WeighsMakespan ? prices.Makespan * makespan.Rise(growth) : 0);
    }

    private void Make(ReadOnlySpan<Leg> legs)
    {
        foreach (ref readonly var leg in legs)
        {
            foreach (ref readonly var entry in lineup[leg.Leaving])
                board.TakeOut(entry.Lot);
        }
        foreach (ref readonly var leg in legs)
        {
            var previous = leg.Previous;
            foreach (ref readonly var entry in lineup[leg.Arriving])
            {
                board.PutAfter(previous, entry.Lot);
                previous = entry.Lot;
            }
        }
    }

    /// <summary>What one machine gives and gets, and how that changes its load.</summary>
    private struct Leg
    {
        public Stretch Leaving;
        public Stretch Arriving;
        public double Work;
        public double Setup;

        /// <summary>The lot, or the machine's head, that the arriving row is to follow.</summary>
        public int Previous;
    }
}
