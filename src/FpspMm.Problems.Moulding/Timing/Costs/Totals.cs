namespace FpspMm.Problems.Moulding;

/// <summary>What a whole schedule comes to.</summary>
internal readonly record struct Totals(FuzzyNumber Makespan, double Tardiness, double SetupTime, double LateJobs)
{
    public double this[Goal goal] => goal.Objective switch
    {
        MouldingObjective.ExpectedMakespan => Makespan.Expected,
        MouldingObjective.Robustness => Makespan.Deviation,
        MouldingObjective.ExpectedTardiness => Tardiness,
        MouldingObjective.ExpectedSetupTime => SetupTime,
        MouldingObjective.ExpectedLateJobs => LateJobs,
        _ => throw new ArgumentOutOfRangeException(nameof(goal), goal.Name, "No timer works it out."),
    };

    public static Totals Of(Shop shop, ReadOnlySpan<Step> steps)
    {
        if (shop.PaperTimer is { } timer)
            return new Totals(timer.Makespan(steps, shop.ResourceCount), 0, 0, 0);
        var state = FloorState.Borrow(shop);
        new Floor(shop, state).Play(steps);
        return state.Totals;
    }

    public double[] In(IEnumerable<Goal> goals)
    {
        var totals = this;
        return [.. goals.Select(goal => totals[goal])];
    }

    public void WriteTo(Scorecard card, Goal[] goals)
    {
        for (var i = 0; i < goals.Length; i++)
            card[i] = this[goals[i]];
    }
}
