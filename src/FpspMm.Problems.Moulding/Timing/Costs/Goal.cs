namespace FpspMm.Problems.Moulding;

/// <summary>Something that a schedule is judged by: a row of <see cref="Goals"/>.</summary>
/// <param name="Name">Its name in results.</param>
internal sealed record Goal(string Name)
{
    public Goal(MouldingObjective objective)
        : this(Words.Of(objective)) => Objective = objective;

    /// <summary>Which of the built-in objectives it is, if any.</summary>
    public MouldingObjective? Objective { get; }

    /// <summary>About what one job can add to it. Differences far below that are noise.</summary>
    public Func<Shop, double> Scale { get; init; } = shop => shop.LongestJob;

    /// <summary>The time that a unit of it is worth, given the set-up rate; null if there is no such rate.</summary>
    public Func<Shop, double, double?> Weight { get; init; } = (_, _) => 1;
}
