using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FpspMm.Problems.Moulding;

/// <summary>The accepted dispatch order, with what it takes to go on from any place in it, and to come to the same order again.</summary>
internal sealed class Turns
{
    // Saving the pools costs about as much as timing a lot for every so many shares.
    private const int SharesPerLot = 8;

    private readonly Board _board;
    private readonly LotTimer _timer;
    private readonly Dispatcher _dispatcher;
    private readonly int _stride;
    private readonly double _leastGap;
    private readonly List<int> _order;
    private readonly List<(double Natural, double Key, Charges Before)> _places;
    private readonly List<FuzzyNumber> _savedShares;
    private readonly Charges[] _chargesOfJob;
    private readonly FuzzyNumber[] _sharesAtStart;
    private int[] _placeOf;

    // The same for the order that is being tried, from where it departs from the accepted one.
    private readonly List<(double Natural, bool EndsJob)> _tried;
    private readonly List<FuzzyNumber> _triedShares;
    private int _untilSaving;

    // From a lot of a size that its wish would not give, dispatching must always start.
    private int _firstIrregular;

    public Turns(Terrain terrain, Board board, LotTimer timer, Dispatcher dispatcher)
    {
        _board = board;
        _timer = timer;
        _dispatcher = dispatcher;
        _stride = 1 + timer.Shares.Length / SharesPerLot;
        _leastGap = 1e-6 * terrain.MeanWork;
        _order = new(board.Capacity);
        _places = new(board.Capacity);
        _savedShares = new((board.Capacity / _stride + 1) * timer.Shares.Length);
        _tried = new(board.Capacity);
        _triedShares = new(_savedShares.Capacity);
        _chargesOfJob = new Charges[terrain.Shop.JobCount];
        _sharesAtStart = terrain.Shop.Pools.AtStart;
        _placeOf = new int[board.Capacity];
    }

    public ReadOnlySpan<int> Order => CollectionsMarshal.AsSpan(_order);

    public Charges Total { get; private set; }

    public ref readonly Charges ChargesOf(int job) => ref _chargesOfJob[job];

    public void RewindToStart() => RewindTo(0);

    /// <summary>Puts the dispatcher at the first place that the board's edits can bear on, and returns that place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int RewindToChange()
    {
        var first = Math.Min(_firstIrregular, _order.Count - 1);
        foreach (ref readonly var edit in _board.Edits)
        {
            ref readonly var lot = ref _board[edit.Id];
            if (_board.IsHead(edit.Id))
                continue;
            var isNew = edit.Old.Machine < 0;
            if (!isNew && (lot.IsStale || lot.IsMoved))
                first = Math.Min(first, _placeOf[edit.Id]);
            if (lot.IsStale && !_board[lot.Previous].IsStale)
                first = Math.Min(first, FirstPlaceFrom(_board.TimesOf(lot.Previous).End.Likely));
        }
        first -= first % _stride;
        RewindTo(first);
        return first;
    }

    /// <summary>Dispatches the next lot of an order that is being tried, and notes what it takes to accept that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Try(int id, long wanted)
    {
        if (--_untilSaving < 0)
        {
            _triedShares.AddRange(_timer.Shares.AsSpan());
            _untilSaving = _stride - 1;
        }
        ref readonly var lot = ref _board[id];
        var job = lot.Job;
        var natural = Cases.Max(_board.TimesOf(lot.Previous).End.Likely, _dispatcher.ReadyFor(lot));
        _dispatcher.Dispatch(id, wanted);
        _board.Charges.Add(_board.TimesOf(id).Charges);
        _tried.Add((natural, _dispatcher.IsFinished(job)));
    }

    /// <summary>Plays a given order, with the lots' sizes as they are, and makes it the accepted one.</summary>
    public void Take(ReadOnlySpan<int> order, Startup startup)
    {
        RewindToStart();
        var firstIrregular = int.MaxValue;
        for (var place = 0; place < order.Length; place++)
        {
            var id = order[place];
            var regular = _dispatcher.WantedBy(id);
            var loosened = startup == Startup.Loose && !_board.IsRunning(id) ? _dispatcher.Loosened(id) : _board[id];
            Try(id, _board[id].Wish);
            ref var lot = ref _board.Edit(id);
            lot.MachineCare = loosened.MachineCare;
            lot.MouldCare = loosened.MouldCare;
            if (regular != _board.TimesOf(lot).Pieces && !_board.TimesOf(lot).EndsAtLimit)
                firstIrregular = Math.Min(firstIrregular, place);
        }
        Keep(order, from: 0);
        _firstIrregular = firstIrregular;
    }

    /// <summary>Accepts an order that was tried from a place on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Keep(ReadOnlySpan<int> order, int from)
    {
        var before = from == 0 ? default : _places[from].Before;
        _order.Clear();
        _order.AddRange(order);
        CollectionsMarshal.SetCount(_places, from);
        CollectionsMarshal.SetCount(_savedShares, from / _stride * _timer.Shares.Length);
        _savedShares.AddRange(_triedShares);
        if (_placeOf.Length < _board.Capacity)
            Array.Resize(ref _placeOf, _board.Capacity);
        _firstIrregular = int.MaxValue;
        for (var place = from; place < order.Length; place++)
        {
            var id = order[place];
            var (natural, isLast) = _tried[place - from];
            ref var lot = ref _board.Edit(id);
            ref var times = ref _board.TimesOf(lot);
            var key = place == 0 ? natural : Math.Max(natural, _places[place - 1].Key + _leastGap);
            _places.Add((natural, key, before));
            _placeOf[id] = place;
            before.Add(times.Charges);
            lot.Wish = times.EndsAtLimit && !isLast && !_board.IsRunning(id) ? Lot.AllThatFits : times.Pieces;
            if (isLast)
                _chargesOfJob[lot.Job] = times.Charges;
        }
        Total = _board.Charges;
        SetPatience(from);
    }

    /// <summary>A lot that let others pass gets the patience to do so again, with a margin on either side.</summary>
    private void SetPatience(int from)
    {
        var places = CollectionsMarshal.AsSpan(_places);
        for (var place = places.Length - 1; place >= from; place--)
        {
            ref var own = ref places[place];
            ref var lot = ref _board.Edit(_order[place]);
            var machineFree = _board.TimesOf(lot.Previous).End.Likely;
            var mouldsTurn = _board.IsHead(lot.MouldPrevious) ? double.NegativeInfinity : places[_placeOf[lot.MouldPrevious]].Key;
            if (own.Key > own.Natural && place + 1 < places.Length)
                own.Key = (own.Key + places[place + 1].Key) / 2;
            var queued = own.Key > own.Natural ? own.Key : mouldsTurn >= machineFree ? (mouldsTurn + own.Key) / 2 : machineFree;
            lot.Patience = queued - machineFree;
            _board.TimesOf(lot).Key = own.Key;
        }
    }

    private int FirstPlaceFrom(double time)
    {
        var places = CollectionsMarshal.AsSpan(_places);
        var low = 0;
        var high = places.Length;
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            if (places[middle].Key < time)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }

    private void RewindTo(int place)
    {
        _tried.Clear();
        _triedShares.Clear();
        _untilSaving = 0;
        _dispatcher.Rewind();
        foreach (var id in Order[..place])
            _dispatcher.Pass(id);
        var shares = _timer.Shares.AsSpan();
        if (place == 0)
            _sharesAtStart.CopyTo(shares);
        else
            CollectionsMarshal.AsSpan(_savedShares).Slice(place / _stride * shares.Length, shares.Length).CopyTo(shares);
        _board.Charges = place == 0 ? default : _places[place].Before;
    }
}
