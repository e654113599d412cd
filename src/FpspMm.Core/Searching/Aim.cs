namespace FpspMm;

/// <summary>
/// One direction of search, which turns a solution's costs into a single number: a blend of the weighted sum of their excess over
/// an origin, and of the largest weighted excess (Chebyshev), which also reaches the hollows of a front.
/// </summary>
/// <remarks>Immutable, but for what is written in its <see cref="Notes"/>. A cost is an objective's value, negated if it is maximised. <see cref="Cost"/> never falls when a cost rises.</remarks>
public sealed class Aim
{
    private readonly double[] _weights;
    private readonly double[] _origin;
    private readonly double _sharpness;

    /// <summary>Creates an aim.</summary>
    /// <param name="weights">For each objective, what one unit of it is worth; none negative.</param>
    /// <param name="origin">The costs from which excess is measured.</param>
    /// <param name="sharpness">From 0, the weighted sum, to 1, the largest weighted excess.</param>
    public Aim(ReadOnlySpan<double> weights, ReadOnlySpan<double> origin, double sharpness)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(origin.Length, weights.Length);
        foreach (var weight in weights)
            Guard.AtLeast(weight, 0, nameof(weights));
        (_weights, _origin, _sharpness) = (weights.ToArray(), origin.ToArray(), Guard.Probability(sharpness, nameof(sharpness)));
    }

    /// <summary>For each objective, what one unit of it is worth.</summary>
    public ReadOnlySpan<double> Weights => _weights;

    /// <summary>How far the search towards this aim has come, from 0 to 1. A walker may relax its guide early on. The default is 1.</summary>
    public double Stage { get; init => field = Guard.Probability(value); } = 1;

    /// <summary>The rise in cost that the search now accepts on average, for a walker that scales its guide by it. The default is 0.</summary>
    public double Temperature { get; init => field = Guard.AtLeast(value, 0); }

    /// <summary>
    /// Room for what a walker learns, as a <see cref="MovePicker"/> does. The search hands the same numbers to the next walk of the
    /// same chain, and saves them in checkpoints. They start at 0. The annealer gives 128; the default is none.
    /// </summary>
    public Memory<double> Notes { get; init; }

    /// <summary>The number to minimise.</summary>
    public double Cost(ReadOnlySpan<double> costs)
    {
        double sum = 0, largest = double.NegativeInfinity;
        for (var i = 0; i < _weights.Length; i++)
        {
            var excess = _weights[i] * (costs[i] - _origin[i]);
            sum += excess;
            largest = excess > largest ? excess : largest;
        }
        return sum + _sharpness * (largest - sum);
    }
}
