namespace FpspMm.Problems.Moulding;

/// <summary>How well steps keep their holds.</summary>
/// <param name="Totals">What they come to, with any waiting for pinned starts.</param>
/// <param name="Broken">The points for lots that are not where they are held, or pass their latest ends.</param>
/// <param name="Missed">By how much lots miss their pinned starts in all, in the likely case.</param>
internal readonly record struct Verdict(Totals Totals, double Broken, double Missed)
{
    public bool IsNoWorseThan(Verdict other) => Broken <= other.Broken && !Lateness.IsLate(Missed, other.Missed);
}

/// <summary>Times steps under some holds, and turns their waiting into an instance's releases.</summary>
/// <param name="holds">The holds, and their instance.</param>
/// <param name="latestEnds">For each job, when it must have ended in the likely case, if that is limited.</param>
internal sealed class HeldTiming(Holds holds, double[]? latestEnds = null)
{
    public Holds Holds => holds;

    private Shop Tied => field ??= holds.IsEmpty && latestEnds is null ? holds.Instance.Shop : Tie(holds.Instance, new Ties([]));

    /// <summary>The instance on which a search keeps the holds, and some further ties. Its schedules are of use only by <see cref="Settle"/>.</summary>
    public MouldingInstance ForSearch(Ties ties) => new(Tie(holds.Bind(), ties), holds.Instance.History);

    public Verdict Judge(ReadOnlySpan<Step> steps) => VerdictOn(TiedTimer.Play(Tied, steps, Tied.Rules.Searched));

    /// <summary>Also gives each step's times.</summary>
    public Verdict Judge(ReadOnlySpan<Step> steps, out LineLot[] lots)
    {
        var room = Scratch<LineLot>.Take(2 * steps.Length);
        var totals = TiedTimer.Play(Tied, steps, Tied.Rules.Searched, Scratch<FuzzyNumber>.Take(Tied.JobCount), room);
        lots = [.. room[..steps.Length]];
        return VerdictOn(totals);
    }

    /// <summary>The steps as a schedule of an instance whose releases give these very times.</summary>
    public Schedule Settle(Step[] steps) => new(holds.Bind(ReleasesFor(steps)), steps);

    /// <summary>Whether a schedule of a settled instance has the times that its steps would have with releases of their own.</summary>
    public bool IsSettled(Schedule schedule)
    {
        if (holds.IsEmpty)
            return true;
        Judge(schedule.Steps, out var lots);
        return schedule.Operations.Zip(lots).All(each => ScheduleCheck.Agree(each.First.Start.Likely, each.Second.Start));
    }

    private FuzzyNumber[] ReleasesFor(Step[] steps)
    {
        var releases = new FuzzyNumber[Tied.JobCount];
        if (!holds.IsEmpty)
            TiedTimer.Play(Tied, steps, Tied.Rules.Searched, releases, Scratch<LineLot>.Take(2 * steps.Length));
        return releases;
    }

    private Shop Tie(MouldingInstance instance, Ties ties) =>
        new(instance.Shop.Plant, new Faults(instance.Name), ties with { Held = holds.IsEmpty ? null : holds.Lines, LatestEnds = latestEnds });

    private Verdict VerdictOn(Totals totals)
    {
        double ValueOf(string name) => Array.Find(Tied.Rules.Tying, goal => goal.Name == name) is { } goal ? totals[goal] : 0;
        return new Verdict(totals, ValueOf(Goals.HeldPlaces), ValueOf(Goals.HeldStarts));
    }
}
