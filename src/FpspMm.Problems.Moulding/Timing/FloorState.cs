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

/// <summary>What the plant rules need of a resource. A mould is mounted while it and a machine are each other's partner.</summary>
internal struct Mounting
{
    /// <summary>One more than the partner's number, so that 0 is none.</summary>
    public int Partner;
    public int Family;
    public bool HasWorked;

    /// <summary>Whether a maintenance is due that has yet to take its turn in a pool.</summary>
    public bool AwaitsMaintenance;
}

/// <summary>Everything that the steps so far leave behind, in one block that is quick to copy.</summary>
internal readonly ref struct FloorState
{
    private const int CacheLine = 64;

    private readonly Shop _shop;
    private readonly Span<byte> _bytes;
    private readonly int _machinesAt;
    private readonly int _sharesAt;
    private readonly int _jobEndsAt;
    private readonly int _sumsAt;

    /// <summary>Views a buffer as long as <see cref="Shop.StartingState"/> as a state, as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FloorState(Shop shop, Span<byte> bytes)
    {
        _shop = shop;
        _bytes = bytes;
        _machinesAt = shop.ResourceCount * Unsafe.SizeOf<ResourceState>();
        _sharesAt = _machinesAt + shop.MachineCount * Unsafe.SizeOf<MachineState>();
        _jobEndsAt = _sharesAt + shop.Pools.ShareCount * Unsafe.SizeOf<FuzzyNumber>();
        _sumsAt = _jobEndsAt + (shop.Lots.AreUsed || shop.LaterSteps is not null ? shop.JobCount * Unsafe.SizeOf<FuzzyNumber>() : 0);
    }

    public Span<ResourceState> Resources => MemoryMarshal.Cast<byte, ResourceState>(_bytes[.._machinesAt]);

    public Span<MachineState> Machines => MemoryMarshal.Cast<byte, MachineState>(_bytes[_machinesAt.._sharesAt]);

    /// <summary>When each share of the <see cref="Pools"/> is next free.</summary>
    public Span<FuzzyNumber> Shares => MemoryMarshal.Cast<byte, FuzzyNumber>(_bytes[_sharesAt.._jobEndsAt]);

    /// <summary>The end of each job's latest lot. Without lots or later steps it is empty, and a job counts in the sums as soon as it is played.</summary>
    public Span<FuzzyNumber> JobEnds => MemoryMarshal.Cast<byte, FuzzyNumber>(_bytes[_jobEndsAt.._sumsAt]);

    public ref Charges Sums => ref Unsafe.As<byte, Charges>(ref _bytes[_sumsAt]);

    public Span<Mounting> Mountings => MemoryMarshal.Cast<byte, Mounting>(_bytes[(_sumsAt + Unsafe.SizeOf<Charges>())..]);

    public Totals Totals
    {
        get
        {
            FuzzyNumber makespan = default;
            foreach (ref var machine in Machines)
                makespan = FuzzyNumber.Max(makespan, machine.End);
            var sums = Sums;
            var ends = JobEnds;
            for (var job = 0; job < ends.Length; job++)
                _shop.Rules.ChargeEnd(job, ends[job], countsMisses: true, ref sums);
            return new Totals(makespan, sums);
        }
    }

    /// <summary>The state before any job, with the maintenance done that is forced from the start.</summary>
    public static byte[] AtTimeZero(Shop shop)
    {
        var size = new FloorState(shop, [])._sumsAt + Unsafe.SizeOf<Charges>() + shop.ResourceCount * Unsafe.SizeOf<Mounting>();
        var bytes = new byte[(size + CacheLine - 1) / CacheLine * CacheLine];
        var state = new FloorState(shop, bytes);
        shop.Pools.AtStart.CopyTo(state.Shares);
        for (var resource = 0; resource < shop.ResourceCount; resource++)
        {
            var own = shop.Resources[resource];
            state.Resources[resource] = new ResourceState { Free = own.AvailableFrom, Age = shop.WearOf[resource].Exists ? own.Age : default };
            if (own is not Machine machine)
                continue;
            state.Mountings[resource].Family = shop.Rules.Changeovers.FamilyOf(machine.Family);
            if (machine.Mounted is not null && shop.MouldIndex[machine.Mounted] is var mould)
                (state.Mountings[resource].Partner, state.Mountings[mould].Partner) = (mould + 1, resource + 1);
        }
        foreach (var resource in shop.AgedResources)
            new Floor(shop, state).Maintain(resource, isPlanned: false);
        return bytes;
    }

    /// <summary>The state at time zero, in this thread's scratch buffer.</summary>
    public static FloorState Borrow(Shop shop) => StartIn(shop, Scratch<byte>.Take(shop.StartingState.Length));

    public static FloorState StartIn(Shop shop, Span<byte> bytes)
    {
        shop.StartingState.CopyTo(bytes);
        return new FloorState(shop, bytes);
    }

    public void CopyFrom(FloorState other) => other._bytes.CopyTo(_bytes);
}
