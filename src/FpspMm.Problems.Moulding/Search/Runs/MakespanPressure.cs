namespace FpspMm.Problems.Moulding;

/// <summary>
/// A smoother guide than the makespan, which sees only the last machine. Every machine that ends near the last is pressed, the harder
/// the later it ends. So is each tight mould whose own chain is longer than it need be, even while waiting hides that.
/// </summary>
internal sealed class MakespanPressure(Shop shop, MakespanBound bound)
{
    // What a unit of time costs, against a unit of makespan: on the last machine, and on a tight mould's chain.
    private const double MachineSlope = 0.5;
    private const double MouldSlope = 3;

    // In mean job lengths.
    private const double LastReach = 0.3;
    private const double MouldSlackWhenPadding = 1.5;

    private readonly int[] _tightMoulds = [.. bound.TightMoulds.Select(chain => chain.Mould)];
    private double _weight;
    private double _threshold;
    private double _factor;
    private double _mouldThreshold;

    public void Begin(double weight, double makespan, bool wantsPadding, double stage)
    {
        // The pressure narrows towards the end of an episode, where only the very last machines matter.
        var reach = shop.MeanWork * Math.Pow(LastReach, stage * stage * stage);
        (_weight, _threshold, _factor) = (weight, makespan - reach, reach > 0 ? MachineSlope * weight / (2 * reach) : 0);
        _mouldThreshold = Math.Max(bound.Value, wantsPadding ? makespan - MouldSlackWhenPadding * shop.MeanWork : 0);
    }

    public double OnMachine(double end) => end > _threshold ? _factor * (end - _threshold) * (end - _threshold) : 0;

    public double OnMoulds(ReadOnlySpan<Step> steps)
    {
        if (_weight == 0)
            return 0;
        var excess = 0.0;
        foreach (var mould in _tightMoulds)
        {
            var load = new LoadSum(shop.WearOf[mould]);
            foreach (ref readonly var step in steps)
            {
                if (step.Mould == mould)
                    load.Add(shop.WorkOf(step, mould), (step.MaintainMould & Step.After) != 0);
            }
            excess += Math.Max(0, load.Total - _mouldThreshold);
        }
        return MouldSlope * _weight * excess;
    }
}
