using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Times a draft from its first change, by keeping the floor's state at every so many places of the accepted steps.</summary>
internal sealed class Retimer
{
    private readonly Shop _shop;
    private readonly int _stride;
    private readonly int _stateSize;

    // The working state, then the saved ones.
    private readonly AlignedArray<byte> _states;

    public Retimer(Shop shop)
    {
        // Copying a state costs about as much as timing a step for every few resources.
        (_shop, _stride, _stateSize) = (shop, 4 + shop.ResourceCount / 4, shop.StartingState.Length);
        _states = new AlignedArray<byte>(_stateSize * (2 + shop.JobCount / _stride));
        FloorState.StartIn(shop, _states.Span.Slice(_stateSize, _stateSize));
        Starts = new double[shop.JobCount];
        WaitsForMould = new bool[shop.JobCount];
    }

    /// <summary>The state after the last steps that were timed.</summary>
    public FloorState State => new(_shop, _states.Span[.._stateSize]);

    /// <summary>For each accepted place, its likely start.</summary>
    public double[] Starts { get; }

    /// <summary>For each accepted place, whether its mould was free later than its machine.</summary>
    public bool[] WaitsForMould { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FloorState Try(ReadOnlySpan<Step> steps, int firstChange)
    {
        var block = firstChange / _stride;
        var floor = State;
        floor.CopyFrom(Saved(block));
        new Floor(_shop, floor).Play(steps[(block * _stride)..]);
        return floor;
    }

    /// <summary>Times accepted steps, and notes what later drafts and moves need.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Record(ReadOnlySpan<Step> steps, int firstChange)
    {
        var state = State;
        var floor = new Floor(_shop, state);
        state.CopyFrom(Saved(firstChange / _stride));
        for (var block = firstChange / _stride; block * _stride < steps.Length; block++)
        {
            Saved(block).CopyFrom(state);
            var (first, length) = (block * _stride, Math.Min(_stride, steps.Length - block * _stride));
            floor.Play(steps.Slice(first, length), new StartLog(Starts, WaitsForMould, first));
        }
    }

    private FloorState Saved(int block) => new(_shop, _states.Span.Slice((1 + block) * _stateSize, _stateSize));

    private readonly struct StartLog(double[] starts, bool[] waitsForMould, int first) : IStartLog
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Note(int index, FuzzyNumber machineFree, FuzzyNumber mouldFree, FuzzyNumber start) =>
            (starts[first + index], waitsForMould[first + index]) = (start.Likely, mouldFree.Likely > machineFree.Likely);
    }
}
