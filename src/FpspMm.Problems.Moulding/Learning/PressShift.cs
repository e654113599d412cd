namespace FpspMm.Problems.Moulding;

/// <summary>What one machine did in one shift.</summary>
/// <param name="Worked">Its place among the shifts that the plant worked.</param>
/// <param name="Tallies">Its records.</param>
internal sealed record PressShift(int Worked, Tally[] Tallies)
{
    public long Turn => Tallies[0].Place.Turn;

    public IEnumerable<string> Moulds => Tallies.Select(tally => tally.Mould).Distinct();

    /// <summary>Whether the machine was not idle between the two: one follows at once, or an order goes on after the plant was closed.</summary>
    public bool LeadsTo(PressShift next) =>
        next.Turn <= Turn + 1 || (next.Worked == Worked + 1 && Tallies.Any(tally => next.Tallies.Any(other => other.Work == tally.Work)));

    /// <summary>The mould that is mounted between this shift and the next, if none goes on.</summary>
    public string? MountedBefore(PressShift next) => Moulds.Intersect(next.Moulds).Any() ? null : next.Tallies[0].Mould;
}
