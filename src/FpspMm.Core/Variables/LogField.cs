namespace FpspMm;

/// <summary>A positive real that is searched by its logarithm. An assignment holds the value itself, so a warm start stays exact.</summary>
internal sealed class LogField(string name, int offset, double lower, double upper) : Field(name, offset, 1)
{
    private readonly RealField _logarithm = new(name, offset, Math.Log(lower), Math.Log(upper));

    public override IEnumerable<double> First => [lower];

    public override (double Lower, double Upper) Bounds => _logarithm.Bounds;

    // Exp does not undo Log to the last digit, and the bounds themselves must be within reach.
    public override void Decode(Span<double> numbers) => numbers[0] =
        numbers[0] <= Bounds.Lower ? lower
        : numbers[0] >= Bounds.Upper ? upper
        : Math.Clamp(Math.Exp(numbers[0]), lower, upper);

    public override void Encode(Span<double> numbers) => numbers[0] = Math.Clamp(Math.Log(numbers[0]), Bounds.Lower, Bounds.Upper);

    // For the same reason a checkpoint holds the value, not its logarithm.
    public override void Store(Span<double> numbers)
    {
    }

    public override void Restore(Span<double> numbers) => numbers[0] = Math.Clamp(numbers[0], lower, upper);

    public override void Mutate(Span<double> values, RandomSource random)
    {
        Encode(values);
        _logarithm.Mutate(values, random);
        Decode(values);
    }

    public override void Cross(Span<double> values, ReadOnlySpan<double> other, RandomSource random)
    {
        if (values[0] == other[0])
            return;
        Encode(values);
        _logarithm.Cross(values, [Math.Log(other[0])], random);
        Decode(values);
    }
}
