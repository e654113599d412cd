namespace FpspMm.Problems.Moulding;

/// <summary>One order's time on one machine while its mould stayed mounted. Users know it as a run.</summary>
/// <param name="Mould">The mould as the instance has it.</param>
/// <param name="Mounting">The machine, and a number for that stay of the mould on it.</param>
/// <param name="Tallies">Its records, in order of time.</param>
/// <param name="Hours">What it took, with stops and without set-up.</param>
/// <param name="MeasuredHours">The part of that which the records show, and which is not inferred from its pace.</param>
internal sealed record Stint(Mould Mould, (string Machine, int Number) Mounting, Tally[] Tallies, double Hours, double MeasuredHours)
{
    // Keeps a run that made nothing good from taking for ever.
    public const double LeastGoodShare = 0.05;

    // A shorter run says more about its changeover than about its pace. It is learnt from, but no judge of a forecast.
    public const double LeastTellingHours = 8;

    public long Start => Tallies[0].Place.Order;

    public bool IsTelling => Hours >= LeastTellingHours;

    /// <summary>Its pieces per shot, good or bad.</summary>
    public double Cavities { get; } = Tallies.Sum(tally => tally.Pieces) / Tallies.Sum(tally => tally.Shots);

    public double NominalHours => Hours / Math.Exp(LogFactor);

    /// <summary>The logarithm of its real over its nominal length.</summary>
    public double LogFactor => LogPace + Math.Log(Mould.Cavities / Cavities);

    /// <summary>The same without the loss by blocked cavities, which is known from the latest records and need not be averaged.</summary>
    public double LogPace { get; } = Math.Log(Hours / Tallies.Sum(tally => tally.Shots * tally.NominalHoursPerShot ?? 0) / YieldOf(Mould, Tallies));

    private static double YieldOf(Mould mould, Tally[] tallies) =>
        (Tally.GoodShareOf(tallies) ?? tallies[0].UsualGoodShare) is { } good ? Math.Max(good, LeastGoodShare) / (1 - mould.Scrap) : 1;
}
