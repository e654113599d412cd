namespace FpspMm.Problems.Moulding;

/// <summary>Ties a search to an old plan, as a constraint: its pins must hold, and only so many lots may change.</summary>
/// <param name="oldPlan">The old plan's decisions on the instance that is searched.</param>
/// <param name="timing">The pins, on that instance.</param>
internal sealed class Anchor(Schedule oldPlan, HeldTiming timing)
{
    // Delays are rounded to so many digits of a mean job, so that plans with the same unavoidable one tie and are compared on their objectives.
    private const int Digits = 6;

    public Schedule OldPlan => oldPlan;

    /// <summary>The limit on changed lots, if any, and what counts them.</summary>
    public (int Most, Differences Counter)? Changes { get; init; }

    public bool HasPins => timing.Holds.Count > 0;

    public bool HasLimits => Changes is not null || IsTimed;

    private bool IsTimed => HasPins || timing.LatestEnds is not null;

    public Totals TotalsOf(Schedule schedule) => HasPins ? timing.Judge(schedule.Steps).Totals : schedule.Totals;

    public double Violation(ReadOnlySpan<Step> steps) => Violation(steps, out _);

    /// <param name="steps">A schedule.</param>
    /// <param name="totals">What it comes to with the waiting for its pins, if there are any.</param>
    public double Violation(ReadOnlySpan<Step> steps, out Totals? totals)
    {
        totals = null;
        double violation = Changes is var (most, counter) ? Math.Max(0, counter.MarkChanges(steps, Scratch<bool>.Take(steps.Length)) - most) : 0;
        if (!IsTimed)
            return violation;
        var verdict = timing.Judge(steps);
        totals = verdict.Totals;
        var deviation = verdict.Delay + (timing.IsSettled ? verdict.Haste : 0);
        var delay = Math.Round(deviation / (oldPlan.Instance.Shop.MeanWork + 1e-9), Digits);

        // Places and the limit on changes can always be kept, so breaking one outweighs any delay.
        return violation + verdict.Broken + delay / (1 + delay);
    }

    /// <summary>Gives the instance the releases that one schedule of a front needs, and keeps the others that hold their pins as well with them.</summary>
    public (Anchor Anchor, Schedule[] Front) Settle(Schedule[] front, int chosen)
    {
        var settled = timing.Settle(front[chosen].Steps);
        var instance = settled.Instance;
        var anchor = new Anchor(oldPlan, timing.On(instance, isSettled: true)) { Changes = Changes };
        var violation = anchor.Violation(settled.Steps);
        var others = front.Where(each => anchor.Violation(each.Steps) <= violation).Select(each => new Schedule(instance, each.Steps));
        return (anchor, [settled, .. others]);
    }
}
