using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Providers.LinearAlgebra;

namespace FpspMm.Optimizers;

/// <summary>
/// A covariance matrix. Only its correlations are decomposed, so variables whose scales differ by any factor cost no precision.
/// </summary>
internal sealed class FullCovariance(SearchMemory memory, int dimension) : ICovariance
{
    // Beyond this ratio the least eigenvalue is mostly rounding.
    private const double WorstCondition = 1e14;

    // The lower triangle, row by row.
    private readonly double[] _covariance = memory.Numbers("covariance", dimension * (dimension + 1) / 2);
    private readonly double[] _deviations = memory.Numbers("deviations", dimension);
    private readonly double[] _axes = memory.Numbers("axes", dimension * dimension);
    private readonly double[] _axisLengths = memory.Numbers("axis lengths", dimension);

    public ReadOnlySpan<double> Deviations => _deviations;

    public void Reset()
    {
        Array.Clear(_covariance);
        Array.Clear(_axes);
        Array.Fill(_deviations, 1);
        Array.Fill(_axisLengths, 1);
        for (var i = 0; i < dimension; i++)
        {
            Row(i)[i] = 1;
            Axis(i)[i] = 1;
        }
    }

    public double[] Shape(double[] normal)
    {
        var sample = new double[dimension];
        for (var i = 0; i < dimension; i++)
            sample.AddScaled(_axisLengths[i] * normal[i], Axis(i));
        for (var i = 0; i < dimension; i++)
            sample[i] *= _deviations[i];
        return sample;
    }

    public double[] Whitened(double[] normal)
    {
        var turned = new double[dimension];
        for (var i = 0; i < dimension; i++)
            turned.AddScaled(normal[i], Axis(i));
        return turned;
    }

    public void Scale(double factor) => _covariance.MultiplyBy(factor);

    public void Add(double weight, double[] direction)
    {
        for (var i = 0; i < dimension; i++)
            Row(i).AddScaled(weight * direction[i], direction);
    }

    public bool TryDecompose()
    {
        for (var i = 0; i < dimension; i++)
            _deviations[i] = Math.Sqrt(Row(i)[i]);
        if (!Array.TrueForAll(_deviations, double.IsNormal))
            return false;

        var eigenvalues = new Complex[dimension];
        try
        {
            // Not the process's chosen provider: a native one may round differently for each number of threads.
            ManagedLinearAlgebraProvider.Instance.EigenDecomp(isSymmetric: true, dimension, Correlations(), _axes, eigenvalues, new double[_axes.Length]);
        }
        catch (NonConvergenceException)
        {
            return false;
        }
        for (var i = 0; i < dimension; i++)
            _axisLengths[i] = Math.Sqrt(eigenvalues[i].Real);
        return eigenvalues.Min(value => value.Real) * WorstCondition > eigenvalues.Max(value => value.Real);
    }

    private double[] Correlations()
    {
        var matrix = new double[dimension * dimension];
        for (var i = 0; i < dimension; i++)
        {
            for (var j = 0; j <= i; j++)
                matrix[i * dimension + j] = matrix[j * dimension + i] = Row(i)[j] / _deviations[i] / _deviations[j];
        }
        return matrix;
    }

    private Span<double> Row(int i) => _covariance.AsSpan(i * (i + 1) / 2, i + 1);

    private Span<double> Axis(int i) => _axes.AsSpan(i * dimension, dimension);
}
