using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>What a walker adds to the aim's cost to smooth the search, and a quick forecast of a move's cost.</summary>
internal sealed class Guide(Shop shop, MakespanBound bound, Goal[] goals)
{
    private readonly MakespanPressure _pressure = new(shop, bound);
    private readonly LoadPressure _load = new(shop);
    private readonly PaddingRelaxation _padding = new(shop, bound);
    private readonly int _makespanGoal = goals.IndexOf(MouldingObjective.ExpectedMakespan);
    private readonly int _robustnessGoal = goals.IndexOf(MouldingObjective.Robustness);
    private readonly double[] _costs = new double[goals.Length];
    private readonly double[] _acceptedCosts = new double[goals.Length];
    private readonly double[] _acceptedEnds = new double[shop.MachineCount];
    private Aim _aim = new([], [], 0);
    private double _accepted;

    /// <summary>Whether robustness outweighs the makespan, so that a long steady chain is wanted.</summary>
    public bool WantsPadding { get; private set; }

    /// <summary>The machine at whose last job the chain ends that matters most.</summary>
    public int DecidingMachine { get; private set; }

    public void Begin(Aim aim, FloorState state)
    {
        double makespanWeight = _makespanGoal < 0 ? 0 : aim.Weights[_makespanGoal], robustnessWeight = _robustnessGoal < 0 ? 0 : aim.Weights[_robustnessGoal];
        (_aim, WantsPadding) = (aim, robustnessWeight > makespanWeight && state.Totals.Makespan.Spread > 0);
        _pressure.Begin(makespanWeight, state.Totals.Makespan.Expected, WantsPadding, aim.Stage);
        _load.Begin(makespanWeight, robustnessWeight, aim.Stage);
        _padding.Begin(robustnessWeight, makespanWeight, aim.Stage);
    }

    /// <summary>The guide for timed steps. Once the whole cost is past the limit, the rest of it is not worked out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(ReadOnlySpan<Step> steps, FloorState state, in Totals totals, double limit)
    {
        for (var i = 0; i < goals.Length; i++)
            _costs[i] = totals[goals[i]];
        double cost = _aim.Cost(_costs), guided = cost;
        if (WantsPadding)
        {
            _costs[_robustnessGoal] = _padding.Of(state.Machines, totals.Makespan);
            guided = _aim.Cost(_costs);
        }
        foreach (ref var machine in state.Machines)
            guided += _pressure.OnMachine(machine.End.Expected);
        return guided - cost + (guided <= limit ? _pressure.OnMoulds(steps) + _load.Of(steps) : 0);
    }

    /// <summary>Notes the accepted steps, from which forecasts are made, and returns their guide.</summary>
    public double Accept(ReadOnlySpan<Step> steps, FloorState state)
    {
        var totals = state.Totals;
        for (var i = 0; i < goals.Length; i++)
            _acceptedCosts[i] = totals[goals[i]];
        var last = 0;
        for (var machine = 0; machine < _acceptedEnds.Length; machine++)
        {
            _acceptedEnds[machine] = state.Machines[machine].End.Expected;
            last = _acceptedEnds[machine] > _acceptedEnds[last] ? machine : last;
        }
        _accepted = Of(steps, state, totals, double.PositiveInfinity);
        _load.Accept();
        DecidingMachine = WantsPadding ? _padding.Steadiest : last;
        return _accepted;
    }

    /// <summary>The whole cost if two machines ended with these loads, never waiting, and all else stayed as it is.</summary>
    public double Forecast(int first, double firstLoad, int second, double secondLoad)
    {
        // Loads say nothing of tardiness or set-ups.
        if (_makespanGoal < 0 || goals.Length > (_robustnessGoal < 0 ? 1 : 2))
            return double.NegativeInfinity;
        var (ends, latest) = (_acceptedEnds, Math.Max(firstLoad, secondLoad));
        for (var machine = 0; machine < ends.Length; machine++)
            latest = ends[machine] > latest && machine != first && machine != second ? ends[machine] : latest;
        _acceptedCosts[_makespanGoal] = latest;
        var change = _pressure.OnMachine(firstLoad) - _pressure.OnMachine(ends[first]) + _load.ChangeOn(first, firstLoad);
        if (second != first)
            change += _pressure.OnMachine(secondLoad) - _pressure.OnMachine(ends[second]) + _load.ChangeOn(second, secondLoad);
        return _aim.Cost(_acceptedCosts) + _accepted + change;
    }
}
