namespace FpspMm.Problems.Moulding;

/// <summary>
/// What binds a search to an old plan. It becomes further rows of the instance's <see cref="Goals"/>, on a <see cref="Shop"/> that only the
/// search sees: its lots wait for their pins, which a result says by releases.
/// </summary>
/// <param name="OldPlan">Where the search starts.</param>
internal sealed record Ties(Step[] OldPlan)
{
    public HeldLines? Held { get; init; }

    /// <summary>For each job, when it must have ended in the likely case, if that is limited.</summary>
    public double[]? LatestEnds { get; init; }

    /// <summary>What changes are measured against, if they have a price or a limit.</summary>
    public OldLines? OldLines { get; init; }

    public bool PricesChanges { get; init; }

    public int? MostChanges { get; init; }

    /// <summary>Whether a rule looks at the times of a job's lots.</summary>
    public bool Times(int job) => LatestEnds is not null || Held?.Concerned[job] == true;

    /// <summary>The points for what is not where it is held, and for each lot that ends too late.</summary>
    public double Misplaced(int machine, ReadOnlySpan<LineLot> line)
    {
        var points = Held?.Misplaced(machine, line) ?? 0;
        if (LatestEnds is null)
            return points;
        foreach (ref readonly var lot in line)
            points += Lateness.IsLate(lot.End, LatestEnds[lot.Job]) ? 1 : 0;
        return points;
    }
}
