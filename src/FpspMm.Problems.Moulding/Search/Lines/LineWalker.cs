using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Walks over schedules as a line of lots on each machine, under all the plant's rules.</summary>
internal sealed class LineWalker : IStepWalker
{
    private const double ChanceOfKeepingTurns = 0.05;

    private readonly Terrain _terrain;
    private readonly MouldingObjective[] _goals;
    private readonly bool _needsMakespan;
    private readonly double[] _costs;
    private readonly BoardSteps _steps;
    private readonly Prices _prices;
    private readonly SoftMakespan _softMakespan;
    private readonly IRetimer _retimer;
    private readonly Scout _scout;
    private readonly MoveBag _moves;
    private readonly int[] _numbers;
    private Aim _aim = new([], [], 0);
    private Totals _acceptedTotals;
    private double _acceptedGuide;

    public LineWalker(Terrain terrain, MouldingObjective[] goals)
    {
        _terrain = terrain;
        _goals = goals;
        _needsMakespan = goals.Contains(MouldingObjective.ExpectedMakespan) || goals.Contains(MouldingObjective.Robustness);
        _costs = new double[goals.Length];
        _numbers = [.. Enumerable.Range(terrain.Shop.ResourceCount, terrain.Shop.JobCount)];
        Board = new Board(terrain.Shop);
        Lineup = new Lineup(terrain, Board);
        Timer = new LotTimer(terrain, Board);
        _steps = new BoardSteps(terrain, Board);
        _prices = new Prices(goals);
        _softMakespan = new SoftMakespan(terrain, Board);
        _retimer = terrain.NeedsDispatching ? new DispatchRetimer(terrain, Board, Timer, _prices) : new ChainRetimer(terrain, Board, Timer);
        _scout = new Scout(terrain, Lineup, _prices, _softMakespan);
        _moves = LineMoves.For(terrain, Board, Lineup, _scout, new Forecast(terrain, Lineup, _prices, _softMakespan));
    }

    public Shop Shop => _terrain.Shop;

    public Board Board { get; }

    public Lineup Lineup { get; }

    public LotTimer Timer { get; }

    public double Guide { get; private set; }

    /// <summary>The aim's cost of the accepted schedule, with its guide.</summary>
    public double AcceptedCost { get; private set; }

    /// <summary>The makespan is left out unless a goal needs it.</summary>
    public Totals Totals { get; private set; }

    public ReadOnlySpan<Step> Steps => _steps.Read(_retimer.Order);

    public void Start(ReadOnlySpan<Step> steps, Aim aim) => Start(steps, aim, Startup.Loose);

    public void Start(ReadOnlySpan<Step> steps, Aim aim, Startup startup)
    {
        _aim = aim;
        _prices.Follow(aim);
        _softMakespan.Begin(aim.Stage);
        _scout.Begin();
        _steps.Fill(steps, keepsMaintenance: startup != Startup.Sketch);
        _retimer.Start(startup);
        Lineup.Rebuild(_terrain.NeedsDispatching ? _retimer.Order : _numbers);
        Settle();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Move(RandomSource random, double limit)
    {
        // With later steps a move gains on other machines than its own, and later on, where no forecast looks.
        var allowance = Shop.LaterSteps is null ? limit - AcceptedCost : double.PositiveInfinity;
        return _moves.Try(random, allowance) && Time(allowance, keepsTurns: random.Chance(ChanceOfKeepingTurns));
    }

    /// <summary>Times the board's edits; false if that was given up, as they raise the cost by more than the allowance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Time(double allowance, bool keepsTurns)
    {
        if (Board.DisturbsRunning() || !_retimer.Retime(allowance, keepsTurns))
            return false;
        Score();
        return true;
    }

    public void Accept()
    {
        _retimer.Keep();
        if (_terrain.NeedsDispatching)
            Lineup.Rebuild(_retimer.Order);
        else
            Lineup.Refresh();
        Settle();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reject()
    {
        if (Board.Edits.IsEmpty)
            return;
        _retimer.Undo();
        Board.Undo();
        Totals = _acceptedTotals;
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

    private void Score()
    {
        ref var charges = ref Board.Charges;
        var makespan = _needsMakespan ? Makespan() : default;
        Totals = new Totals(makespan, charges.Tardiness, charges.SetupTime, charges.LateJobs);
        Guide = _prices.WeighsMakespan ? _prices.Makespan * _softMakespan.Excess() : 0;
    }

    private void Settle()
    {
        Board.Keep();
        if (_prices.WeighsMakespan)
            _softMakespan.Accept();
        Score();
        for (var i = 0; i < _goals.Length; i++)
            _costs[i] = Totals[_goals[i]];
        _acceptedTotals = Totals;
        _acceptedGuide = Guide;
        AcceptedCost = _aim.Cost(_costs) + Guide;
    }
}
