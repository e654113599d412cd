namespace FpspMm.Problems.Moulding;

/// <summary>Finds the places, gaps and stretches of the accepted steps that moves work on.</summary>
internal sealed class Picker(Shop shop, Layout layout, Guide guide, CriticalChain chain)
{
    private const double ChanceOfCriticalJob = 0.35;
    private const double ChanceOfCriticalJobWhenPadding = 0.55;
    private const double ChanceOfRegrouping = 0.9;
    private const double ChanceOfRegroupingWhenPadding = 0.35;

    /// <summary>A place, often one on the critical chain.</summary>
    public int Any(RandomSource random) =>
        random.Chance(guide.WantsPadding ? ChanceOfCriticalJobWhenPadding : ChanceOfCriticalJob) ? chain.Any(random) : random.Next(shop.JobCount);

    /// <summary>Whether a move regroups maintenance. That minimises it, and so undoes padding.</summary>
    public bool Regroups(RandomSource random) => random.Chance(guide.WantsPadding ? ChanceOfRegroupingWhenPadding : ChanceOfRegrouping);

    public int NearOrAny(int place, double chanceOfNear, RandomSource random) => random.Chance(chanceOfNear) ? Near(place, random) : random.Next(shop.JobCount);

    public int AnyMachine(int job, RandomSource random) => shop.MachinesOf[job][random.Next(shop.MachinesOf[job].Length)];

    public int AnyOn(int resource, RandomSource random) => layout.PlacesOf(resource)[random.Next(layout.PlacesOf(resource).Length)];

    /// <summary>A place at about the same time.</summary>
    public int Near(int place, RandomSource random)
    {
        var (first, last) = (Math.Max(0, place - shop.MachineCount - 2), Math.Min(shop.JobCount - 1, place + shop.MachineCount + 2));
        return first + random.Next(last - first + 1);
    }

    public Stretch At(int place, int count)
    {
        var (machine, rank) = (layout.Steps[place].Machine, layout.RankOnMachine[place]);
        return new Stretch(machine, rank, Math.Min(count, layout.PlacesOf(machine).Length - rank));
    }

    public Stretch GapOn(int machine, int place, RandomSource random) =>
        new(machine, random.Chance(0.5) ? random.Next(layout.PlacesOf(machine).Length + 1) : layout.RankAt(machine, Near(place, random)), 0);

    /// <summary>The jobs between the machine's planned maintenance before a place and the one after it.</summary>
    public Stretch RunAround(int place)
    {
        var machine = layout.Steps[place].Machine;
        var places = layout.PlacesOf(machine);
        int first = layout.RankOnMachine[place], last = first;
        while (first > 0 && (layout.Steps[places[first - 1]].MaintainMachine & Step.After) == 0)
            first--;
        while (last < places.Length - 1 && (layout.Steps[places[last]].MaintainMachine & Step.After) == 0)
            last++;
        return new Stretch(machine, first, last - first + 1);
    }
}
