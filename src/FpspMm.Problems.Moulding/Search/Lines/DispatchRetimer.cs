using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// Dispatches anew from the first lot that a move reaches. Of the machines' next lots the one that is ready first goes first, so
/// that the pools' order mends itself. A lot's <see cref="Lot.Patience"/> lets others pass, which makes every order possible.
/// </summary>
internal sealed class DispatchRetimer : IRetimer
{
    // A move is given up once the jobs still to come would have to save too much to make up for it: this share of their cost, or on
    // a large plant, where one move matters less, the share of so many jobs. It is generous, as what a move saves in a pool pays only later.
    private const double MostHope = 0.3;
    private const double JobsOfHope = 45;

    private readonly Terrain _terrain;
    private readonly Board _board;
    private readonly Prices _prices;
    private readonly Dispatcher _dispatcher;
    private readonly Tournament _queue;
    private readonly Turns _accepted;
    private readonly List<int> _order;

    // For each machine, the job of its next lot while that waits for a step before it; else -1.
    private readonly int[] _heldJobs;
    private int _first;
    private bool _isTried;
    private bool _keepsTurns;

    public DispatchRetimer(Terrain terrain, Board board, LotTimer timer, Prices prices)
    {
        _terrain = terrain;
        _board = board;
        _prices = prices;
        _dispatcher = new Dispatcher(terrain, board, timer);
        _queue = new Tournament(terrain.Shop.MachineCount);
        _accepted = new Turns(terrain, board, timer, _dispatcher);
        _order = new List<int>(board.Capacity);
        _heldJobs = new int[terrain.Shop.LaterSteps is null ? 0 : terrain.Shop.MachineCount];
    }

    public ReadOnlySpan<int> Order => _isTried ? CollectionsMarshal.AsSpan(_order) : _accepted.Order;

    public void Start(Startup startup)
    {
        _order.Clear();
        if (startup == Startup.Sketch)
        {
            _keepsTurns = false;
            _accepted.RewindToStart();
            DispatchRest(double.PositiveInfinity);
            _accepted.Keep(CollectionsMarshal.AsSpan(_order), from: 0);
        }
        else
        {
            for (var i = 0; i < _board.Count; i++)
                _order.Add(_terrain.Shop.ResourceCount + i);
            _accepted.Take(CollectionsMarshal.AsSpan(_order), startup);
        }
        _isTried = false;
    }

    public bool Retime(double allowance, bool keepsTurns)
    {
        _keepsTurns = keepsTurns;
        _isTried = true;
        _first = _accepted.RewindToChange();
        _order.Clear();
        _order.AddRange(_accepted.Order[.._first]);
        return DispatchRest(allowance);
    }

    public void Keep()
    {
        _accepted.Keep(CollectionsMarshal.AsSpan(_order), _first);
        _isTried = false;
    }

    public void Undo() => _isTried = false;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool DispatchRest(double allowance)
    {
        Array.Fill(_heldJobs, -1);
        for (var machine = 0; machine < _terrain.Shop.MachineCount; machine++)
            _queue.Set(machine, TurnOfNext(machine));
        var hope = Math.Min(MostHope, JobsOfHope / _terrain.Shop.JobCount);
        var rise = 0.0;
        var unsettled = _prices.Of(_accepted.Total) - _prices.Of(_board.Charges);
        while (double.IsFinite(_queue.WinningTime))
        {
            // Since the lot joined the queue, another may have taken its mould or finished its job.
            var machine = _queue.Winner;
            if (TurnOfNext(machine) is var turn && turn > _queue.WinningTime)
            {
                _queue.Set(machine, turn);
                continue;
            }
            var id = _dispatcher.NextOn(machine);
            var job = _board[id].Job;
            var oldSetup = _board.TimesOf(id).Charges.SetupTime;
            _accepted.Try(id, _dispatcher.WantedBy(id));
            _order.Add(id);
            if (_heldJobs.Length > 0)
                WakeFollowersOf(job);
            _queue.Set(machine, TurnOfNext(machine));

            ref var charges = ref _board.TimesOf(id).Charges;
            var was = _prices.Of((_dispatcher.IsFinished(job) ? _accepted.ChargesOf(job) : default) with { SetupTime = oldSetup });
            rise += _prices.Of(charges) - was;
            unsettled -= was;
            if (rise - hope * unsettled > allowance && !_prices.WeighsMakespan)
                return false;
        }

        // Machines that are still held wait for each other.
        return !_heldJobs.AsSpan().ContainsAnyExcept(-1);
    }

    private void WakeFollowersOf(int job)
    {
        foreach (var follower in _terrain.Shop.LaterSteps?.After[job] ?? [])
        {
            while (!_dispatcher.MustWait(follower) && _heldJobs.AsSpan().IndexOf(follower) is var machine and >= 0)
            {
                _heldJobs[machine] = -1;
                _queue.Set(machine, TurnOfNext(machine));
            }
        }
    }

    /// <summary>Lots of jobs that are already finished are dropped on the way. A machine whose lot must wait is held.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double TurnOfNext(int machine)
    {
        var id = _dispatcher.NextOn(machine);
        while (!_board.IsHead(id) && _dispatcher.IsFinished(_board[id].Job))
        {
            _board.Remove(id);
            id = _dispatcher.NextOn(machine);
        }
        if (_board.IsHead(id))
            return double.PositiveInfinity;
        if (_board.IsRunning(id))
            return id - (_terrain.Shop.ResourceCount + _terrain.Shop.Running.Count);
        ref readonly var lot = ref _board[id];
        if (_dispatcher.MustWait(lot.Job))
        {
            _heldJobs[machine] = lot.Job;
            return double.PositiveInfinity;
        }
        if (_keepsTurns && !lot.IsMoved)
            return _board.TimesOf(lot).Key;
        var queued = _board.TimesOf(lot.Previous).End.Likely + lot.Patience;
        var ready = _dispatcher.ReadyFor(lot);
        return queued > ready ? queued : ready;
    }
}
