namespace FpspMm.Optimizers;

/// <summary>
/// Maps an unbounded point, with a coordinate for each variable that is not fixed, into the box. Most of the box maps to itself. Near a
/// bound the map is a parabola, and beyond that a mirror, so an optimum on a bound becomes a smooth valley.
/// </summary>
internal sealed class FoldedBox
{
    // How far the parabola reaches to either side of a bound, as a share of the range.
    private const double Margin = 0.05;
    private const double Period = 2 * (1 + 2 * Margin);

    private readonly RealSpace _space;
    private readonly int[] _free;
    private readonly double[] _position;

    public FoldedBox(RealSpace space)
    {
        _space = space;
        _free = [.. Enumerable.Range(0, space.Dimension).Where(i => space.Upper[i] > space.Lower[i])];
        _position = space.Lower.ToArray();
        Widths = Array.ConvertAll(_free, i => space.Upper[i] - space.Lower[i]);
    }

    public int Dimension => _free.Length;

    public double[] Widths { get; }

    public Candidate At(ReadOnlySpan<double> point)
    {
        for (var i = 0; i < _free.Length; i++)
            _position[_free[i]] = Fold(point[i], _space.Lower[_free[i]], _space.Upper[_free[i]]);
        return _space.At(_position);
    }

    /// <summary>A point that <see cref="At"/> maps to the candidate's position.</summary>
    public double[] PointOf(Candidate candidate) => Array.ConvertAll(_free, i => Unfold(candidate.Position[i], _space.Lower[i], _space.Upper[i]));

    /// <summary>How far a point lies beyond the mirrors, as a sum of shares of the ranges.</summary>
    public double Overshoot(ReadOnlySpan<double> point)
    {
        var sum = 0.0;
        for (var i = 0; i < _free.Length; i++)
        {
            var outside = Math.Max(_space.Lower[_free[i]] - point[i], point[i] - _space.Upper[_free[i]]);
            sum += Math.Max(0, outside / Widths[i] - Margin);
        }
        return sum;
    }

    private static double Fold(double value, double lower, double upper)
    {
        var width = upper - lower;
        var share = (value - lower) / width;
        // Going through the share would cost a small value in a wide range its digits.
        if (share is >= Margin and <= 1 - Margin)
            return value;

        var fromLower = Math.Abs(Math.IEEERemainder(share + Margin, Period));
        var fromUpper = Period / 2 - fromLower;
        return fromLower < fromUpper ? lower + width * Bend(fromLower) : upper - width * Bend(fromUpper);
    }

    private static double Bend(double fromMirror) => fromMirror < 2 * Margin ? fromMirror * fromMirror / (4 * Margin) : fromMirror - Margin;

    private static double Unfold(double value, double lower, double upper)
    {
        var width = upper - lower;
        var fromBound = Math.Min(value - lower, upper - value) / width;
        if (fromBound >= Margin)
            return value;
        var inwards = width * (Math.Sqrt(4 * Margin * fromBound) - Margin);
        return value - lower < upper - value ? lower + inwards : upper - inwards;
    }
}
