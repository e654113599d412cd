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

    public QualityWatch(Budget budget, Objective[] objectives, SearchMemory memory)
    {
        if (budget.Targets.FirstOrDefault(target => target.Length != objectives.Length) is { } wrong)
            throw new ArgumentException($"The target {UserText.Numbers(wrong)} has {wrong.Length} values for {objectives.Length} objectives. Give one for each.");
        _targetCosts = [.. budget.Targets.Select(target => target.Zip(objectives, (value, objective) => objective.Orient(value)).ToArray())];
        _stagnation = budget.StagnationRule;
        (_advances, _marks) = (memory.Archive("$advances"), memory.Numbers("$stagnation", 2));
    }

    public bool HasMetTarget { get; private set; }

    public bool HasStagnated => LastLook - LastAdvance >= _stagnation?.Evaluations;

    private ref double LastAdvance => ref _marks[0];

    private ref double LastLook => ref _marks[1];

    public void LookForTarget(IEnumerable<Candidate> candidates)
    {
        foreach (var target in _targetCosts)
            HasMetTarget = HasMetTarget || candidates.Any(candidate => candidate.IsScored && candidate.Violation == 0 && Pareto.Covers(candidate.Costs, target));
    }

    public void LookForAdvance(RunLoop run)
    {
        if (_stagnation is not var (window, tolerance) || run.Evaluations - LastLook < (double)window / LooksPerWindow)
            return;
        LastLook = run.Evaluations;
        var front = run.Front();
        var costs = PointSet.CostsOf(front);
        double[] margins = [.. Enumerable.Range(0, costs.Dimension).Select(costs.Range)
            .Select(range => tolerance * (range.Greatest > range.Least ? range.Greatest - range.Least : Math.Abs(range.Least)))];
        foreach (var candidate in front)
        {
            // It is an advance if it would join even when made worse by the tolerance.
            if (_advances.WouldAdd([.. margins.Select((margin, i) => candidate.Costs[i] + margin)], candidate.Violation * (1 + tolerance)) && _advances.Add(candidate))
                LastAdvance = run.Evaluations;
        }
    }
}
