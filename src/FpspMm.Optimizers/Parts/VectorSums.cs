using System.Numerics;

namespace FpspMm.Optimizers;

/// <summary>Arithmetic on vectors, in an order that rounds alike on every processor.</summary>
internal static class VectorSums
{
    /// <summary>target += factor × source, over the target's length.</summary>
    public static void AddScaled(this Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        var i = 0;
        for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
            (new Vector<double>(target[i..]) + factor * new Vector<double>(source[i..])).CopyTo(target[i..]);
        for (; i < target.Length; i++)
            target[i] += factor * source[i];
    }

    public static void MultiplyBy(this double[] target, double factor)
    {
        for (var i = 0; i < target.Length; i++)
            target[i] *= factor;
    }

    public static double SquaredLength(this double[] vector)
    {
        var sum = 0.0;
        foreach (var value in vector)
            sum += value * value;
        return sum;
    }
}
