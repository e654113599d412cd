using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// A schedule as a ring of lots for each machine, which a move edits in place and can take back. The first numbers are the
/// resources' own: each heads its ring, and stands for how the resource starts.
/// </summary>
internal sealed class Board
{
    private readonly Shop _shop;
    private readonly int[] _lotCounts;
    private readonly Stack<int> _spare = new(16);
    private readonly List<int> _added = new(16);
    private readonly List<int> _removed = new(16);
    private Lot[] _lots;
    private AlignedArray<LotTimes> _times;
    private (int Id, Lot Old)[] _edits;
    private int _editCount;
    private int _used;
    private Charges _charges;
    private Charges _keptCharges;

    public Board(Shop shop)
    {
        _shop = shop;
        _lotCounts = new int[shop.JobCount];
        _lots = new Lot[shop.ResourceCount + (shop.Lots.AreUsed ? 2 * shop.JobCount + 64 : shop.JobCount)];
        _times = new AlignedArray<LotTimes>(2 * _lots.Length);
        _edits = new (int, Lot)[_lots.Length];
    }

    /// <summary>The sum over all lots.</summary>
    public ref Charges Charges => ref _charges;

    /// <summary>How many lots there are.</summary>
    public int Count => _used - _shop.ResourceCount - _spare.Count - _removed.Count;

    /// <summary>How many more there are than before the move.</summary>
    public int CountChange => _added.Count - _removed.Count;

    /// <summary>Every lot's number is below this.</summary>
    public int Capacity => _lots.Length;

    /// <summary>The lots that the move has touched, each as it was before.</summary>
    public ReadOnlySpan<(int Id, Lot Old)> Edits => _edits.AsSpan(0, _editCount);

    /// <summary>The lots that the move has removed.</summary>
    public ReadOnlySpan<int> Removed => CollectionsMarshal.AsSpan(_removed);

    public ref readonly Lot this[int id] => ref _lots[id];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsHead(int id) => id < _shop.ResourceCount;

    /// <summary>The running lots have the first numbers after the heads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsRunning(int id) => (uint)(id - _shop.ResourceCount) < (uint)_shop.Running.Count;

    /// <summary>Whether the move has changed a running lot, or put something before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool DisturbsRunning()
    {
        foreach (ref readonly var edit in _shop.Running.Count > 0 ? Edits : default)
        {
            if (IsRunning(edit.Id) && _lots[edit.Id].IsStale)
                return true;
        }
        return false;
    }

    public int LotCountOf(int job) => _lotCounts[job];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref LotTimes TimesOf(int id) => ref _times[_lots[id].Slot];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref LotTimes TimesOf(in Lot lot) => ref _times[lot.Slot];

    /// <summary>Leaves only the resources, as they start.</summary>
    public void Clear(OpenClock clock)
    {
        Array.Clear(_lotCounts);
        _spare.Clear();
        _added.Clear();
        _removed.Clear();
        _editCount = 0;
        _used = _shop.ResourceCount;
        _charges = default;
        for (var resource = 0; resource < _shop.ResourceCount; resource++)
        {
            var own = _shop.Resources[resource];
            var age = _shop.WearOf[resource].Exists ? own.Age : default;
            _lots[resource] = Unlinked(resource) with { Machine = resource < _shop.MachineCount ? resource : -1, Mould = -1 };
            TimesOf(resource) = new LotTimes { End = clock.FromWall(own.AvailableFrom), MachineAge = age, MouldAge = age };
        }
        for (var machine = 0; machine < _shop.MachineCount; machine++)
            SetUpAtStart(machine);
    }

    /// <summary>A lot, for changing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Lot Edit(int id)
    {
        ref var lot = ref _lots[id];
        if (!lot.IsEdited)
        {
            _edits[_editCount++] = (id, lot);
            lot.IsEdited = true;
        }
        return ref lot;
    }

    /// <summary>Where an edited lot's new times go. They hold stale values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref LotTimes NewTimesOf(ref Lot lot)
    {
        lot.Slot ^= lot.IsRetimed ? 0 : 1;
        lot.IsRetimed = true;
        return ref _times[lot.Slot];
    }

    /// <summary>A new lot, in no ring yet. References to lots and times are void after it.</summary>
    public int Add(int job, int choice, long wish)
    {
        if (!_spare.TryPop(out var id))
            id = _used++;
        if (id == _lots.Length)
            Grow();
        _lots[id] = Unlinked(id) with { Job = job, Wish = wish, Family = _shop.Rules.Terms[job].Family, Machine = -1 };
        TimesOf(id) = default;
        _lotCounts[job]++;
        _added.Add(id);
        Choose(id, choice);
        return id;
    }

    public void Remove(int id)
    {
        TakeOut(id);
        _lotCounts[_lots[id].Job]--;
        _removed.Add(id);
    }

    public void Choose(int id, int choice)
    {
        ref var lot = ref Edit(id);
        lot.Choice = choice;
        lot.Mould = _shop.EveryToolingOf[lot.Job][choice].Mould;
        lot.IsStale = true;
    }

    public void Resize(int id, long wish)
    {
        ref var lot = ref Edit(id);
        lot.Wish = wish;
        lot.IsStale = true;
    }

    /// <summary>Lets a lot stay on its machine, but take a new turn on its mould and in the pools.</summary>
    public void Requeue(int id, double patience)
    {
        PutAfter(TakeOut(id), id);
        _lots[id].Patience = patience;
    }

    /// <summary>Takes a lot out of its machine's ring, and returns what came before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TakeOut(int id)
    {
        ref var lot = ref Edit(id);
        Link(lot.Previous, lot.Next);
        lot.IsStale = true;
        return lot.Previous;
    }

    /// <summary>Puts a lot after another, or after a machine's head. What was decided for its old place is forgotten.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PutAfter(int previous, int id)
    {
        Link(id, _lots[previous].Next);
        Link(previous, id);
        ref var lot = ref _lots[id];
        lot.Machine = _lots[previous].Machine;
        lot.MachineCare = lot.MouldCare = Care.AsAdvised;
        lot.Patience = 0;
        lot.IsMoved = true;
    }

    public void Keep()
    {
        foreach (var (id, _) in Edits)
        {
            ref var lot = ref _lots[id];
            lot.IsEdited = lot.IsRetimed = lot.IsStale = lot.IsMoved = false;
        }
        _keptCharges = _charges;
        Release(_removed);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        foreach (ref readonly var edit in Edits)
            _lots[edit.Id] = edit.Old;
        foreach (var id in _removed)
            _lotCounts[_lots[id].Job]++;
        foreach (var id in _added)
            _lotCounts[_lots[id].Job]--;
        _charges = _keptCharges;
        Release(_added);
    }

    private static Lot Unlinked(int id) => new() { Previous = id, Next = id, MouldPrevious = id, MouldNext = id, Slot = 2 * id };

    private void SetUpAtStart(int index)
    {
        var machine = _shop.Plant.Machines[index];
        _lots[index].Family = _shop.Rules.Changeovers.FamilyOf(machine.Family);
        if (machine.Mounted is null)
            return;
        var mould = _shop.MouldIndex[machine.Mounted];
        _lots[index].Mould = mould;
        _lots[mould].Machine = index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Link(int previous, int next)
    {
        Edit(previous).Next = next;
        ref var lot = ref Edit(next);
        lot.Previous = previous;
        lot.IsStale = !IsHead(next);
    }

    private void Release(List<int> unused)
    {
        foreach (var id in unused)
            _spare.Push(id);
        _added.Clear();
        _removed.Clear();
        _editCount = 0;
    }

    private void Grow()
    {
        Array.Resize(ref _lots, 2 * _lots.Length);
        Array.Resize(ref _edits, _lots.Length);
        _times = _times.Grown(2 * _lots.Length);
    }
}
