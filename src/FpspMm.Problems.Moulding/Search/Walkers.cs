namespace FpspMm.Problems.Moulding;

/// <summary>Hands each walk to the walker that suits its aim.</summary>
internal sealed class Walkers(Terrain terrain, MakespanBound bound, Goal[] goals)
{
    private RunWalker? _byRuns;
    private LineWalker? _byLines;

    /// <summary>
    /// The run walker regroups maintenance exactly and pads for robustness, but times all that follows a move, and knows no pools,
    /// lots or rules. It takes the aims that are decided by those two things; the line walker takes all others.
    /// </summary>
    public IStepWalker For(Aim aim)
    {
        var allWeights = 0.0;
        foreach (var weight in aim.Weights)
            allWeights += weight;
        var wantsPadding = Prices.WeightOf(MouldingObjective.Robustness, goals, aim) > allWeights / 2;
        var hingesOnWear = terrain.HasWear && !terrain.Shop.Rules.HasSetups && !terrain.MindsDates(goals);
        if (!terrain.NeedsDispatching && terrain.Shop.Rules.Searched.IsEmpty && (wantsPadding || hingesOnWear))
            return _byRuns ??= new RunWalker(terrain.Shop, bound, goals);
        return _byLines ??= new LineWalker(terrain, goals);
    }
}
