namespace FpspMm.Optimizers;

/// <summary>
/// A chain's temperature, as a share of the typical rise in cost that a move causes. Tracking that rise as the chain goes makes it
/// indifferent to units and to the aim.
/// </summary>
internal struct Thermostat(double typicalRise, double heat)
{
    private const double Adaptation = 1.02;

    /// <summary>A running median; 0 until a move has raised the cost.</summary>
    public double TypicalRise { get; private set; } = typicalRise;

    public readonly double Temperature => heat * TypicalRise;

    /// <summary>By how much the next move may raise the cost: Metropolis' rule, drawn before the move so that it can stop early.</summary>
    public readonly double DrawAllowance(RandomSource random) => -heat * TypicalRise * Math.Log(1 - random.NextDouble());

    public void Note(double rise)
    {
        if (rise > 1e-9 * TypicalRise && double.IsFinite(rise))
            TypicalRise = TypicalRise == 0 ? rise : rise > TypicalRise ? TypicalRise * Adaptation : TypicalRise / Adaptation;
    }
}
