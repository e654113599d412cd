using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FpspMm.Problems.Moulding;

/// <summary>The accepted lots of each machine in a row, from which moves are drawn and forecast. A rank is a place in that row.</summary>
internal sealed class Lineup
{
    private readonly Terrain _terrain;
    private readonly Board _board;
    private readonly Changeovers _changeovers;
    private readonly FuzzyNumber[] _mountingTimes;

    // Each row starts with its machine's head.
    private readonly AlignedArray<Entry>[] _rows;

    // For each rank, the sums over the lots before it.
    private readonly AlignedArray<RowSums>[] _sums;
    private readonly int[] _counts;
    private readonly (int First, int Last)[] _changed;
    private readonly List<int> _changedMachines;
    private readonly int[] _lastLotOf;
    private readonly List<int> _lots;
    private (int Machine, int Rank, int EarlierLot)[] _places;

    public Lineup(Terrain terrain, Board board)
    {
        var shop = terrain.Shop;
        _terrain = terrain;
        _board = board;
        _changeovers = shop.Rules.Changeovers;
        _mountingTimes = shop.Rules.SetupTimes;
        var roomy = Math.Min(board.Capacity - shop.ResourceCount, 3 * shop.JobCount / shop.MachineCount + 64) + 1;
        _rows = [.. Enumerable.Range(0, shop.MachineCount).Select(_ => new AlignedArray<Entry>(roomy))];
        _sums = Array.ConvertAll(_rows, _ => new AlignedArray<RowSums>(roomy));
        _counts = new int[shop.MachineCount];
        _changed = [.. Enumerable.Repeat((int.MaxValue, -1), shop.MachineCount)];
        _changedMachines = new List<int>(shop.MachineCount);
        _lastLotOf = new int[shop.JobCount];
        _lots = new List<int>(board.Capacity);
        _places = new (int, int, int)[board.Capacity];
    }

    /// <summary>Rises with each <see cref="Rebuild"/>.</summary>
    public long Version { get; private set; }

    public ReadOnlySpan<int> Lots => CollectionsMarshal.AsSpan(_lots);

    public ReadOnlySpan<Entry> this[Stretch stretch]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _rows[stretch.Machine].Span.Slice(1 + stretch.First, stretch.Count);
    }

    /// <summary>Rank -1 is the machine's head.</summary>
    public ref readonly Entry this[int machine, int rank]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _rows[machine][1 + rank];
    }

    public int CountOn(int machine) => _counts[machine];

    /// <summary>A lot alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Stretch At(int lot) => new(_places[lot].Machine, _places[lot].Rank, 1);

    public int LastLotOf(int job) => _lastLotOf[job];

    /// <summary>The lot of the same job that is dispatched before this one; -1 if it is the first.</summary>
    public int LotBefore(int lot) => _places[lot].EarlierLot;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowSums SumsOver(Stretch stretch)
    {
        var sums = _sums[stretch.Machine].Span;
        ref var before = ref sums[stretch.First];
        ref var with = ref sums[stretch.End];
        return new RowSums { LateWeight = with.LateWeight - before.LateWeight, Waiting = with.Waiting - before.Waiting };
    }

    /// <summary>How many of a machine's lots have likely ended by a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RankAt(int machine, double time)
    {
        var row = _rows[machine].Span;
        var rank = 0;
        for (var length = _counts[machine] + 1; length > 1; length -= length >> 1)
            rank += row[rank + (length >> 1)].LikelyEnd <= time ? length >> 1 : 0;
        return rank;
    }

    /// <summary>The set-up on a machine from one mould and family to another, if the first mould has stayed on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> SetupBetween(int machine, int lastMould, int lastFamily, int mould, int family)
    {
        var changeover = _changeovers.Between(machine, lastFamily, family);
        return Cases.Of(lastMould == mould ? changeover : changeover + _mountingTimes[mould]);
    }

    /// <summary>Takes up all of the board, whose lots are dispatched in this order.</summary>
    public void Rebuild(ReadOnlySpan<int> order)
    {
        if (_places.Length < _board.Capacity)
            Array.Resize(ref _places, _board.Capacity);
        Version++;
        _lots.Clear();
        _lots.AddRange(order);
        Array.Fill(_lastLotOf, -1);
        foreach (var id in order)
        {
            _places[id].EarlierLot = _lastLotOf[_board[id].Job];
            _lastLotOf[_board[id].Job] = id;
        }
        for (var machine = 0; machine < _rows.Length; machine++)
        {
            ref readonly var head = ref _board[machine];
            var free = _board.TimesOf(head).End;
            _rows[machine][0] = new Entry { Lot = machine, Mould = head.Mould, Family = head.Family, End = Cases.Of(free), LikelyEnd = free.Likely };
            Rewrite(machine, 0, int.MaxValue);
        }
    }

    /// <summary>Takes up the board's edits, which have added and removed no lot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Refresh()
    {
        foreach (ref readonly var edit in _board.Edits)
        {
            if (!_board.IsHead(edit.Id))
                MarkChanged(_places[edit.Id].Machine, _places[edit.Id].Rank);
            else if (edit.Id < _rows.Length && edit.Old.Next != _board[edit.Id].Next)
                MarkChanged(edit.Id, 0);
        }
        foreach (var machine in _changedMachines)
        {
            Rewrite(machine, _changed[machine].First, _changed[machine].Last);
            _changed[machine] = (int.MaxValue, -1);
        }
        _changedMachines.Clear();
    }

    private void Lengthen(int machine)
    {
        _rows[machine] = _rows[machine].Grown(2 * _rows[machine].Length);
        _sums[machine] = _sums[machine].Grown(_rows[machine].Length);
    }

    private void MarkChanged(int machine, int rank)
    {
        ref var range = ref _changed[machine];
        if (range.Last < 0)
            _changedMachines.Add(machine);
        range = (Math.Min(range.First, rank), Math.Max(range.Last, rank));
    }

    /// <summary>Writes a row from a rank on, until past the last change it finds a lot where it was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rewrite(int machine, int first, int last)
    {
        var rank = first;
        for (var id = _board[this[machine, rank - 1].Lot].Next; !_board.IsHead(id); id = _board[id].Next)
        {
            if (rank > last && rank < _counts[machine] && this[machine, rank].Lot == id)
            {
                SumUp(machine, first, unchangedFrom: rank);
                return;
            }
            if (rank + 1 == _rows[machine].Length)
                Lengthen(machine);
            Describe(id, this[machine, rank - 1], ref _rows[machine][1 + rank]);
            _places[id].Machine = machine;
            _places[id].Rank = rank++;
        }
        _counts[machine] = rank;
        SumUp(machine, first, unchangedFrom: rank);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumUp(int machine, int first, int unchangedFrom)
    {
        var row = _rows[machine].Span;
        var sums = _sums[machine].Span[..(_counts[machine] + 1)];
        var old = sums[unchangedFrom];
        for (var rank = first; rank < unchangedFrom; rank++)
        {
            ref var entry = ref row[1 + rank];
            var lateWeight = Lateness.Slope(entry.End, entry.Due, entry.Weight);
            sums[rank + 1].LateWeight = sums[rank].LateWeight + lateWeight;
            sums[rank + 1].Waiting = sums[rank].Waiting + Cases.Max(entry.Ready - row[rank].End, default);
        }
        var moreWeight = sums[unchangedFrom].LateWeight - old.LateWeight;
        var moreWaiting = sums[unchangedFrom].Waiting - old.Waiting;
        if (moreWeight == default && moreWaiting == default)
            return;
        foreach (ref var later in sums[(unchangedFrom + 1)..])
        {
            later.LateWeight += moreWeight;
            later.Waiting += moreWaiting;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Describe(int id, in Entry previous, ref Entry entry)
    {
        ref readonly var lot = ref _board[id];
        ref var times = ref _board.TimesOf(lot);
        ref var terms = ref _terrain.Terms[lot.Job];
        var isCharged = double.IsFinite(terms.Due) && _lastLotOf[lot.Job] == id;
        entry.Ready = Cases.Of(times.Ready);
        entry.End = Cases.Of(times.End);
        entry.Length = entry.End - Cases.Max(previous.End, entry.Ready);
        entry.Due = isCharged ? terms.Due : 0;
        entry.Weight = isCharged ? terms.Weight : 0;
        if (terms.HasFurtherOrders && _lastLotOf[lot.Job] == id)
            (entry.Due, entry.Weight) = JointDueDate(lot.Job, times.End);
        entry.LikelyEnd = times.End.Likely;
        entry.Pieces = times.Pieces;
        entry.Setup = SetupBetween(lot.Machine, previous.Mould, previous.Family, lot.Mould, lot.Family);
        entry.Lot = id;
        entry.Job = lot.Job;
        entry.Choice = lot.Choice;
        entry.Mould = lot.Mould;
        entry.Family = lot.Family;
    }

    /// <summary>
    /// One due date for all orders of a job: their earliest, with the weight of those that are late now or are the next to be. That
    /// never makes a delay look worse than it is, nor an advance less good.
    /// </summary>
    private (double Due, double Weight) JointDueDate(int job, FuzzyNumber end)
    {
        var orders = _terrain.Shop.Rules.OrdersOf[job];
        var earliest = double.PositiveInfinity;
        foreach (var order in orders)
            earliest = Math.Min(earliest, order.Due ?? earliest);
        if (double.IsInfinity(earliest))
            return default;
        var reached = Math.Max(earliest, _terrain.Clock.ToWall(end).Likely);
        var weight = 0.0;
        foreach (var order in orders)
            weight += order.Due <= reached ? order.Weight : 0;
        return (_terrain.Clock.FromWall(earliest), weight);
    }
}
