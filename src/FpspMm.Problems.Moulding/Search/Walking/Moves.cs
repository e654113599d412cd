using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Draws a random move and writes it to the draft.</summary>
internal sealed class Moves(Shop shop, Layout layout, Draft draft, Retimer times, Guide guide, CriticalChain chain)
{
    private const double ChanceOfCriticalJob = 0.35;
    private const double ChanceOfRegrouping = 0.9;
    private const double ChanceOfRegroupingWhenPadding = 0.6;
    private const double ChanceOfFlipInShift = 0.15;

    // A move is drawn from this bag, so the counts are its weights.
    private static readonly Kind[] s_bag =
    [
        .. Times(3, Kind.FlipMachine), .. Times(6, Kind.FlipMould), .. Times(8, Kind.Shift), .. Times(15, Kind.Insert),
        .. Times(18, Kind.Swap), .. Times(20, Kind.SwapNear), .. Times(15, Kind.SwapWithinMould), .. Times(6, Kind.MoveRun),
        .. Times(4, Kind.SwapTails), .. Times(12, Kind.SwapStretches), .. Times(1, Kind.RegroupMould), .. Times(12, Kind.ReorderMould),
    ];

    private readonly Exchange _exchange = new(shop, layout, draft, times, guide);
    private readonly MouldMoves _moulds = new(shop, layout, draft);

    private enum Kind : byte
    {
        FlipMachine, FlipMould, Shift, Insert, Swap, SwapNear, SwapWithinMould, MoveRun, SwapTails, SwapStretches, RegroupMould, ReorderMould,
    }

    /// <summary>False if the move that was drawn is impossible, changes nothing, or is forecast to cost more than the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(RandomSource random, double limit)
    {
        var place = random.Chance(ChanceOfCriticalJob) ? chain.Any(random) : random.Next(shop.JobCount);
        var step = layout.Steps[place];
        // Regrouping minimises maintenance, so it undoes padding.
        var regroups = random.Chance(guide.WantsPadding ? ChanceOfRegroupingWhenPadding : ChanceOfRegrouping);
        switch (s_bag[random.Next(s_bag.Length)])
        {
            case Kind.FlipMachine:
                return Flip(step.Machine, layout.RankOnMachine[place], random);
            case Kind.FlipMould:
                return Flip(step.Mould, layout.RankOnMould[place], random);
            case Kind.Shift:
                return Shift(place, random);
            case Kind.Insert:
                return Exchange(At(place, 1), GapOn(AnyMachine(step.Job, random), place, random));
            case Kind.Swap:
                return Exchange(At(place, 1), At(random.Next(shop.JobCount), 1));
            case Kind.SwapNear:
                return Exchange(At(place, 1), At(Near(place, random), 1));
            case Kind.SwapWithinMould:
                var other = AnyOn(step.Mould, random);
                return regroups && random.Chance(0.5) ? Exchange(At(place, 1), At(other, 1)) : _moulds.Swap(place, other);
            case Kind.MoveRun:
                var run = RunAround(random.Chance(0.5) ? Near(place, random) : AnyOn(step.Machine, random));
                return Exchange(RunAround(place), random.Chance(0.3) ? run with { Count = 0 } : run);
            case Kind.SwapTails:
                return Exchange(At(place, shop.JobCount), At(Near(place, random), shop.JobCount));
            case Kind.SwapStretches:
                return Exchange(At(place, 2 + random.Next(2)), At(random.Chance(0.5) ? Near(place, random) : random.Next(shop.JobCount), random.Next(3)));
            case Kind.RegroupMould:
                return _moulds.Regroup(step.Mould);
            default:
                return _moulds.Reorder(place, random);
        }

        bool Exchange(Stretch a, Stretch b) => _exchange.Try(a, b, regroups, limit, random);
    }

    private static IEnumerable<Kind> Times(int count, Kind kind) => Enumerable.Repeat(kind, count);

    /// <summary>Adds or drops a maintenance, and often does the same beside it, which moves one.</summary>
    private bool Flip(int resource, int rank, RandomSource random)
    {
        var places = layout.PlacesOf(resource);
        if (!shop.WearOf[resource].Exists || rank == places.Length - 1)
            return false;
        Toggle(places[rank]);
        if (random.Chance(0.4) && rank + 2 * random.Next(2) - 1 is var beside and >= 0)
            Toggle(places[beside]);
        return true;

        void Toggle(int place) => (resource < shop.MachineCount ? ref draft.Edit(place).MaintainMachine : ref draft.Edit(place).MaintainMould) ^= 1;
    }

    /// <summary>Moves a job in the dispatch order, perhaps to another machine. With the flips, this alone reaches every schedule.</summary>
    private bool Shift(int place, RandomSource random)
    {
        var step = layout.Steps[place];
        if (random.Chance(0.4))
            step.Machine = (ushort)AnyMachine(step.Job, random);
        if (random.Chance(ChanceOfFlipInShift))
            step.MaintainMould ^= 1;
        if (random.Chance(ChanceOfFlipInShift))
            step.MaintainMachine ^= 1;
        draft.Shift(place, random.Chance(0.7) ? Near(place, random) : random.Next(shop.JobCount), step);
        return true;
    }

    private int AnyMachine(int job, RandomSource random) => shop.MachinesOf[job][random.Next(shop.MachinesOf[job].Length)];

    private int AnyOn(int resource, RandomSource random) => layout.PlacesOf(resource)[random.Next(layout.PlacesOf(resource).Length)];

    /// <summary>A place at about the same time.</summary>
    private int Near(int place, RandomSource random)
    {
        var (first, last) = (Math.Max(0, place - shop.MachineCount - 2), Math.Min(shop.JobCount - 1, place + shop.MachineCount + 2));
        return first + random.Next(last - first + 1);
    }

    private Stretch At(int place, int count)
    {
        var (machine, rank) = (layout.Steps[place].Machine, layout.RankOnMachine[place]);
        return new Stretch(machine, rank, Math.Min(count, layout.PlacesOf(machine).Length - rank));
    }

    private Stretch GapOn(int machine, int place, RandomSource random) =>
        new(machine, random.Chance(0.5) ? random.Next(layout.PlacesOf(machine).Length + 1) : layout.RankAt(machine, Near(place, random)), 0);

    /// <summary>The jobs between the machine's planned maintenance before a place and the one after it.</summary>
    private Stretch RunAround(int place)
    {
        var machine = layout.Steps[place].Machine;
        var places = layout.PlacesOf(machine);
        int first = layout.RankOnMachine[place], last = first;
        while (first > 0 && layout.Steps[places[first - 1]].MaintainMachine == 0)
            first--;
        while (last < places.Length - 1 && layout.Steps[places[last]].MaintainMachine == 0)
            last++;
        return new Stretch(machine, first, last - first + 1);
    }
}
