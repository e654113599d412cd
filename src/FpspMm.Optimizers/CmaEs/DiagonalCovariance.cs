namespace FpspMm.Optimizers;

/// <summary>A variance for each coordinate, and no correlations.</summary>
internal sealed class DiagonalCovariance(SearchMemory memory, int dimension) : ICovariance
{
    private readonly double[] _variances = memory.Numbers("variances", dimension);
    private readonly double[] _deviations = memory.Numbers("deviations", dimension);

    public ReadOnlySpan<double> Deviations => _deviations;

    public void Reset()
    {
        Array.Fill(_variances, 1);
        Array.Fill(_deviations, 1);
    }

    public double[] Shape(double[] normal)
    {
        var sample = new double[dimension];
        for (var i = 0; i < dimension; i++)
            sample[i] = _deviations[i] * normal[i];
        return sample;
    }

    public double[] Whitened(double[] normal) => normal;

    public void Scale(double factor) => _variances.MultiplyBy(factor);

    public void Add(double weight, double[] direction)
    {
        for (var i = 0; i < dimension; i++)
            _variances[i] += weight * direction[i] * direction[i];
    }

    public bool TryDecompose()
    {
        for (var i = 0; i < dimension; i++)
            _deviations[i] = Math.Sqrt(_variances[i]);
        return Array.TrueForAll(_deviations, double.IsNormal);
    }
}
