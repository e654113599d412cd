namespace FpspMm.Problems.Moulding;

/// <summary>A maintenance policy made ready for timing, with the tolerance worked into its limits.</summary>
internal sealed class Wear(MaintenancePolicy policy)
{
    /// <summary>Decimal times that add up to a limit count as on it.</summary>
    public const double Tolerance = 1e-9;

    public MaintenanceBand[] Bands { get; } = [.. policy.Bands];

    /// <summary>The greatest worst age of each band; infinite for the last.</summary>
    public double[] Edges { get; } = [.. policy.Bands.Select(band => band.UpTo * (1 + Tolerance) ?? double.PositiveInfinity)];

    /// <summary>The greatest worst age at which maintenance is not forced.</summary>
    public double OldestUnforced { get; } = policy.MaxAge is { } age ? Math.BitDecrement(age * (1 - Tolerance)) : double.PositiveInfinity;

    public bool Exists => Bands.Length > 0;

    /// <summary>Whether a resource of this age is maintained, given what was decided.</summary>
    public bool Maintains(FuzzyNumber age, bool isPlanned) => Exists && age.Worst > 0 && (isPlanned || age.Worst > OldestUnforced);

    public MaintenanceBand BandOf(double worstAge)
    {
        var band = 0;
        while (worstAge > Edges[band])
            band++;
        return Bands[band];
    }

    public FuzzyNumber Duration(FuzzyNumber age)
    {
        var band = BandOf(age.Worst);
        return band.Fixed + age * band.PerAge;
    }
}
