namespace FpspMm.Optimizers;

/// <summary>One draw: z in the tutorial, and y, which has the distribution's shape.</summary>
internal readonly record struct Draw(double[] Normal, double[] Shaped);

/// <summary>
/// The normal distribution that CMA-ES samples, and its update (Figure 6 of Hansen's tutorial). The mean is in the variables' own units,
/// and steps are shares of their ranges.
/// </summary>
internal sealed class SearchDistribution(SearchMemory memory, double[] widths, ICovariance covariance)
{
    // As shares of a range. A wider spread would only be folded back into the box.
    private const double WidestSpread = 1;
    private const double NarrowestSpread = 1e-18;

    // A spread below this share of the mean changes only its last digits.
    private const double Resolution = 1e-15;

    private readonly double[] _mean = memory.Numbers("mean", widths.Length);
    private readonly double[] _stepPath = memory.Numbers("step path", widths.Length);
    private readonly double[] _shapePath = memory.Numbers("shape path", widths.Length);
    private readonly double[] _step = memory.Numbers("step", 1);
    private readonly double[] _generation = memory.Numbers("generation", 1);

    private ref double Step => ref _step[0];

    private ref double Generation => ref _generation[0];

    public void Reset(double[] mean, double step)
    {
        mean.CopyTo(_mean, 0);
        Array.Clear(_stepPath);
        Array.Clear(_shapePath);
        covariance.Reset();
        Step = step;
        Generation = 0;
    }

    /// <summary>Moves to a point and halves the step. False if nothing is then left to sample.</summary>
    public bool TryRetreatTo(double[] mean)
    {
        mean.CopyTo(_mean, 0);
        Step /= 2;
        return HasSpread();
    }

    public Draw Sample(RandomSource random)
    {
        var normal = new double[_mean.Length];
        for (var i = 0; i < normal.Length; i++)
            normal[i] = random.Normal();
        return new Draw(normal, covariance.Shape(normal));
    }

    public double[] PointAt(double[] shaped)
    {
        var point = new double[_mean.Length];
        for (var i = 0; i < point.Length; i++)
            point[i] = _mean[i] + Step * shaped[i] * widths[i];
        return point;
    }

    /// <summary>Learns from a generation, given best first. False if the distribution has collapsed.</summary>
    public bool TryUpdate(Draw[] ranked, StrategyParameters parameters)
    {
        Generation++;
        var move = Recombine(ranked, parameters);
        PointAt(move.Shaped).CopyTo(_mean, 0);

        Accumulate(_stepPath, parameters.StepPathRate, Math.Sqrt(parameters.Mass), covariance.Whitened(move.Normal));
        var pathLength = Math.Sqrt(_stepPath.SquaredLength()) / parameters.ExpectedLength;
        AdaptShape(ranked, move, parameters, IsStepFarTooSmall(pathLength, parameters));
        Step *= Math.Exp(parameters.StepPathRate / parameters.StepDamping * (pathLength - 1));

        if (Generation % parameters.DecompositionGap == 0 && !covariance.TryDecompose())
            return false;
        foreach (var deviation in covariance.Deviations)
            Step = Math.Min(Step, WidestSpread / deviation);
        return HasSpread();
    }

    private static void Accumulate(double[] path, double rate, double weight, double[] move)
    {
        path.MultiplyBy(1 - rate);
        path.AddScaled(weight * Math.Sqrt(rate * (2 - rate)), move);
    }

    private Draw Recombine(Draw[] ranked, StrategyParameters parameters)
    {
        var mean = new Draw(new double[_mean.Length], new double[_mean.Length]);
        for (var rank = 0; rank < parameters.ParentCount; rank++)
        {
            mean.Normal.AddScaled(parameters.Weights[rank], ranked[rank].Normal);
            mean.Shaped.AddScaled(parameters.Weights[rank], ranked[rank].Shaped);
        }
        return mean;
    }

    // The tutorial's h_σ = 0: while the step catches up, the shape must not stretch in its place.
    private bool IsStepFarTooSmall(double pathLength, StrategyParameters parameters)
    {
        var filled = Math.Sqrt(1 - Math.Pow(1 - parameters.StepPathRate, 2 * Generation));
        return pathLength / filled >= 1.4 + 2.0 / (_mean.Length + 1);
    }

    private void AdaptShape(Draw[] ranked, Draw move, StrategyParameters parameters, bool holdsPath)
    {
        var rate = parameters.ShapePathRate;
        Accumulate(_shapePath, rate, holdsPath ? 0 : Math.Sqrt(parameters.Mass), move.Shaped);
        var lostByHolding = holdsPath ? rate * (2 - rate) : 0;
        covariance.Scale(1 - parameters.RankOneRate * (1 - lostByHolding) - parameters.RankMuRate * parameters.WeightSum);
        covariance.Add(parameters.RankOneRate, _shapePath);
        for (var rank = 0; rank < ranked.Length; rank++)
        {
            var weight = parameters.Weights[rank];
            // A long bad step could otherwise take away more variance than there is.
            if (weight < 0)
                weight *= _mean.Length / ranked[rank].Normal.SquaredLength();
            covariance.Add(parameters.RankMuRate * weight, ranked[rank].Shaped);
        }
    }

    private bool HasSpread()
    {
        for (var i = 0; i < _mean.Length; i++)
        {
            if (Step * covariance.Deviations[i] > Math.Max(NarrowestSpread, Resolution * Math.Abs(_mean[i]) / widths[i]))
                return true;
        }
        return false;
    }
}
