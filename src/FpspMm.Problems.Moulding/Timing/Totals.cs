namespace FpspMm.Problems.Moulding;

/// <summary>What a whole schedule comes to.</summary>
internal readonly record struct Totals(FuzzyNumber Makespan, double Tardiness, double SetupTime, double LateJobs)
{
    public double this[MouldingObjective objective] => objective switch
    {
        MouldingObjective.ExpectedMakespan => Makespan.Expected,
        MouldingObjective.Robustness => Makespan.Deviation,
        MouldingObjective.ExpectedTardiness => Tardiness,
        MouldingObjective.ExpectedSetupTime => SetupTime,
        MouldingObjective.ExpectedLateJobs => LateJobs,
        _ => throw new ArgumentOutOfRangeException(nameof(objective), objective, "There is no such objective."),
    };

    public static Totals Of(Shop shop, ReadOnlySpan<Step> steps)
    {
        if (shop.PaperTimer is { } timer)
            return new Totals(timer.Makespan(steps, shop.ResourceCount), 0, 0, 0);
        var state = FloorState.Borrow(shop);
        new Floor(shop, state).Play(steps);
        return state.Totals;
    }

    public double[] In(IEnumerable<MouldingObjective> objectives)
    {
        var totals = this;
        return [.. objectives.Select(objective => totals[objective])];
    }

    public void WriteTo(Scorecard card, MouldingObjective[] objectives)
    {
        for (var i = 0; i < objectives.Length; i++)
            card[i] = this[objectives[i]];
    }
}
