using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>A walker's accepted steps, indexed by resource. A place is an index into the dispatch order.</summary>
internal sealed class Layout(Shop shop)
{
    // Every place twice, grouped by resource: once under its machine and once under its mould.
    private readonly int[] _places = new int[2 * shop.JobCount];
    private readonly int[] _groupEnds = new int[shop.ResourceCount + 1];

    public Step[] Steps { get; } = new Step[shop.JobCount];

    /// <summary>For each place, how many earlier steps use its machine.</summary>
    public int[] RankOnMachine { get; } = new int[shop.JobCount];

    /// <summary>For each place, how many earlier steps use its mould.</summary>
    public int[] RankOnMould { get; } = new int[shop.JobCount];

    /// <summary>The places that use a resource, ascending.</summary>
    public ReadOnlySpan<int> PlacesOf(int resource) => _places.AsSpan(_groupEnds[resource].._groupEnds[resource + 1]);

    /// <summary>How many of a resource's steps come before a place.</summary>
    public int RankAt(int resource, int place) => PlacesOf(resource).BinarySearch(place) is var found && found < 0 ? ~found : found;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Index()
    {
        var (steps, ends, places, onMachine, onMould) = (Steps, _groupEnds, _places, RankOnMachine, RankOnMould);
        Array.Clear(ends);
        for (var place = 0; place < steps.Length; place++)
            (onMachine[place], onMould[place]) = (ends[steps[place].Machine + 1]++, ends[steps[place].Mould + 1]++);
        for (var resource = 1; resource < ends.Length; resource++)
            ends[resource] += ends[resource - 1];
        for (var place = 0; place < steps.Length; place++)
            places[ends[steps[place].Machine] + onMachine[place]] = places[ends[steps[place].Mould] + onMould[place]] = place;
    }
}
