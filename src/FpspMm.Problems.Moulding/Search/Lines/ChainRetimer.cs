using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// Times only what a move reaches: along a machine until the change dies out, and on to other machines where a mould carries it.
/// Each mould's lots form a ring too, in the order of their keys.
/// </summary>
internal sealed class ChainRetimer(Terrain terrain, Board board, LotTimer timer) : IRetimer
{
    // Keeps apart the keys of lots that take no time, with room for moved lots between them.
    private const double KeyGrowth = 1 + 1e-8;
    private const double LeastKey = 1e-100;
    private const double MostShrinking = 64;

    private readonly Shop _shop = terrain.Shop;
    private readonly PriorityQueue<int, double> _stale = new(2 * terrain.Shop.JobCount);
    private readonly int[] _order = new int[terrain.Shop.JobCount];
    private readonly double[] _keys = new double[terrain.Shop.JobCount];
    private Charges _largest;

    public ReadOnlySpan<int> Order
    {
        get
        {
            for (var i = 0; i < _order.Length; i++)
            {
                _order[i] = _shop.ResourceCount + i;
                _keys[i] = board.IsRunning(_order[i]) ? i - _order.Length : board.TimesOf(_order[i]).Key;
            }
            Array.Sort(_keys, _order);
            return _order;
        }
    }

    public void Start(Startup startup)
    {
        for (var id = _shop.ResourceCount; id < _shop.ResourceCount + _shop.JobCount; id++)
        {
            ref var lot = ref board.Edit(id);
            JoinMould(id, after: board[lot.Mould].MouldPrevious);
            if (startup == Startup.Loose && !board.IsRunning(id))
                timer.Loosen(ref lot, lot.Wish);
            board.Charges.Add(Time(ref lot).Charges);
        }
        _largest = board.Charges;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Retime(double allowance, bool keepsTurns)
    {
        PlaceInMoulds();
        if (board.DisturbsRunning())
            return false;
        _stale.Clear();
        foreach (var (id, _) in board.Edits)
        {
            // The rest of a row of stale lots is reached from its first.
            ref readonly var lot = ref board[id];
            if (lot.IsStale && !board[lot.Previous].IsStale)
                _stale.Enqueue(id, board.TimesOf(lot).Key);
        }
        while (_stale.TryDequeue(out var id, out _))
            UpdateFrom(id);
        if (HasShrunk())
            Recount();
        return true;
    }

    public void Keep()
    {
        ref var sums = ref board.Charges;
        _largest = HasShrunk() ? sums : new Charges
        {
            Tardiness = Math.Max(_largest.Tardiness, sums.Tardiness),
            LateJobs = Math.Max(_largest.LateJobs, sums.LateJobs),
            SetupTime = Math.Max(_largest.SetupTime, sums.SetupTime),
        };
    }

    public void Undo()
    {
    }

    /// <summary>The sums are kept by differences, so one that has shrunk a lot still has the rounding of when it was large.</summary>
    private bool HasShrunk()
    {
        ref var sums = ref board.Charges;
        return sums.Tardiness * MostShrinking < _largest.Tardiness
            || sums.LateJobs * MostShrinking < _largest.LateJobs
            || sums.SetupTime * MostShrinking < _largest.SetupTime;
    }

    private void Recount()
    {
        board.Charges = default;
        for (var id = _shop.ResourceCount; id < _shop.ResourceCount + _shop.JobCount; id++)
            board.Charges.Add(board.TimesOf(id).Charges);
    }

    /// <summary>
    /// Runs along a machine, ahead of the queue, which is quick and mostly final. Lots that turn stale again wait their turn, or a mould
    /// that all machines share would have each timed as often as there are lots.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void UpdateFrom(int id)
    {
        while (board[id].IsStale)
        {
            id = Update(id);
            ref readonly var next = ref board[id];
            if (next.IsStale && next.IsRetimed && _stale.TryPeek(out _, out var earliest) && earliest < board.TimesOf(next).Key)
            {
                _stale.Enqueue(id, board.TimesOf(next).Key);
                return;
            }
        }
    }

    /// <summary>Times a stale lot, marks what that makes stale, and returns the next on its machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Update(int id)
    {
        ref var lot = ref board.Edit(id);
        ref var old = ref board.TimesOf(lot);
        var oldEnd = old.End;
        var oldMachineAge = old.MachineAge;
        var oldMouldAge = old.MouldAge;
        var oldCharges = old.Charges;
        ref var now = ref Time(ref lot);
        board.Charges.Replace(oldCharges, now.Charges);

        var hasShifted = now.End != oldEnd;
        if (!board.IsHead(lot.Next) && (hasShifted || now.MachineAge != oldMachineAge || board.TimesOf(lot.Next).Key <= now.Key))
            board.Edit(lot.Next).IsStale = true;
        if (board.IsHead(lot.MouldNext) || board[lot.MouldNext].IsStale)
            return lot.Next;
        var nextKey = board.TimesOf(lot.MouldNext).Key;
        if (now.MouldAge != oldMouldAge || nextKey <= now.Key || (hasShifted && MayHoldUp(lot, FuzzyNumber.Max(oldEnd, now.End), now.MouldAge)))
        {
            board.Edit(lot.MouldNext).IsStale = true;
            _stale.Enqueue(lot.MouldNext, nextKey);
        }
        return lot.Next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref LotTimes Time(ref Lot lot)
    {
        ref var times = ref board.NewTimesOf(ref lot);
        var ready = timer.Time(lot, lot.Wish, default, ref times);
        timer.Charge(lot.Job, times.End, ref times.Charges);
        var earlierKey = Math.Max(board.TimesOf(lot.Previous).Key, board.TimesOf(lot.MouldPrevious).Key);
        times.Key = Math.Max(ready, earlierKey * KeyGrowth + LeastKey);
        lot.IsStale = false;
        return ref times;
    }

    /// <summary>False if the mould, even with a maintenance, is back before its next lot's machine is free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayHoldUp(in Lot lot, FuzzyNumber end, FuzzyNumber age)
    {
        var wear = _shop.WearOf[lot.Mould];
        var back = wear.Exists ? terrain.Clock.End(_shop.Calendars.Of(lot.Mould), end, wear.Duration(age)) : end;
        var machineFree = board.TimesOf(board[lot.MouldNext].Previous).End;
        return FuzzyNumber.Max(back, machineFree) != machineFree || end.Best >= machineFree.Best;
    }

    /// <summary>Gives each moved lot a key between its new neighbours', and by that a place in its mould's ring.</summary>
    private void PlaceInMoulds()
    {
        var edits = board.Edits;
        foreach (var (id, _) in edits)
        {
            if (board[id].IsMoved)
                LeaveMould(id);
        }
        foreach (var (id, _) in edits)
        {
            if (board[id].IsMoved && !board[board[id].Previous].IsMoved)
                PlaceRow(id);
        }
    }

    private void PlaceRow(int first)
    {
        var count = 0;
        var after = first;
        for (; board[after].IsMoved; after = board[after].Next)
            count++;
        ref var before = ref board.TimesOf(board[first].Previous);
        var ceiling = board.IsHead(after) ? double.MaxValue : board.TimesOf(after).Key;
        var spacing = Math.Min(ceiling - before.Key, (KeyGrowth - 1) * ceiling) / (count + 1);
        var key = before.Key;
        var start = before.End.Likely;
        for (var id = first; id != after; id = board[id].Next)
        {
            ref var lot = ref board.Edit(id);
            key = Math.Min(Math.Max(start + lot.Patience, Math.BitIncrement(key)), ceiling - spacing * count);
            count--;
            start += terrain.ShortestWork[lot.Job];
            var times = board.TimesOf(lot);
            board.NewTimesOf(ref lot) = times with { Key = key };
            JoinMould(id, LastBefore(lot, key));
        }
    }

    /// <summary>The last lot in a mould's ring with a smaller key. The search starts at the machine's previous lot, if that is one.</summary>
    private int LastBefore(in Lot lot, double key)
    {
        var last = !board.IsHead(lot.Previous) && board[lot.Previous].Mould == lot.Mould ? lot.Previous : lot.Mould;
        while (board[last].MouldNext is var next && !board.IsHead(next) && board.TimesOf(next).Key < key)
            last = next;
        return last;
    }

    private void LeaveMould(int id) => LinkInMould(board[id].MouldPrevious, board[id].MouldNext);

    private void JoinMould(int id, int after)
    {
        LinkInMould(id, board[after].MouldNext);
        LinkInMould(after, id);
    }

    private void LinkInMould(int previous, int next)
    {
        board.Edit(previous).MouldNext = next;
        ref var lot = ref board.Edit(next);
        lot.MouldPrevious = previous;
        lot.IsStale = !board.IsHead(next);
    }
}
