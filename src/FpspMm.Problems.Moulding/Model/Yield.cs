namespace FpspMm.Problems.Moulding;

/// <summary>The good pieces of one shot: the cavities, less the scrap.</summary>
internal readonly record struct Yield(double PerShot)
{
    // A few roundings' worth, so that a count which is whole in decimal arithmetic stays whole.
    private const double Noise = 1e-15;

    public static Yield Of(Job job, Mould mould) => new((double)((job.Cavities ?? mould.Cavities) * (1 - (decimal)(job.Scrap ?? mould.Scrap))));

    /// <summary>That of a further order, which has its job's scrap.</summary>
    public static Yield Of(FurtherOrder order, Job job, Mould mould) => Of(job with { Cavities = order.Cavities }, mould);

    public double ShotsFor(long pieces) => Math.Ceiling(pieces / PerShot * (1 - Noise));

    /// <summary>The most pieces that need no more than these shots.</summary>
    public long PiecesFrom(double shots)
    {
        var pieces = (long)(shots * PerShot * (1 + Noise));
        return ShotsFor(pieces) > shots ? pieces - 1 : pieces;
    }
}
