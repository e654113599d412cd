namespace FpspMm;

/// <summary>Where an evaluation writes its objective values and states its constraints.</summary>
/// <example><code>
/// card[0] = weight;
/// card[1] = deflection;
/// card.RequireAtMost(stress, 200);
/// </code></example>
public readonly ref struct Scorecard
{
    // The objectives, then the summed violation.
    private readonly Span<double> _values;
    private readonly Leeway? _leeway;

    /// <summary>A blank card, for calling an evaluation or a walker yourself.</summary>
    /// <param name="values">Where it writes: a number for each objective, and then one for the violation.</param>
    /// <exception cref="ArgumentOutOfRangeException">There are fewer than two.</exception>
    public Scorecard(Span<double> values)
        : this(values.Length >= 2 ? values : throw TooShort(values.Length), null)
    {
    }

    internal Scorecard(Span<double> values, Leeway? leeway)
    {
        _leeway = leeway;
        // An objective that is never written must not pass for a good one.
        for (var i = 0; i < values.Length - 1; i++)
            values[i] = double.NaN;
        values[^1] = 0;
        _values = values;
    }

    /// <summary>By how much the constraints stated so far are broken, in sum.</summary>
    public double Violation => _values[^1];

    /// <summary>The value of an objective, in the problem's order. It is NaN until written.</summary>
    public ref double this[int objective] => ref _values[..^1][objective];

    /// <summary>Writes all objective values at once.</summary>
    /// <exception cref="ArgumentException">Their number is not the problem's.</exception>
    public void Set(params ReadOnlySpan<double> objectives)
    {
        if (objectives.Length != _values.Length - 1)
        {
            throw new ArgumentException(
                $"The evaluation gave {objectives.Length} values for {_values.Length - 1} objectives. Give one for each.", nameof(objectives));
        }
        objectives.CopyTo(_values);
    }

    /// <summary>Writes all objective values at once, from F# and C# 12, which cannot pass separate values as a span.</summary>
    /// <exception cref="ArgumentException">Their number is not the problem's.</exception>
    public void Set(params double[]? objectives) => Set(new ReadOnlySpan<double>(objectives));

    /// <summary>A constraint, value ≤ limit. Any excess is added to the solution's violation, so give constraints similar scales.</summary>
    public void RequireAtMost(double value, double limit) => _values[^1] += Math.Max(0, value - limit);

    /// <summary>A constraint, value ≥ limit. Any shortfall is added to the solution's violation.</summary>
    public void RequireAtLeast(double value, double limit) => RequireAtMost(limit, value);

    /// <summary>
    /// A constraint, value = target, to within a tolerance. What exceeds that is added to the solution's violation. A run that meets
    /// such a constraint <see cref="RunOptions.TightensConstraints"/> by itself.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The tolerance is negative.</exception>
    public void RequireEqual(double value, double target, double tolerance = 1e-4)
    {
        RequireAtMost(Math.Abs(value - target), Guard.AtLeast(tolerance, 0, nameof(tolerance)));
        _leeway?.NoteEquality();
    }

    internal void CopyTo(Span<double> values) => _values.CopyTo(values);

    private static ArgumentOutOfRangeException TooShort(int values) =>
        new(nameof(values), $"A scorecard cannot be made of {values} numbers. Give one for each objective, and one more for the violation.");
}
