namespace FpspMm.Problems.Moulding;

/// <summary>Finds the places, gaps and stretches of the accepted steps that moves work on.</summary>
internal sealed class Picker(Shop shop, Layout layout)
{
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

    /// <summary>The gap before the machine's first job that is due later than this one.</summary>
    public Stretch GapByDueDate(int machine, int job)
    {
        var places = layout.PlacesOf(machine);
        var rank = 0;
        while (rank < places.Length && shop.Rules.Terms[layout.Steps[places[rank]].Job].Due <= shop.Rules.Terms[job].Due)
            rank++;
        return new Stretch(machine, rank, 0);
    }

    /// <summary>The jobs around a place that run one after the other with the same mould.</summary>
    public Stretch CampaignAround(int place)
    {
        var step = layout.Steps[place];
        var places = layout.PlacesOf(step.Machine);
        int first = layout.RankOnMachine[place], last = first;
        while (first > 0 && layout.Steps[places[first - 1]].Mould == step.Mould)
            first--;
        while (last < places.Length - 1 && layout.Steps[places[last + 1]].Mould == step.Mould)
            last++;
        return new Stretch(step.Machine, first, last - first + 1);
    }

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
