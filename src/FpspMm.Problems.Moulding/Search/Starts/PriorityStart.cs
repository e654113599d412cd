namespace FpspMm.Problems.Moulding;

/// <summary>
/// Dispatches by apparent tardiness cost with set-ups (Lee, Bhaskaran and Pinedo 1997). The machine that is free first takes the job
/// with the most weight for its length, discounted for its slack, and for the time that it would waste there.
/// </summary>
internal sealed class PriorityStart
{
    private readonly Terrain _terrain;
    private readonly Shop _shop;
    private readonly double _slackScale;
    private readonly double _wasteScale;

    // Bounds the cost on large plants: only so many of the jobs that are due first are looked at.
    private readonly int _mostCandidates;
    private readonly double[] _free;
    private readonly int[] _partner;
    private readonly int[] _family;
    private readonly double[] _urgencies;

    // A step before another takes its due date from that one, and gives it its release.
    private readonly double[] _dues;
    private readonly double[] _releases;
    private readonly StepProgress? _progress;

    /// <param name="terrain">The instance.</param>
    /// <param name="lookAhead">The slack, in mean job lengths, that makes a job e times less urgent.</param>
    /// <param name="thrift">The same for time that is wasted on set-up, waiting or a slow machine.</param>
    public PriorityStart(Terrain terrain, double lookAhead, double thrift)
    {
        _terrain = terrain;
        _shop = terrain.Shop;
        var meanWork = Math.Max(terrain.MeanWork, 1e-100);
        _slackScale = 1 / (lookAhead * meanWork);
        _wasteScale = 1 / (thrift * meanWork);
        _mostCandidates = Math.Max(40, 600_000 / _shop.JobCount);
        _free = Array.ConvertAll(_shop.Resources, resource => terrain.Clock.FromWall(resource.AvailableFrom.Expected));
        _partner = Array.ConvertAll(_shop.Resources, resource => resource is Machine { Mounted: { } id } ? _shop.MouldIndex[id] : -1);
        _family = [.. _shop.Plant.Machines.Select(machine => _shop.Rules.Changeovers.FamilyOf(machine.Family))];
        _urgencies = [.. terrain.Terms.Select((terms, job) => Math.Log((terms.Weight + 1e-9) / (terrain.ShortestWork[job] + 0.01 * meanWork)))];
        _dues = Array.ConvertAll(terrain.Terms, terms => terms.FirstDate);
        _releases = Array.ConvertAll(terrain.Terms, terms => terms.Release.Likely);
        if (_shop.LaterSteps is { } laterSteps)
        {
            _dues = laterSteps.PassedBack(_dues, job => terrain.ShortestWork[job]);
            _progress = new StepProgress(laterSteps, laterSteps.Order);
        }
    }

    /// <summary>One step for each job, with no maintenance.</summary>
    public Step[] Build()
    {
        var steps = new List<Step>(_shop.JobCount);

        // The most pressing last, where they are quickest to remove.
        List<int> waiting = [.. Enumerable.Range(0, _shop.JobCount).Where(job => _progress?.MustWait(job) != true).OrderByDescending(job => _dues[job])];
        var machines = new Tournament(_shop.MachineCount);
        for (var machine = 0; machine < _shop.MachineCount; machine++)
            machines.Set(machine, _free[machine]);
        while (waiting.Count > 0)
        {
            var machine = machines.Winner;
            var (index, tooling) = Choose(machine, waiting);
            if (tooling is not null)
            {
                steps.Add(Place(waiting[index], machine, tooling));
                waiting.RemoveAt(index);
                HandOver(steps[^1], waiting, machines);
            }
            machines.Set(machine, tooling is null ? double.PositiveInfinity : _free[machine]);
        }
        return [.. steps];
    }

    /// <summary>Lets the jobs that waited only for a step join the others, and calls back the machines that had nothing to do.</summary>
    private void HandOver(Step step, List<int> waiting, Tournament machines)
    {
        if (_progress is null || _shop.LaterSteps is not { } laterSteps)
            return;
        foreach (var follower in laterSteps.After[step.Job])
            _releases[follower] = Math.Max(_releases[follower], _free[step.Machine] + laterSteps.Lags[follower].Likely);
        foreach (var freed in _progress.Pass(step.Job))
        {
            waiting.Insert(waiting.FindLastIndex(job => _dues[job] >= _dues[freed]) + 1, freed);
            foreach (var machine in _shop.MachinesOf[freed])
                machines.Set(machine, _free[machine]);
        }
    }

    private (int Index, Tooling? Tooling) Choose(int machine, List<int> waiting)
    {
        (int, Tooling?) chosen = default;
        var highest = double.NegativeInfinity;
        var seen = 0;
        for (var index = waiting.Count - 1; index >= 0 && seen < _mostCandidates; index--)
        {
            foreach (var tooling in _shop.ToolingsOf[waiting[index]])
            {
                if (!tooling.Fits(machine))
                    continue;
                seen++;
                if (Priority(waiting[index], machine, tooling) is var priority && priority > highest)
                    (highest, chosen) = (priority, (index, tooling));
            }
        }
        return chosen;
    }

    /// <summary>The logarithm of the rule's index.</summary>
    private double Priority(int job, int machine, Tooling tooling)
    {
        // A job without a due date comes after all that have one.
        const double MostDiscount = 1e4;
        var end = EndOf(job, machine, tooling);
        var slack = Math.Max(0, _dues[job] - _free[machine] - _terrain.ShortestWork[job]);
        var waste = end - _free[machine] - _terrain.ShortestWork[job];
        return _urgencies[job] - Math.Min(slack * _slackScale, MostDiscount) - waste * _wasteScale;
    }

    private double EndOf(int job, int machine, Tooling tooling)
    {
        ref var terms = ref _terrain.Terms[job];
        var ready = Math.Max(Math.Max(_free[machine], _free[tooling.Mould]), _releases[job]);
        var isMounted = _partner[machine] == tooling.Mould && (_partner[tooling.Mould] == machine || _partner[tooling.Mould] < 0);
        var work = tooling.DurationOn(machine) + _shop.Rules.Changeovers.Between(machine, _family[machine], terms.Family);
        return ready + (isMounted ? work : work + _shop.Rules.SetupTimes[tooling.Mould]).Expected;
    }

    private Step Place(int job, int machine, Tooling tooling)
    {
        _free[machine] = _free[tooling.Mould] = EndOf(job, machine, tooling);
        _partner[machine] = tooling.Mould;
        _partner[tooling.Mould] = machine;
        _family[machine] = _terrain.Terms[job].Family;
        return new Step(job, machine, tooling.Mould);
    }
}
