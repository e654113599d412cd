using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FpspMm.Problems.Moulding;

/// <summary>When a resource is next free, and its age then.</summary>
internal struct ResourceState
{
    public FuzzyNumber Free;
    public FuzzyNumber Age;
}

/// <summary>What only a machine has.</summary>
internal struct MachineState
{
    /// <summary>The end of its latest job.</summary>
    public FuzzyNumber End;
}

/// <summary>Everything that the steps so far leave behind, in one block that is quick to copy.</summary>
internal readonly ref struct FloorState
{
    private readonly Span<byte> _bytes;

    /// <summary>Views a buffer of <see cref="SizeFor"/> bytes as a state, as it is.</summary>
    public FloorState(Shop shop, Span<byte> bytes)
    {
        var resourceBytes = shop.ResourceCount * Unsafe.SizeOf<ResourceState>();
        _bytes = bytes;
        Resources = MemoryMarshal.Cast<byte, ResourceState>(bytes[..resourceBytes]);
        Machines = MemoryMarshal.Cast<byte, MachineState>(bytes[resourceBytes..]);
    }

    public Span<ResourceState> Resources { get; }

    public Span<MachineState> Machines { get; }

    public Totals Totals
    {
        get
        {
            FuzzyNumber makespan = default;
            foreach (ref var machine in Machines)
                makespan = FuzzyNumber.Max(makespan, machine.End);
            return new Totals(makespan);
        }
    }

    public static int SizeFor(Shop shop) => shop.ResourceCount * Unsafe.SizeOf<ResourceState>() + shop.MachineCount * Unsafe.SizeOf<MachineState>();

    /// <summary>The state at time zero, in this thread's scratch buffer.</summary>
    public static FloorState Borrow(Shop shop)
    {
        var state = new FloorState(shop, Scratch<byte>.Take(SizeFor(shop)));
        state.Reset();
        return state;
    }

    public void Reset() => _bytes.Clear();

    public void CopyFrom(FloorState other) => other._bytes.CopyTo(_bytes);
}
