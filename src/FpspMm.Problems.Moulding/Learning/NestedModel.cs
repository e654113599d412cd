using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using MathNet.Numerics.Statistics;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// A random-effects model of the logarithm of real over nominal length: the plant's mean, plus an effect each of the mould, the mounting
/// and the order, plus noise from each hour and from starting and ending. The variances are the most probable, with the means integrated out.
/// </summary>
internal sealed class NestedModel
{
    // What is believed without records: standard deviations of a mould, a mounting, an order and an hour, and of the hours lost at a run's ends.
    private static readonly double[] s_priorDeviations = [0.15, 0.04, 0.04, 0.4, 2];

    // How far their logarithms may be off. A month has few moulds that were mounted twice, and with more room one odd run would decide.
    private const double PriorDoubt = 0.5;

    // And that the plant is within about a third of its nominal times.
    private static readonly Estimate s_priorOfPlant = new(0, 0.3 * 0.3);

    // A run counts as at most this many times longer or shorter than its mould's median, so that one disaster does not set the rate.
    private const double FarthestRatio = 1.5;
    private const int LeastRunsForMedian = 3;

    private const double Tolerance = 1e-7;
    private const int MostEvaluations = 5_000;

    private readonly Dictionary<string, Mounting[]> _moulds;
    private readonly Variances _variances;
    private readonly Dictionary<string, Estimate> _posteriors;
    private readonly double _usualHours;

    public NestedModel(Stint[] stints, Func<Stint, double> valueOf)
    {
        _moulds = stints.GroupBy(stint => stint.Mould.Id).ToDictionary(mould => mould.Key, mould => MountingsOf([.. mould], valueOf));
        _usualHours = stints.Select(stint => stint.Hours).Median();
        _variances = MostProbableVariances();
        Plant = PlantUnder(_variances);
        _posteriors = _moulds.ToDictionary(mould => mould.Key, mould => PosteriorOf(mould.Value));
    }

    public Estimate Plant { get; }

    /// <summary>The share of a job's variance that goes with its mould. Plans keep a mould's jobs together, so its mounting counts too.</summary>
    public double MouldCorrelation => (_variances.Mould + _variances.Mounting) / (_variances.Mould + VarianceOfJob(_usualHours));

    private Estimate PriorOfMould => Plant.Blurred(_variances.Mould);

    /// <summary>A job in a mounting to come, of so many hours or else of the usual length.</summary>
    public Estimate Forecast(string mould, double? hours = null) =>
        _posteriors.GetValueOrDefault(mould, PriorOfMould).Blurred(VarianceOfJob(hours ?? _usualHours));

    public double OwnWeightOf(string mould) => 1 - _posteriors.GetValueOrDefault(mould, PriorOfMould).Variance / PriorOfMould.Variance;

    /// <summary>Each stint, with the forecast that its mould would have had without that mounting.</summary>
    public IEnumerable<(Stint Stint, Estimate Forecast)> LeftOut() =>
        from mould in _moulds
        from mounting in mould.Value
        let forecast = _posteriors[mould.Key].Without(mounting.EvidenceOnMould(_variances))
        from stint in mounting.Stints
        select (stint, forecast.Blurred(VarianceOfJob(stint.MeasuredHours)));

    private static Mounting[] MountingsOf(Stint[] stints, Func<Stint, double> valueOf)
    {
        var median = stints.Select(valueOf).Median();
        var reach = stints.Length >= LeastRunsForMedian ? Math.Log(FarthestRatio) : double.PositiveInfinity;
        double Bounded(Stint stint) => Math.Clamp(valueOf(stint), median - reach, median + reach);
        return [.. stints.GroupBy(stint => stint.Mounting, (_, all) => new Mounting([.. all], [.. all.Select(Bounded)]))];
    }

    private static Estimate EvidenceOf(Mounting[] mould, Variances variances) =>
        Estimate.Pool(mould.Select(mounting => mounting.EvidenceOnMould(variances)));

    private double VarianceOfJob(double hours) => _variances.Mounting + _variances.OfRun(Math.Max(hours, Stint.LeastTellingHours));

    private Estimate PosteriorOf(Mounting[] mould) => PriorOfMould.With(EvidenceOf(mould, _variances));

    private Estimate PlantUnder(Variances variances) =>
        s_priorOfPlant.With(Estimate.Pool(_moulds.Values.Select(mould => EvidenceOf(mould, variances).Blurred(variances.Mould))));

    /// <summary>The search is over the logarithms of the deviations relative to their priors.</summary>
    private Variances MostProbableVariances()
    {
        var best = (Deviance: double.PositiveInfinity, Point: Vector<double>.Build.Dense(s_priorDeviations.Length));
        double Deviance(Vector<double> point)
        {
            var deviance = PlantUnder(Variances.At(point)).Deviance + point.DotProduct(point) / (PriorDoubt * PriorDoubt);
            if (deviance < best.Deviance)
                best = (deviance, point.Clone());
            return deviance;
        }
        try
        {
            var steps = Vector<double>.Build.Dense(s_priorDeviations.Length, 1);
            NelderMeadSimplex.Minimum(ObjectiveFunction.Value(Deviance), best.Point, steps, Tolerance, MostEvaluations);
        }
        catch (MaximumIterationsException)
        {
            // The best point so far serves.
        }
        return Variances.At(best.Point);
    }

    private readonly record struct Variances(double Mould, double Mounting, double Order, double Hour, double Ends)
    {
        // Records without any noise would drive a variance to 0, and counts are not that exact.
        private const double Least = 1e-6;

        public static Variances At(Vector<double> point)
        {
            double Variance(int i) => Least + Math.Pow(s_priorDeviations[i] * Math.Exp(point[i]), 2);
            return new Variances(Variance(0), Variance(1), Variance(2), Variance(3), Variance(4));
        }

        public double OfRun(double hours) => Order + Hour / hours + Ends / (hours * hours);
    }

    private sealed record Mounting(Stint[] Stints, double[] Values)
    {
        public Estimate EvidenceOnMould(Variances variances) => Estimate
            .Pool(Stints.Zip(Values, (stint, value) => new Estimate(value, variances.OfRun(stint.MeasuredHours))))
            .Blurred(variances.Mounting);
    }
}
