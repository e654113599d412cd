using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Draws the lots, stretches and gaps of a <see cref="Lineup"/> that moves work on.</summary>
internal sealed class Scout(Terrain terrain, Lineup lineup, Prices prices, SoftMakespan makespan)
{
    /// <summary>The most lots that follow the first in a row that is drawn, where set-ups bind lots together.</summary>
    public const int LongRow = 12;

    private const int ShortRow = 3;
    private const int DrawsPerMachine = 100;
    private const double ChanceOfLastMachine = 0.1;
    private const double ChanceOfCriticalChain = 0.6;
    private const double ChanceOfOneLot = 0.6;
    private const double ChanceOfOneLotWithSetups = 0.45;
    private const double ChanceOfCampaign = 0.3;
    private const double ChanceOfOwnMachine = 0.3;
    private const double ChanceOfAnyMachine = 0.1;
    private const double ChanceOfSameTime = 0.6;

    private readonly bool _hasMountings = Array.Exists(terrain.Shop.Rules.SetupTimes, time => time.Worst > 0) || terrain.Shop.Lots.AreUsed;
    private readonly bool _hasSetups = terrain.Shop.Rules.HasSetups;
    private readonly StepChains? _chains = terrain.Shop.LaterSteps is { } steps ? new StepChains(steps, terrain.Shop.Exempt, lineup) : null;
    private int _machine;
    private int _drawsLeft;

    /// <summary>Whether the order on a machine can change any objective.</summary>
    public bool OrdersMatter { get; } = terrain.Shop.Rules.HasSetups || terrain.Shop.Rules.HasDueDates || terrain.Shop.Rules.HasReleases
        || terrain.SharesMoulds || terrain.HasWear || terrain.NeedsDispatching || !terrain.Shop.Rules.Searched.IsEmpty;

    /// <summary>One lot: any, or for the makespan often one of the last machine or of the steps that lead to its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Stretch AnyLot(RandomSource random)
    {
        if (_chains is not null && prices.WeighsMakespan && random.Chance(ChanceOfCriticalChain))
            return _chains.AnyLeadingTo(new Stretch(makespan.Last, lineup.CountOn(makespan.Last) - 1, 1), random);
        if (prices.WeighsMakespan && random.Chance(ChanceOfLastMachine))
            return new Stretch(makespan.Last, random.Next(lineup.CountOn(makespan.Last)), 1);

        // Staying with a machine for a while keeps its lots in the processor's cache.
        if (--_drawsLeft < 0 || lineup.CountOn(_machine) == 0)
        {
            _machine = lineup.At(lineup.Lots[random.Next(lineup.Lots.Length)]).Machine;
            _drawsLeft = DrawsPerMachine;
        }
        return new Stretch(_machine, random.Next(lineup.CountOn(_machine)), 1);
    }

    /// <summary>Forgets the walk before, so that this one repeats.</summary>
    public void Begin() => _drawsLeft = 0;

    /// <summary>A lot alone, its whole campaign, or a row of some length that starts with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Stretch Around(Stretch lot, RandomSource random)
    {
        var kind = random.NextDouble();
        if (kind < (_hasSetups ? ChanceOfOneLotWithSetups : ChanceOfOneLot))
            return lot;
        if (_hasMountings && kind < ChanceOfOneLotWithSetups + ChanceOfCampaign)
            return CampaignAround(lot);
        var longest = lineup.CountOn(lot.Machine) - lot.First;
        return lot with { Count = Math.Min(longest, 1 + Distance(_hasSetups ? LongRow : ShortRow, random)) };
    }

    /// <summary>The lots around this one that run one after the other with the same mould.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Stretch CampaignAround(Stretch lot)
    {
        var mould = lineup[lot.Machine, lot.First].Mould;
        var first = lot.First;
        var end = lot.End;
        while (first > 0 && lineup[lot.Machine, first - 1].Mould == mould)
            first--;
        while (end < lineup.CountOn(lot.Machine) && lineup[lot.Machine, end].Mould == mould)
            end++;
        return new Stretch(lot.Machine, first, end - first);
    }

    /// <summary>A machine for a stretch's first job: its own, a fast one, or any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MachineFor(Stretch stretch, RandomSource random)
    {
        var job = lineup[stretch.Machine, stretch.First].Job;
        var kind = random.NextDouble();
        if (OrdersMatter && kind < ChanceOfOwnMachine)
            return stretch.Machine;
        return kind < 1 - ChanceOfAnyMachine ? terrain.FastMachines.Draw(job, random) : terrain.FastMachines.Any(job, random);
    }

    /// <summary>A rank on a machine from 0 to its count: mostly near the stretch in time, but any can come.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RankNear(Stretch stretch, int machine, RandomSource random)
    {
        var count = lineup.CountOn(machine);
        if (!OrdersMatter)
            return random.Next(count + 1);
        var isLater = random.Chance(0.5);
        if (machine == stretch.Machine)
            return isLater ? stretch.End + Distance(count - stretch.End, random) : stretch.First - Distance(stretch.First, random);
        var before = _chains?.LastBefore(stretch) ?? stretch with { First = stretch.First - 1 };
        var rank = lineup.RankAt(machine, lineup[before.Machine, before.First].LikelyEnd);
        if (random.Chance(ChanceOfSameTime))
            return Math.Min(count, isLater ? rank + 1 : rank);
        return isLater ? rank + Distance(count - rank, random) : rank - Distance(rank, random);
    }

    /// <summary>From 1 to the most, each doubling about as likely as the next; 0 if the most is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Distance(int most, RandomSource random)
    {
        if (most <= 1)
            return most;
        var reach = Math.Min(most, 2 << random.Next(int.Log2(most - 1) + 1));
        return 1 + random.Next(reach);
    }
}
