using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// Prices each machine's work and maintenance, without its waiting. A better grouping into runs then pays at once, even while it
/// makes moulds clash, and later moves mend the clashes.
/// </summary>
internal sealed class LoadPressure(Shop shop)
{
    // What a unit of the machines' mean load costs, against a unit of makespan: the more, the less robustness counts beside it.
    private const double SlopePerWeightRatio = 0.3;
    private const double MostSlope = 20;
    private const double LeastSlope = 0.6;
    private const double ShareLeftAtEnd = 0.05;

    private readonly LoadSum[] _sums = new LoadSum[shop.MachineCount];
    private readonly double[] _accepted = new double[shop.MachineCount];
    private double _price;

    public void Begin(double makespanWeight, double robustnessWeight, double stage)
    {
        var slope = makespanWeight > 0 ? Math.Min(MostSlope, SlopePerWeightRatio * makespanWeight / robustnessWeight) : 0;
        _price = slope < LeastSlope ? 0 : slope * makespanWeight / shop.MachineCount * double.Lerp(1, ShareLeftAtEnd, stage);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(ReadOnlySpan<Step> steps)
    {
        if (_price == 0)
            return 0;
        for (var machine = 0; machine < _sums.Length; machine++)
            _sums[machine] = new LoadSum(shop.WearOf[machine]);
        foreach (ref readonly var step in steps)
            _sums[step.Machine].Add(shop.WorkOf(step, step.Machine), (step.MaintainMachine & Step.After) != 0);
        var total = 0.0;
        foreach (ref var sum in _sums.AsSpan())
            total += sum.Total;
        return _price * total;
    }

    /// <summary>Takes the steps that were last priced as the accepted ones.</summary>
    public void Accept()
    {
        for (var machine = 0; machine < _sums.Length; machine++)
            _accepted[machine] = _sums[machine].Total;
    }

    public double ChangeOn(int machine, double load) => _price * (load - _accepted[machine]);
}
