namespace FpspMm.Problems.Moulding;

/// <summary>A lot in its machine's line, as a rule on lines sees it. Its times are the likely ones, on the wall.</summary>
/// <param name="Job">Its job's number.</param>
/// <param name="Mould">Its mould's.</param>
internal readonly record struct LineLot(int Job, int Mould)
{
    /// <summary>0 for the whole batch.</summary>
    public long Pieces { get; init; }

    public bool IsRunning { get; init; }

    public double SetupStart { get; init; }

    public double Start { get; init; }

    public double End { get; init; }

    public static LineLot Of(Shop shop, Step step, int place) => new(step.Job, step.Mould) { Pieces = step.Pieces, IsRunning = place < shop.Running.Count };
}

/// <summary>What a rule makes of all lots on one machine, in their order. It is never negative.</summary>
internal delegate double LineCost(int machine, ReadOnlySpan<LineLot> line);
