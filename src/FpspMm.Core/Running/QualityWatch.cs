namespace FpspMm;

/// <summary>The stop rules that look at the solutions found: targets and stagnation.</summary>
internal sealed class QualityWatch
{
    private const int LooksPerWindow = 10;

    // Recent gains are those of the last one to two spans.
    private const int WindowsPerSpan = 2;

    private readonly double[][] _targetCosts;
    private readonly (long Evaluations, double Tolerance)? _stagnation;

    // Every solution that was a real advance when it was found.
    private readonly ParetoArchive _advances;
    private readonly double[] _marks;

    // The best costs at the start of the last span and of this one, and when that was.
    private readonly double[] _earlierBest;
    private readonly double[] _laterBest;
    private readonly double[] _lastRemembered;

    public QualityWatch(Budget budget, Objective[] objectives, SearchMemory memory)
    {
        if (budget.Targets.FirstOrDefault(target => target.Length != objectives.Length) is { } wrong)
            throw new ArgumentException($"The target {UserText.Numbers(wrong)} has {wrong.Length} values for {objectives.Length} objectives. Give one for each.");
        _targetCosts = [.. budget.Targets.Select(target => target.Zip(objectives, (value, objective) => objective.Orient(value)).ToArray())];
        _stagnation = budget.StagnationRule;
        (_advances, _marks) = (memory.Archive("$advances"), memory.Numbers("$stagnation", 2));
        _earlierBest = memory.Numbers("$earlier best", objectives.Length);
        _laterBest = memory.Numbers("$later best", objectives.Length);
        _lastRemembered = memory.Numbers("$remembered", 1);
    }

    public bool HasMetTarget { get; private set; }

    public bool HasStagnated => LastLook - LastAdvance >= _stagnation?.Evaluations;

    private ref double LastAdvance => ref _marks[0];

    private ref double LastLook => ref _marks[1];

    private ref double LastRemembered => ref _lastRemembered[0];

    private bool HasEarlierBest => LastRemembered > 0;

    public void LookForTarget(IEnumerable<Candidate> candidates)
    {
        if (_targetCosts.Length > 0 && !HasMetTarget)
            HasMetTarget = candidates.Any(MeetsTarget);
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
        RememberGains(costs, run.Evaluations, window);
    }

    /// <summary>A scale that no offset changes: the front's range, or where it has none, what its best cost has gained of late.</summary>
    private double ScaleOf(int axis, PointSet front)
    {
        var (least, greatest) = front.Range(axis);
        return greatest > least ? greatest - least : HasEarlierBest ? Math.Max(0, _earlierBest[axis] - least) : 0;
    }

    private void RememberGains(PointSet front, long evaluations, long window)
    {
        if (front.Count == 0 || (HasEarlierBest && evaluations - LastRemembered < WindowsPerSpan * window))
            return;
        for (var axis = 0; axis < front.Dimension; axis++)
        {
            var least = front.Range(axis).Least;
            _earlierBest[axis] = HasEarlierBest ? _laterBest[axis] : least;
            _laterBest[axis] = least;
        }
        LastRemembered = evaluations;
    }
}
