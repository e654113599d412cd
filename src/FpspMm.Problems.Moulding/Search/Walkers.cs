namespace FpspMm.Problems.Moulding;

/// <summary>Hands each walk to the walker that suits its aim.</summary>
internal sealed class Walkers(Terrain terrain, MakespanBound bound, MouldingObjective[] goals)
{
    private RunWalker? _byRuns;
    private LineWalker? _byLines;

    /// <summary>
    /// The run walker regroups maintenance exactly and pads for robustness, but times all that follows a move, and knows neither
    /// pools nor lots. It takes the aims that are decided by those two things; the line walker takes all others.
    /// </summary>
    public IStepWalker For(Aim aim)
    {
        double WeightOf(MouldingObjective objective) => Prices.WeightOf(objective, goals, aim);
        var rules = terrain.Shop.Rules;
        var others = WeightOf(MouldingObjective.ExpectedMakespan) + WeightOf(MouldingObjective.ExpectedTardiness) + WeightOf(MouldingObjective.ExpectedSetupTime);
        var wantsPadding = WeightOf(MouldingObjective.Robustness) > others;
        var hasDates = rules.HasDueDates && (goals.Contains(MouldingObjective.ExpectedTardiness) || goals.Contains(MouldingObjective.ExpectedLateJobs));
        var hingesOnWear = terrain.HasWear && !rules.HasSetups && !hasDates;
        if (!terrain.NeedsDispatching && (wantsPadding || hingesOnWear))
            return _byRuns ??= new RunWalker(terrain.Shop, bound, goals);
        return _byLines ??= new LineWalker(terrain, goals);
    }
}
