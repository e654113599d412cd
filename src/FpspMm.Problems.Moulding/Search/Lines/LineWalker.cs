using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Walks over schedules as a line of lots on each machine, under all the plant's rules.</summary>
internal sealed class LineWalker : IStepWalker
{
    private const double ChanceOfKeepingTurns = 0.05;
    private const double ChanceOfTimingWithSteps = 0.1;

    private readonly Terrain _terrain;
    private readonly Goal[] _goals;
    private readonly bool _needsMakespan;
    private readonly bool _hasRules;
    private readonly bool _hasLaterSteps;
    private readonly double[] _costs;
    private readonly BoardSteps _steps;
    private readonly Prices _prices;
    private readonly SoftMakespan _softMakespan;
    private readonly IRetimer _retimer;
    private readonly Scout _scout;
    private readonly Ledger? _ledger;
    private readonly LineLedger? _lines;
    private readonly Forecast _forecast;
    private readonly RuleForecast? _ruleForecast;
    private readonly Rulebook _wholeRules;
    private readonly MovePicker _moves;
    private readonly int[] _numbers;
    private Aim _aim = new([], [], 0);
    private Totals _totals;
    private Totals _acceptedTotals;
    private double _acceptedGuide;

    public LineWalker(Terrain terrain, Goal[] goals)
    {
        _terrain = terrain;
        _goals = goals;
        _needsMakespan = goals.Has(MouldingObjective.ExpectedMakespan) || goals.Has(MouldingObjective.Robustness);
        _costs = new double[goals.Length];
        _numbers = [.. Enumerable.Range(terrain.Shop.ResourceCount, terrain.Shop.JobCount)];
        Board = new Board(terrain.Shop);
        Lineup = new Lineup(terrain, Board);
        _hasRules = !terrain.Shop.Rules.Searched.IsEmpty;
        _hasLaterSteps = terrain.Shop.LaterSteps is not null;
        _wholeRules = terrain.WholeRules;
        _ledger = terrain.IncrementalRules.IsEmpty ? null : new Ledger(terrain, Board, terrain.IncrementalRules);
        Timer = new LotTimer(terrain, Board, _ledger);
        _steps = new BoardSteps(terrain, Board);
        _prices = new Prices(goals);
        if (terrain.Shop is { Ties: { } ties, Rules.Tying.Length: > 0 })
            _lines = new LineLedger(terrain, ties, Board, Timer.Pins, _prices);
        _softMakespan = new SoftMakespan(terrain, Board);
        _retimer = terrain.NeedsDispatching ? new DispatchRetimer(terrain, Board, Timer, _prices) : new ChainRetimer(terrain, Board, Timer);
        _scout = new Scout(terrain, Lineup, _prices, _softMakespan);
        _forecast = new Forecast(terrain, Lineup, _prices, _softMakespan);
        if (_ledger is not null)
        {
            var objectives = terrain.IncrementalRules.Where(goal => !goal.IsLimit);
            _ruleForecast = new RuleForecast(terrain, Lineup, new NewRows(Lineup, _prices, _ledger, objectives, terrain.Clock));
        }
        _moves = LineMoves.For(terrain, Board, Lineup, _scout, _forecast, _lines, _prices, _softMakespan);
    }

    public Shop Shop => _terrain.Shop;

    public Board Board { get; }

    public Lineup Lineup { get; }

    public LotTimer Timer { get; }

    public double Guide { get; private set; }

    /// <summary>The aim's cost of the accepted schedule, with its guide.</summary>
    public double AcceptedCost { get; private set; }

    /// <summary>The makespan is left out unless a goal needs it.</summary>
    public ref readonly Totals Totals => ref _totals;

    public ReadOnlySpan<Step> Steps => _steps.Read(_retimer.Order);

    /// <summary>A mutation or a polish has nowhere to keep what it learns of the moves, and draws them by their weights.</summary>
    private bool Learns => !_aim.Notes.IsEmpty;

    public void Start(ReadOnlySpan<Step> steps, Aim aim) => Start(steps, aim, Startup.Loose);

    public void Start(ReadOnlySpan<Step> steps, Aim aim, Startup startup)
    {
        _aim = aim;
        _prices.Follow(aim);
        _softMakespan.Begin(aim.Stage);
        _scout.Begin();

        // The walkers of a plant and of its rough model have other moves, and each keeps to its half.
        _moves.Start(_terrain.Shop.Pools.AreUsed || _terrain.Shop.Lots.AreUsed ? aim.Notes[(aim.Notes.Length / 2)..] : aim.Notes);
        _ledger?.Clear();
        _ruleForecast?.Reset();
        _forecast.Rules = _prices.WeighsRules ? _ruleForecast : null;
        _steps.Fill(steps, keepsMaintenance: startup != Startup.Sketch);
        _retimer.Start(startup);
        Lineup.Rebuild(_terrain.NeedsDispatching ? _retimer.Order : _numbers);
        _lines?.Start(aim);
        Settle();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Move(RandomSource random, double limit)
    {
        var allowance = _prices.WeighsWhole ? double.PositiveInfinity : limit - AcceptedCost;
        var isForecast = !MustTime(random);
        _forecast.StandsAside = !isForecast;
        if (!_moves.Try(random, allowance))
            return false;
        var isTimed = Time(isForecast ? allowance : double.PositiveInfinity, keepsTurns: random.Chance(ChanceOfKeepingTurns));
        _moves.AddWork(Learns ? Board.Edits.Length : 0);
        return isTimed;
    }

    /// <summary>Times the board's edits; false if that was given up, as they raise the cost by more than the allowance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Time(double allowance, bool keepsTurns)
    {
        var priceOfOrder = _lines?.Rise() ?? 0;
        if (Board.DisturbsRunning() || double.IsInfinity(priceOfOrder))
            return false;

        // The retimer gives up by the built-in costs alone.
        if (!_retimer.Retime(allowance - priceOfOrder + (_forecast.Rules?.MostGain ?? 0), keepsTurns))
            return false;
        _lines?.AskOfTimes();
        Score();
        return !_hasRules || AskRulesWithin(allowance);
    }

    public void Accept()
    {
        var before = AcceptedCost;
        _retimer.Keep();
        if (_terrain.NeedsDispatching)
            Lineup.Rebuild(_retimer.Order);
        else
            Lineup.Refresh();
        Settle();
        _moves.Reward(Learns ? AcceptedCost - before : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reject()
    {
        if (Board.Edits.IsEmpty)
            return;
        _retimer.Undo();
        _ledger?.Undo();
        _lines?.Undo();
        Board.Undo();
        _totals = _acceptedTotals;
        Guide = _acceptedGuide;
    }

    public FuzzyNumber Makespan()
    {
        FuzzyNumber latest = default;
        for (var machine = 0; machine < _terrain.Shop.MachineCount; machine++)
        {
            if (Board[machine].Previous is var last && last != machine)
                latest = FuzzyNumber.Max(latest, Board.TimesOf(last).End);
        }
        return _terrain.Clock.ToWall(latest);
    }

    /// <summary>With later steps a move may gain on other machines than its own, where no forecast looks. For the makespan it mostly does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MustTime(RandomSource random) =>
        _prices.WeighsWhole || (_hasLaterSteps && (_prices.WeighsMakespan || random.Chance(ChanceOfTimingWithSteps)));

    private void Score()
    {
        _totals = new Totals(_needsMakespan ? Makespan() : default, Board.Charges);
        Guide = _prices.WeighsMakespan ? _prices.Makespan * _softMakespan.Excess() : 0;
        if (!_hasRules)
            return;
        _totals.Rules = _acceptedTotals.Rules;
        _lines?.WriteSums(ref _totals.Rules);
        Guide += _lines?.GuideFor(_totals.Rules) ?? 0;
    }

    /// <summary>False if the move loses so much by the built-in costs that the rules need not be asked.</summary>
    private bool AskRulesWithin(double allowance)
    {
        var loss = Cost() - AcceptedCost - allowance;
        var rules = _forecast.Rules;
        if (rules is null ? loss > 0 : rules.RulesOutTimed(Board, loss))
            return false;
        AskRules();
        rules?.Learn(_prices.RiseOf(_acceptedTotals.Rules[.._terrain.IncrementalRules.Width], _totals.Rules));
        return true;
    }

    private void AskRules()
    {
        if (_ledger is not null)
        {
            var sums = _ledger.Sums();
            sums[.._terrain.IncrementalRules.Width].CopyTo(_totals.Rules);
        }
        if (_wholeRules.IsEmpty)
            return;
        var whole = Totals.Of(Shop, Steps, _wholeRules);
        foreach (var goal in _wholeRules.All)
            _totals.Rules[goal.Slot] = whole[goal];
    }

    private void Settle()
    {
        _ledger?.Keep();
        _lines?.Keep();
        Board.Keep();
        if (_prices.WeighsMakespan)
            _softMakespan.Accept();
        Score();
        if (_hasRules)
            AskRules();
        _acceptedTotals = Totals;
        _acceptedGuide = Guide;
        AcceptedCost = Cost();
    }

    private double Cost()
    {
        for (var i = 0; i < _goals.Length; i++)
            _costs[i] = Totals.CostOf(_goals[i]);
        return _aim.Cost(_costs) + Guide;
    }
}
