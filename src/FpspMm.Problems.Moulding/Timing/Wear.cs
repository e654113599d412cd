using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>A maintenance policy made ready for timing and search, with the tolerance worked into its limits.</summary>
internal sealed class Wear
{
    private const double Tolerance = MaintenancePolicy.Tolerance;

    private readonly MaintenanceBand[] _bands;
    private readonly (double Edge, double Fixed, double PerAge)[] _expected;
    private readonly double _oldestAllowed;

    public Wear(MaintenancePolicy policy, Needs needs)
    {
        Needs = needs;
        _bands = [.. policy.Bands];
        Edges = [.. _bands.Select(band => band.UpTo * (1 + Tolerance) ?? double.PositiveInfinity)];
        _expected = [.. _bands.Select((band, i) => (Edges[i], band.Fixed.Expected, band.PerAge))];
        Exists = _bands.Length > 0;
        CountsShots = Exists && policy.AgeIn == AgeUnit.Shots;
        if (policy.MaxAge is not { } maxAge)
            return;
        IsStrict = policy.IsStrict;
        _oldestAllowed = maxAge * (1 + Tolerance);
        OldestUnforced = Math.BitDecrement(maxAge * (1 - Tolerance));
        EconomicalAge = Edges.Append(OldestUnforced).Where(age => age > 0 && age <= OldestUnforced).MinBy(age => ExpectedDuration(age, age) / age);
        TypicalDuration = ExpectedDuration(EconomicalAge, EconomicalAge);
    }

    public bool Exists { get; }

    public bool CountsShots { get; }

    public bool IsStrict { get; }

    public Needs Needs { get; }

    /// <summary>The greatest worst age of each band; infinite for the last.</summary>
    public double[] Edges { get; }

    /// <summary>The greatest worst age at which maintenance is not forced.</summary>
    public double OldestUnforced { get; } = double.PositiveInfinity;

    /// <summary>The worst age at which maintenance costs least for the work done; infinite if it need never be done.</summary>
    public double EconomicalAge { get; } = double.PositiveInfinity;

    /// <summary>The length of maintenance at the economical age.</summary>
    public double TypicalDuration { get; }

    /// <summary>Whether a resource of this age is maintained, given what was decided.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Maintains(FuzzyNumber age, bool isPlanned) => Exists && age.Worst > 0 && (isPlanned || age.Worst > OldestUnforced);

    /// <summary>The shots that a strict maximum age still allows, from a worst age and a worst unit time; else infinity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ShotsLeft(double worstAge, double worstUnitTime)
    {
        var perShot = CountsShots ? 1 : worstUnitTime;
        return IsStrict && perShot > 0 ? Math.Floor(Math.Max(0, _oldestAllowed - worstAge) / perShot) : double.PositiveInfinity;
    }

    public Work WorkOf(FuzzyNumber duration, double shots) =>
        CountsShots ? new Work(duration.Expected, shots, shots) : new Work(duration.Expected, duration.Expected, duration.Worst);

    public MaintenanceBand BandOf(double worstAge) => _bands[BandIndex(worstAge)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FuzzyNumber Duration(FuzzyNumber age)
    {
        var band = BandOf(age.Worst);
        return band.Fixed + age * band.PerAge;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ExpectedDuration(double expectedAge, double worstAge)
    {
        ref var band = ref _expected[BandIndex(worstAge)];
        return band.Fixed + band.PerAge * expectedAge;
    }

    /// <summary>The least expected maintenance for a unit of worst age, given the longest job and the least ratio of expected to worst length.</summary>
    public double LeastRate(double longestJob, double expectedShare)
    {
        var oldest = OldestUnforced + longestJob;
        return _expected
            .Where((band, i) => band.Edge > 0 && (i == 0 || Edges[i - 1] < oldest))
            .Min(band => band.Fixed / Math.Min(band.Edge, oldest) + band.PerAge * expectedShare);
    }

    // Counted rather than searched, since the band is unpredictable and there are few.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BandIndex(double worstAge)
    {
        var index = 0;
        foreach (var edge in Edges)
            index += worstAge > edge ? 1 : 0;
        return index;
    }
}
