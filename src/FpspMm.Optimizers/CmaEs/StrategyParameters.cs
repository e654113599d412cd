namespace FpspMm.Optimizers;

/// <summary>The weights and learning rates of Table 1 in Hansen's tutorial, with its symbols.</summary>
internal sealed class StrategyParameters
{
    public StrategyParameters(int dimension, int size, bool isDiagonal)
    {
        double n = dimension;
        var raw = Enumerable.Range(1, size).Select(rank => Math.Log((size + 1) / 2.0 / rank)).ToArray();
        ParentCount = size / 2;
        var positive = raw[..ParentCount];
        var negative = raw[ParentCount..];
        Mass = MassOf(positive);

        StepPathRate = (Mass + 2) / (n + Mass + 5);
        StepDamping = 1 + 2 * Math.Max(0, Math.Sqrt((Mass - 1) / (n + 1)) - 1) + StepPathRate;
        ShapePathRate = (4 + Mass / n) / (n + 4 + 2 * Mass / n);
        ExpectedLength = Math.Sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n));

        // A diagonal has fewer numbers to learn, and learns them faster (Ros and Hansen 2008).
        var haste = isDiagonal ? (n + 2) / 3 : 1;
        RankOneRate = haste * 2 / ((n + 1.3) * (n + 1.3) + Mass);
        // The quarter keeps the rate above zero when there is one parent.
        RankMuRate = Math.Min(1 - RankOneRate, haste * 2 * (0.25 + Mass + 1 / Mass - 2) / ((n + 2) * (n + 2) + Mass));

        var withoutDecay = 1 + RankOneRate / RankMuRate;
        var inBalance = 1 + 2 * MassOf(negative) / (Mass + 2);
        var stayingPositive = (1 - RankOneRate - RankMuRate) / (n * RankMuRate);
        var negativeTotal = Math.Min(withoutDecay, Math.Min(inBalance, stayingPositive));
        Weights = [.. ScaledTo(1, positive), .. ScaledTo(-negativeTotal, negative)];
        WeightSum = 1 - negativeTotal;
        DecompositionGap = isDiagonal ? 1 : (int)Math.Max(1, 1 / (2 * n * (RankOneRate + RankMuRate)));
    }

    /// <summary>w, by rank. The parents' add up to 1, and none of the others is positive.</summary>
    public double[] Weights { get; }

    public double WeightSum { get; }

    /// <summary>μ.</summary>
    public int ParentCount { get; }

    /// <summary>μ_eff.</summary>
    public double Mass { get; }

    /// <summary>c_σ.</summary>
    public double StepPathRate { get; }

    /// <summary>d_σ.</summary>
    public double StepDamping { get; }

    /// <summary>c_c.</summary>
    public double ShapePathRate { get; }

    /// <summary>c_1.</summary>
    public double RankOneRate { get; }

    /// <summary>c_μ.</summary>
    public double RankMuRate { get; }

    /// <summary>E‖N(0, I)‖.</summary>
    public double ExpectedLength { get; }

    /// <summary>The generations in which the covariance changes too little to be worth decomposing: five times the tutorial's.</summary>
    public int DecompositionGap { get; }

    private static double MassOf(double[] weights) => weights.Sum() * weights.Sum() / weights.Sum(weight => weight * weight);

    private static IEnumerable<double> ScaledTo(double total, double[] weights)
    {
        var factor = total / weights.Sum();
        return weights.Select(weight => factor * weight);
    }
}
