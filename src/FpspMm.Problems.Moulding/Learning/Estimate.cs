namespace FpspMm.Problems.Moulding;

/// <summary>A normal estimate of a quantity, from one or more measurements of it.</summary>
/// <param name="Mean">The estimate.</param>
/// <param name="Variance">Its variance.</param>
/// <param name="Deviance">Minus twice the log-likelihood of those measurements, but for a constant.</param>
internal readonly record struct Estimate(double Mean, double Variance, double Deviance = 0)
{
    /// <summary>Both together, each weighted by its precision.</summary>
    public Estimate With(Estimate other)
    {
        var variance = Variance + other.Variance;
        var gap = other.Mean - Mean;
        var deviance = Deviance + other.Deviance + Math.Log(variance) + gap * gap / variance;
        return new Estimate(Mean + gap * Variance / variance, Variance * other.Variance / variance, deviance);
    }

    /// <summary>This without a measurement that is part of it.</summary>
    public Estimate Without(Estimate part)
    {
        var variance = 1 / (1 / Variance - 1 / part.Variance);
        return new Estimate(variance * (Mean / Variance - part.Mean / part.Variance), variance);
    }

    /// <summary>What it says of a quantity that differs from this one by noise.</summary>
    public Estimate Blurred(double variance) => this with { Variance = Variance + variance };

    public static Estimate Pool(IEnumerable<Estimate> estimates) => estimates.Aggregate((all, next) => all.With(next));
}
