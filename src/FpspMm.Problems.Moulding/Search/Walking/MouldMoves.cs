namespace FpspMm.Problems.Moulding;

/// <summary>Moves within one mould's jobs. They keep the places at which the mould works, so they make few new clashes.</summary>
internal sealed class MouldMoves(Shop shop, Layout layout, Draft draft)
{
    private const double ChanceOfOwnMachines = 0.3;

    private readonly Line _line = new(shop, layout);

    /// <summary>Two jobs of a mould change places; the maintenance stays where it was.</summary>
    public bool Swap(int place, int other)
    {
        if (place == other)
            return false;
        Step a = layout.Steps[place], b = layout.Steps[other];
        draft.Rearrange(place, place)[0] = a with { Job = b.Job, Machine = shop.ToolingOf(b).Fits(a.Machine) ? a.Machine : b.Machine };
        draft.Rearrange(other, other)[0] = b with { Job = a.Job, Machine = shop.ToolingOf(a).Fits(b.Machine) ? b.Machine : a.Machine };
        return true;
    }

    /// <summary>Makes a job with another of its moulds, on the same machine if that mould fits it.</summary>
    public bool ChangeMould(int place, RandomSource random)
    {
        var step = layout.Steps[place];
        var tooling = shop.ToolingsOf[step.Job][random.Next(shop.ToolingsOf[step.Job].Length)];
        if (tooling.Mould == step.Mould)
            return false;
        var machine = tooling.Fits(step.Machine) && random.Chance(0.7) ? step.Machine : tooling.Machines[random.Next(tooling.Machines.Length)];
        draft.Rearrange(place, place)[0] = step with { Machine = (ushort)machine, Mould = (ushort)tooling.Mould };
        return true;
    }

    public bool Regroup(int mould)
    {
        LineUp(mould);
        return RegroupAndWrite(keepsMachines: true);
    }

    /// <summary>Swaps the ends of a range of the mould's jobs, or rotates it, and then regroups the mould's maintenance.</summary>
    public bool Reorder(int place, RandomSource random)
    {
        var entries = LineUp(layout.Steps[place].Mould);
        int rank = layout.RankOnMould[place], other = random.Next(entries.Length);
        if (rank == other)
            return false;
        var range = entries[Math.Min(rank, other)..(Math.Max(rank, other) + 1)];
        if (random.Chance(0.5))
        {
            (range[0], range[^1]) = (range[^1], range[0]);
        }
        else
        {
            var cut = 1 + random.Next(range.Length - 1);
            range[..cut].Reverse();
            range[cut..].Reverse();
            range.Reverse();
        }
        return RegroupAndWrite(random.Chance(ChanceOfOwnMachines));
    }

    private Span<Line.Entry> LineUp(int mould)
    {
        _line.Begin(mould);
        _line.Add(layout.PlacesOf(mould), areMoved: false);
        return _line.Entries;
    }

    private bool RegroupAndWrite(bool keepsMachines)
    {
        _line.Regroup();
        var places = layout.PlacesOf(_line.Resource);
        for (var i = 0; i < places.Length; i++)
        {
            var (place, entry) = (places[i], _line.Entries[i]);
            Step slot = layout.Steps[place], step = layout.Steps[entry.Place];
            if (entry.Place != place)
                draft.Rearrange(place, place)[0] = !keepsMachines && shop.ToolingOf(step).Fits(slot.Machine) ? slot with { Job = step.Job } : step;
            if (draft.Steps[place].MaintainMould != _line.FlagsAt(i))
                draft.Edit(place).MaintainMould = _line.FlagsAt(i);
        }
        return draft.IsChanged;
    }
}
