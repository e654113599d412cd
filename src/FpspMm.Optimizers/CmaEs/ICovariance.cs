namespace FpspMm.Optimizers;

/// <summary>The shape of the sampling distribution. Samples follow it as it was at the last <see cref="TryDecompose"/>.</summary>
internal interface ICovariance
{
    /// <summary>Each coordinate's standard deviation.</summary>
    ReadOnlySpan<double> Deviations { get; }

    /// <summary>Becomes the identity.</summary>
    void Reset();

    /// <summary>Turns standard normal numbers into a sample with this covariance.</summary>
    double[] Shape(double[] normal);

    /// <summary>The sample that these numbers give, with the stretching undone: C^(−1/2) y.</summary>
    double[] Whitened(double[] normal);

    void Scale(double factor);

    /// <summary>C += weight × direction × directionᵀ.</summary>
    void Add(double weight, double[] direction);

    /// <summary>False if rounding has left the covariance unusable.</summary>
    bool TryDecompose();
}
