using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Times a board's lots one after the other, giving each its pieces and its turn in the pools.</summary>
internal sealed class Dispatcher(Terrain terrain, Board board, LotTimer timer)
{
    private readonly Shop _shop = terrain.Shop;
    private readonly int[] _latestOn = new int[terrain.Shop.ResourceCount];
    private readonly Progress[] _jobs = new Progress[terrain.Shop.JobCount];
    private readonly Handovers? _handovers = terrain.Shop.LaterSteps is { } steps ? new Handovers(terrain, steps, timer) : null;

    /// <summary>The lot that a machine is to take next; its head if none is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextOn(int machine) => board[_latestOn[machine]].Next;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFinished(int job) => _jobs[job].Left.Pieces == 0;

    /// <summary>Whether a job follows one that is not finished.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MustWait(int job) => _handovers is not null && _handovers.MustWait(job);

    public void Rewind()
    {
        _handovers?.Rewind();
        for (var resource = 0; resource < _latestOn.Length; resource++)
            _latestOn[resource] = resource;
        for (var job = 0; job < _jobs.Length; job++)
            _jobs[job] = new Progress { Left = new Remainder(_shop.Lots.Batches[job], FollowsLimit: false) };
    }

    /// <summary>Takes a lot as dispatched with the times that it has. The pools are the caller's to set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Pass(int id)
    {
        ref readonly var lot = ref board[id];
        ref var times = ref board.TimesOf(lot);
        ref var job = ref _jobs[lot.Job];
        _latestOn[lot.Machine] = _latestOn[lot.Mould] = id;
        job.Left = new Remainder(job.Left.Pieces - times.Pieces, times.EndsAtLimit);
        job.End = FuzzyNumber.Max(job.End, times.End);
        job.Lots++;
        if (_handovers is not null && job.Left.Pieces == 0)
            _handovers.Finish(lot.Job, job.End);
    }

    /// <summary>When a machine's next lot would have its release and its mould, in the likely case.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ReadyFor(in Lot lot)
    {
        ref var onMould = ref board.TimesOf(_latestOn[lot.Mould]);
        var wear = _shop.WearOf[lot.Mould];
        var isDue = onMould.MouldAge.Worst >= wear.OldestUnforced || onMould.EndsAtLimit;
        var mouldFree = onMould.End.Likely + (isDue ? wear.TypicalDuration : 0);
        var release = timer.IsExempt(lot) ? 0 : timer.ReleaseOf(lot.Job).Likely;
        return mouldFree > release ? mouldFree : release;
    }

    /// <summary>The pieces that a lot would make if it came next and had room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long WantedBy(int id)
    {
        ref readonly var lot = ref board[id];
        if (board.IsRunning(id))
            return lot.Wish;
        ref var job = ref _jobs[lot.Job];
        return job.Lots + 1 == board.LotCountOf(lot.Job) ? job.Left.Pieces : _shop.Lots.Nearest(lot.Job, lot.Wish, job.Left);
    }

    /// <summary>Times a lot. If it is its job's last and has no room for all that is left, another is put after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Dispatch(int id, long wanted)
    {
        ref var lot = ref board.Edit(id);
        ref var job = ref _jobs[lot.Job];
        lot.MouldPrevious = _latestOn[lot.Mould];
        ref var times = ref board.NewTimesOf(ref lot);
        timer.Time(lot, wanted, job.Left, ref times);
        Pass(id);
        if (job.Left.Pieces == 0)
            timer.Charge(lot.Job, job.End, ref times.Charges);
        else if (job.Lots == board.LotCountOf(lot.Job))
            board.PutAfter(id, board.Add(lot.Job, lot.Choice, job.Left.Pieces));
    }

    /// <summary>The next lot as it would be with its maintenance left to the advice, wherever that comes to the same.</summary>
    public Lot Loosened(int id)
    {
        var lot = board[id];
        lot.MouldPrevious = _latestOn[lot.Mould];
        timer.Loosen(ref lot, WantedBy(id));
        return lot;
    }

    private struct Progress
    {
        public FuzzyNumber End;
        public Remainder Left;
        public int Lots;
    }
}
