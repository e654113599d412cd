namespace FpspMm;

/// <summary>The stop rules that look at the solutions found: targets and stagnation.</summary>
internal sealed class QualityWatch
{
    private const int LooksPerWindow = 10;

    private readonly double[][] _targetCosts;
    private readonly (long Evaluations, double Tolerance)? _stagnation;

    // Every solution that was a real advance when it was found.
    private readonly ParetoArchive _advances;
    private readonly double[] _marks;

    private readonly RecentGains _gains;
    private readonly double[] _leastDiscarded;
    private readonly List<Candidate> _onTarget;

    public QualityWatch(Budget budget, Objective[] objectives, SearchMemory memory)
    {
        var least = Array.FindLastIndex(objectives, objective => !objective.IsFreeInTargets) + 1;
        if (budget.Targets.FirstOrDefault(target => target.Length < least || target.Length > objectives.Length) is { } wrong)
            throw new ArgumentException($"The target {UserText.Numbers(wrong)} has {wrong.Length} values for {least} objectives. Give one for each.");
        double[] CostsOf(double[] target) => [.. objectives.Select((objective, i) => i < target.Length ? objective.Orient(target[i]) : double.PositiveInfinity)];
        _targetCosts = Array.ConvertAll(budget.Targets, CostsOf);
        _stagnation = budget.StagnationRule;
        (_advances, _marks) = (memory.Archive("$advances"), memory.Numbers("$stagnation", 2));
        _gains = new RecentGains(memory, objectives.Length);
        _leastDiscarded = memory.Numbers("$least discarded", 1);
        _onTarget = memory.Candidates("$on target");
    }

    public bool HasMetTarget { get; private set; }

    /// <summary>The solution that met a target, if one did. The search may have dropped it since.</summary>
    public IReadOnlyList<Candidate> OnTarget => _onTarget;

    public bool HasStagnated => LastLook - LastAdvance >= _stagnation?.Evaluations;

    private ref double LastAdvance => ref _marks[0];

    private ref double LastLook => ref _marks[1];

    public void LookForTarget(IEnumerable<Candidate> candidates)
    {
        if (_targetCosts.Length == 0 || HasMetTarget || candidates.FirstOrDefault(MeetsTarget) is not { } found)
            return;
        HasMetTarget = true;
        _onTarget.Clear();
        _onTarget.Add(found);
    }

    /// <summary>Until a solution has scores, a discarded one that stated less violation than all before is an advance.</summary>
    public void LookAtDiscarded(Candidate[] batch, long evaluations)
    {
        if (_stagnation is null || _advances.Count > 0)
            return;
        var least = batch.Where(candidate => candidate.HasFailed).Select(candidate => candidate.Costs[0]).Append(0).Min();
        if (least >= _leastDiscarded[0])
            return;
        _leastDiscarded[0] = least;
        NoteAdvance(evaluations);
    }

    public bool MeetsTarget(Candidate candidate) =>
        candidate.IsScored && candidate.TrueViolation == 0 && Array.Exists(_targetCosts, target => Pareto.Covers(candidate.Costs, target));

    /// <summary>Starts the wait anew, as while the constraints are still being tightened.</summary>
    public void NoteAdvance(long evaluations) => LastAdvance = evaluations;

    public void LookForAdvance(RunLoop run)
    {
        if (_stagnation is not var (window, tolerance) || run.Evaluations - LastLook < (double)window / LooksPerWindow)
            return;
        LastLook = run.Evaluations;
        var front = run.Fronts.Own();
        var costs = PointSet.CostsOf(front);
        double[] margins = [.. Enumerable.Range(0, costs.Dimension).Select(axis => tolerance * ScaleOf(axis, costs))];
        foreach (var candidate in front)
        {
            // It is an advance if it would join even when made worse by the tolerance.
            if (_advances.WouldAdd([.. margins.Select((margin, i) => candidate.Costs[i] + margin)], candidate.Violation * (1 + tolerance)) && _advances.Add(candidate))
                LastAdvance = run.Evaluations;
        }
        _gains.MarkIfDue(costs, run.Evaluations, window);
    }

    /// <summary>The front's range, or where it has none, what its best cost has gained of late.</summary>
    private double ScaleOf(int axis, PointSet front)
    {
        var (least, greatest) = front.Range(axis);
        return greatest > least ? greatest - least : _gains.Of(axis);
    }
}
