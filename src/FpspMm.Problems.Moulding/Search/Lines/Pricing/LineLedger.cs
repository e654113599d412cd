namespace FpspMm.Problems.Moulding;

/// <summary>
/// What the rules on lines make of a board. Those that need no times are asked before a move is timed, so that its price is known
/// beforehand. The others are asked only about a line on which the move has reached a lot that they look at.
/// </summary>
internal sealed class LineLedger
{
    // A lot has many places that are as good as its old one, so at any heat near the price a walk would forget the old plan. It is
    // therefore guided as if a change cost at least so many temperatures.
    private const double LeastTemperatures = 1.25;

    private readonly Terrain _terrain;
    private readonly Ties _ties;
    private readonly Board _board;
    private readonly PinnedStarts? _starts;
    private readonly Prices _prices;
    private readonly LineAccount _ofOrder;
    private readonly LineAccount _ofTimes;
    private readonly Goal? _priced;
    private readonly bool[] _isTimed;
    private LineLot[] _line = [];
    private RuleValues _accepted;
    private double _surcharge;
    private double? _rise;
    private (int Net, int Removed) _countsWhenAsked;

    public LineLedger(Terrain terrain, Ties ties, Board board, PinnedStarts? starts, Prices prices)
    {
        var shop = terrain.Shop;
        _terrain = terrain;
        _ties = ties;
        _board = board;
        _starts = starts;
        _prices = prices;
        _ofOrder = new LineAccount([.. shop.Rules.Searched.OnLines.Where(rule => !rule.Goal.NeedsTimes)], shop.MachineCount);
        _ofTimes = new LineAccount([.. shop.Rules.Searched.OnLines.Where(rule => rule.Goal.NeedsTimes)], shop.MachineCount);
        _priced = Array.Find(shop.Rules.Tying, goal => !goal.IsLimit);
        _isTimed = [.. Enumerable.Range(0, shop.JobCount).Select(ties.Times)];
    }

    /// <summary>Takes up a board that was just filled and timed.</summary>
    public void Start(Aim aim)
    {
        _surcharge = _priced is null ? 0 : Math.Max(0, LeastTemperatures * aim.Temperature / _ties.ChangePrice - _prices.Of(_priced));
        for (var machine = 0; machine < _terrain.Shop.MachineCount; machine++)
        {
            _ofOrder.Mark(machine);
            _ofTimes.Mark(machine);
        }
        Ask(_ofOrder);
        Ask(_ofTimes);
    }

    /// <summary>The most that a move can gain on a machine: all that its line now costs.</summary>
    public double MostGainOn(int machine)
    {
        var gain = 0.0;
        for (var rule = 0; rule < _ofOrder.Rules.Length; rule++)
            gain += PriceOf(_ofOrder.Rules[rule].Goal) * _ofOrder.AcceptedOn(machine, rule);
        return gain;
    }

    /// <summary>What the board's new order adds to the cost; infinite if it breaks a limit further.</summary>
    public double Rise() => _rise ??= _ofOrder.Rules.Length == 0 ? 0 : AskOfOrder();

    /// <summary>Asks about a move that is timed.</summary>
    public void AskOfTimes()
    {
        // Strict ages may have added lots, or made some needless.
        if (_countsWhenAsked != (_board.CountChange, _board.Removed.Length) && _ofOrder.Rules.Length > 0)
            AskOfOrder();
        if (_ofTimes.Rules.Length == 0)
            return;
        foreach (ref readonly var edit in _board.Edits)
        {
            if (_isTimed[edit.Old.Job] && !_board.IsHead(edit.Id))
                Mark(_ofTimes, edit.Id, edit.Old);
        }
        Ask(_ofTimes);
    }

    public void WriteSums(ref RuleValues values)
    {
        _ofOrder.WriteSums(ref values);
        _ofTimes.WriteSums(ref values);
    }

    public double GuideFor(in RuleValues values) => _priced is null ? 0 : _surcharge * values[_priced.Slot];

    public void Keep()
    {
        _ofOrder.WriteSums(ref _accepted);
        _ofOrder.Keep();
        _ofTimes.Keep();
        _rise = null;
    }

    public void Undo()
    {
        _ofOrder.Undo();
        _ofTimes.Undo();
        _rise = null;
    }

    private double PriceOf(Goal goal) => goal.IsLimit ? 0 : _prices.Of(goal) + _surcharge;

    private double AskOfOrder()
    {
        _countsWhenAsked = (_board.CountChange, _board.Removed.Length);
        foreach (ref readonly var edit in _board.Edits)
        {
            ref readonly var lot = ref _board[edit.Id];
            if (lot.Next != edit.Old.Next || lot.Mould != edit.Old.Mould)
                Mark(_ofOrder, edit.Id, edit.Old);
        }
        Ask(_ofOrder);

        var rise = 0.0;
        for (var rule = 0; rule < _ofOrder.Rules.Length; rule++)
        {
            var goal = _ofOrder.Rules[rule].Goal;
            var more = _ofOrder.RiseOf(rule);
            if (goal.Breach is { } breach && breach(_accepted[goal.Slot] + more) > breach(_accepted[goal.Slot]))
                return double.PositiveInfinity;
            rise += PriceOf(goal) * more;
        }
        return rise;
    }

    private void Mark(LineAccount account, int id, in Lot old)
    {
        account.Mark(old.Machine);
        account.Mark(_board[id].Machine);
    }

    private void Ask(LineAccount account)
    {
        if (_line.Length < _board.Capacity)
            _line = new LineLot[_board.Capacity];
        foreach (var machine in account.Changed)
        {
            var count = 0;
            for (var id = _board[machine].Next; id != machine; id = _board[id].Next)
            {
                ref readonly var lot = ref _board[id];
                _line[count++] = account == _ofTimes && _isTimed[lot.Job] ? WithTimes(lot) : new LineLot(lot.Job, lot.Mould);
            }
            account.Ask(machine, _line.AsSpan(0, count));
        }
    }

    private LineLot WithTimes(in Lot lot)
    {
        ref var times = ref _board.TimesOf(lot);
        var starts = _starts?.StartsOf(lot) ?? default;
        return new LineLot(lot.Job, lot.Mould)
        {
            Pieces = times.Pieces == _terrain.Shop.Lots.Batches[lot.Job] ? 0 : times.Pieces,
            IsRunning = _board.IsRunning(lot.Id),
            SetupStart = starts.Setup,
            Start = starts.Production,
            End = _ties.LatestEnds is null ? 0 : _terrain.Clock.ToWall(times.End).Likely,
        };
    }
}
