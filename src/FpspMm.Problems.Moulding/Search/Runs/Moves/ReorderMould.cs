using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Swaps the ends of a range of a mould's jobs, or rotates it, and then regroups the mould's maintenance.</summary>
internal sealed class ReorderMould(Shop shop, Layout layout, Draft draft, Picker pick) : IMove
{
    private const double ChanceOfOwnMachines = 0.3;

    private readonly Line _line = new(shop, layout);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(RandomSource random, double limit)
    {
        var place = pick.Any(random);
        _line.Begin(layout.Steps[place].Mould);
        _line.Add(layout.PlacesOf(_line.Resource), areMoved: false);
        var rank = layout.RankOnMould[place];
        var other = random.Next(_line.Entries.Length);
        if (rank != other)
            Reorder(_line.Entries[Math.Min(rank, other)..(Math.Max(rank, other) + 1)], random);
        _line.Regroup();
        Write(keepsMachines: random.Chance(ChanceOfOwnMachines));
        return draft.IsChanged;
    }

    private static void Reorder(Span<Line.Entry> range, RandomSource random)
    {
        if (random.Chance(0.5))
        {
            (range[0], range[^1]) = (range[^1], range[0]);
            return;
        }
        var cut = 1 + random.Next(range.Length - 1);
        range[..cut].Reverse();
        range[cut..].Reverse();
        range.Reverse();
    }

    private void Write(bool keepsMachines)
    {
        var places = layout.PlacesOf(_line.Resource);
        for (var i = 0; i < places.Length; i++)
        {
            var slot = layout.Steps[places[i]];
            var step = layout.Steps[_line.Entries[i].Place];
            var takesSlot = !keepsMachines && shop.ToolingOf(step).Fits(slot.Machine);
            if (step.Job != slot.Job)
                draft.Rearrange(places[i], places[i])[0] = takesSlot ? slot with { Job = step.Job } : step;
            if (draft.Steps[places[i]].MaintainMould != _line.FlagsAt(i))
                draft.Edit(places[i]).MaintainMould = _line.FlagsAt(i);
        }
    }
}
