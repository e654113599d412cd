using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>What a whole schedule comes to.</summary>
internal struct Totals(FuzzyNumber makespan, in Charges charges)
{
    public readonly FuzzyNumber Makespan = makespan;
    public readonly double Tardiness = charges.Tardiness;
    public readonly double SetupTime = charges.SetupTime;
    public readonly double LateJobs = charges.LateJobs;
    public RuleValues Rules;

    public readonly double this[Goal goal] => goal.Rule is not null ? Rules[goal.Slot] : goal.Objective switch
    {
        MouldingObjective.ExpectedMakespan => Makespan.Expected,
        MouldingObjective.Robustness => Makespan.Deviation,
        MouldingObjective.ExpectedTardiness => Tardiness,
        MouldingObjective.ExpectedSetupTime => SetupTime,
        MouldingObjective.ExpectedLateJobs => LateJobs,
        _ => throw new ArgumentOutOfRangeException(nameof(goal), goal.Name, "It has no rule, and no timer adds it up."),
    };

    /// <param name="shop">The instance.</param>
    /// <param name="steps">The schedule.</param>
    /// <param name="rules">Those that are to be asked.</param>
    public static Totals Of(Shop shop, ReadOnlySpan<Step> steps, Rulebook rules)
    {
        if (shop.Rules.Tying.Length > 0)
            return TiedTimer.Play(shop, steps, rules);
        if (rules.IsEmpty && shop.PaperTimer is { } timer)
            return new Totals(timer.Makespan(steps, shop.ResourceCount), default);
        var state = FloorState.Borrow(shop);
        var shown = rules.Borrow();
        new Floor(shop, state, shown).Play(steps);
        return shown is null ? state.Totals : shown.Complete(state.Totals);
    }

    /// <summary>A goal's value for comparing schedules.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double CostOf(Goal goal) => goal.Rule is null ? this[goal] : RuleValues.WithoutNoise(Rules[goal.Slot]);

    public readonly double[] In(IEnumerable<Goal> goals) => [.. goals.Select(CostOf)];

    public readonly void WriteTo(Scorecard card, Goal[] goals)
    {
        for (var i = 0; i < goals.Length; i++)
            card[i] = CostOf(goals[i]);
    }
}
