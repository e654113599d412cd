using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FpspMm.Problems.Moulding;

/// <summary>How many standard deviations below and above a forecast leave one real job in ten on each side.</summary>
internal sealed class Calibration
{
    private const double Tail = 0.1;

    // Stops skew the errors, which only their own quantiles show; but few errors give poor ones. Student's count as this many.
    private const double WeightOfTheory = 20;

    // What the priors of the variances are worth, in runs.
    private const double PriorFreedom = 3;

    private readonly double _below;
    private readonly double _above;

    /// <param name="errors">Real values less forecasts that did not know them, in standard deviations.</param>
    public Calibration(double[] errors)
    {
        var theory = StudentT.InvCDF(0, 1, errors.Length + PriorFreedom, 1 - Tail);
        var weight = errors.Length / (errors.Length + WeightOfTheory);
        // This definition has the right share of new values beyond it, on average.
        double Seen(double share) => errors.Length == 0 ? 0 : errors.QuantileCustom(share, QuantileDefinition.Weibull);
        _below = Math.Max(0, weight * -Seen(Tail) + (1 - weight) * theory);
        _above = Math.Max(0, weight * Seen(1 - Tail) + (1 - weight) * theory);
    }

    /// <summary>The factor whose logarithm is forecast.</summary>
    public FuzzyNumber FactorOf(Estimate forecast)
    {
        var deviation = Math.Sqrt(forecast.Variance);
        return new FuzzyNumber(Math.Exp(forecast.Mean - _below * deviation), Math.Exp(forecast.Mean), Math.Exp(forecast.Mean + _above * deviation));
    }
}
