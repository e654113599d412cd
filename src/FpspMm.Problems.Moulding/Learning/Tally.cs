namespace FpspMm.Problems.Moulding;

/// <summary>A checked record with its gaps filled.</summary>
internal sealed record Tally(ShiftRecord Record, ShiftPlace Place)
{
    /// <summary>Its own hours if it has any, and else those of its whole shift.</summary>
    public required double Hours { get; init; }

    /// <summary>Its pieces over its cavities, so that short shots count as lost time.</summary>
    public required double Shots { get; init; }

    public required int Cavities { get; init; }

    /// <summary>The share of its pieces that were good; null if that is not told.</summary>
    public required double? GoodShare { get; init; }

    /// <summary>The same over all records of its mould.</summary>
    public double? UsualGoodShare { get; init; }

    /// <summary>Null for a mould that is not learnt.</summary>
    public required double? NominalHoursPerShot { get; init; }

    public string Mould => Record.Mould;

    public (string Mould, string? Job) Work => (Record.Mould, Record.Job);

    public bool HasOwnHours => Record.Duration is not null;

    public double Pieces => Shots * Cavities;

    /// <summary>The good share of all the pieces of which that is told, if any.</summary>
    public static double? GoodShareOf(IEnumerable<Tally> tallies)
    {
        Tally[] told = [.. tallies.Where(tally => tally.GoodShare is not null)];
        return told.Length == 0 ? null : told.Sum(tally => tally.Pieces * tally.GoodShare) / told.Sum(tally => tally.Pieces);
    }
}
