namespace FpspMm.Problems.Moulding;

/// <summary>
/// Builds a schedule for the paper's model as a dispatcher would. The machine that is free first takes the job that wastes least: one whose mould is ready,
/// that fills the machine's run to an economical age, and whose mould still has much to do.
/// </summary>
internal sealed class GreedyStart(Shop shop, MakespanBound bound, RandomSource random)
{
    // Bounds the cost on large instances, where a sample holds a good job anyway.
    private readonly int _mostCandidates = Math.Min(200, 1_200_000 / shop.JobCount);
    private readonly List<Step> _steps = new(shop.JobCount);
    private readonly double[] _workLeft = new double[shop.ResourceCount];
    private readonly Standing[] _resources = new Standing[shop.ResourceCount];
    private readonly double _urgency = random.NextDouble(0.5, 2);
    private readonly double _shortestJob = shop.Durations.Min(duration => duration.Worst);
    private readonly Dictionary<int, int> _nextInPlan = [];
    private readonly Dictionary<int, bool> _opensRun = [];
    private double _allWorkLeft;

    public Step[] Build()
    {
        int[] all = [.. Enumerable.Range(0, shop.JobCount)];
        random.Shuffle(all.AsSpan());
        foreach (var job in all)
            _workLeft[MouldOf(job)] += shop.Durations[job].Expected;
        _allWorkLeft = _workLeft.Sum();
        var waiting = all.Except(FollowPlans()).ToList();
        var machines = new PriorityQueue<int, double>(Enumerable.Range(0, shop.MachineCount).Select(machine => (machine, 0.0)));
        var idle = new List<int>();
        while (waiting.Count > 0)
        {
            var machine = machines.Dequeue();
            if (Choose(machine, waiting) is not (>= 0 and var chosen))
            {
                idle.Add(machine);
                continue;
            }
            var job = waiting[chosen];
            Place(job, machine);
            waiting[chosen] = waiting[^1];
            waiting.RemoveAt(waiting.Count - 1);
            if (_nextInPlan.TryGetValue(job, out var next))
            {
                waiting.Add(next);
                machines.EnqueueRange(idle.Select(each => (each, _resources[each].Free)));
                idle.Clear();
            }
            machines.Enqueue(machine, _resources[machine].Free);
        }
        return [.. _steps];
    }

    /// <summary>Binds the tightest moulds to the runs that are best for them, and returns the jobs that must wait their turn.</summary>
    private Dictionary<int, int>.ValueCollection FollowPlans()
    {
        var tightness = random.NextDouble(0.85, 1);
        foreach (var (_, runs, _) in bound.TightMoulds.Where(chain => chain.Load >= tightness * bound.Value))
        {
            int[][] order = [.. runs];
            random.Shuffle(order.AsSpan(..^1));
            int[] jobs = [.. order.SelectMany(run => run)];
            foreach (var (job, next) in jobs.Zip(jobs.Skip(1)))
                _nextInPlan[job] = next;
            foreach (var run in order)
            {
                foreach (var job in run)
                    _opensRun[job] = job == run[0] && run != order[0];
            }
        }
        return _nextInPlan.Values;
    }

    private int Choose(int machine, List<int> waiting)
    {
        var (chosen, leastWaste, seen) = (-1, double.PositiveInfinity, 0);
        for (int i = 0, index = random.Next(waiting.Count); i < waiting.Count && seen < _mostCandidates; i++, index = (index + 1) % waiting.Count)
        {
            if (!shop.ToolingsOf[waiting[index]][0].Fits(machine))
                continue;
            seen++;
            if (Waste(waiting[index], machine) is var waste && waste < leastWaste)
                (chosen, leastWaste) = (index, waste);
        }
        return chosen;
    }

    private double Waste(int job, int machine)
    {
        var (work, mould, wear, own) = (shop.Durations[job], MouldOf(job), shop.WearOf[machine], _resources[machine]);
        var maintains = MustMaintain(machine, work);
        var ready = own.Free + (maintains ? MaintenanceOf(machine) : 0);
        var waste = Math.Max(0, _resources[mould].Free + (MustMaintainMould(job) ? MaintenanceOf(mould) : 0) - ready);
        if (double.IsFinite(wear.EconomicalAge))
        {
            // Room that a run leaves unused is paid for in further maintenance.
            var room = wear.EconomicalAge - work.Worst - (maintains ? 0 : own.WorstAge);
            waste += wear.TypicalDuration / wear.EconomicalAge * ((maintains ? Math.Max(0, wear.EconomicalAge - own.WorstAge) : 0) + (room < _shortestJob ? Math.Abs(room) : 0.3 * _shortestJob));
        }
        return waste - _urgency * shop.MeanWork * _workLeft[mould] / (_allWorkLeft / shop.MachineCount + shop.MeanWork + 1e-300) - 0.1 * work.Expected;
    }

    private int MouldOf(int job) => shop.ToolingsOf[job][0].Mould;

    private bool MustMaintainMould(int job) => _opensRun.TryGetValue(job, out var opens) ? opens : MustMaintain(MouldOf(job), shop.Durations[job]);

    private bool MustMaintain(int resource, FuzzyNumber work) =>
        _resources[resource].WorstAge > 0 && _resources[resource].WorstAge + work.Worst > shop.WearOf[resource].EconomicalAge;

    private double MaintenanceOf(int resource) => shop.WearOf[resource].ExpectedDuration(_resources[resource].Age, _resources[resource].WorstAge);

    private void Place(int job, int machine)
    {
        var (work, mould) = (shop.Durations[job], MouldOf(job));
        if (MustMaintain(machine, work))
            Maintain(machine);
        var isFree = shop.WearOf[mould].Exists && _resources[mould].WorstAge > 0 && _resources[mould].Free + MaintenanceOf(mould) <= _resources[machine].Free;
        if ((isFree && !_opensRun.ContainsKey(job)) || MustMaintainMould(job))
            Maintain(mould);
        var end = Math.Max(_resources[machine].Free, _resources[mould].Free) + work.Expected;
        foreach (var resource in (ReadOnlySpan<int>)[machine, mould])
            _resources[resource] = new Standing(end, _resources[resource].Age + work.Expected, _resources[resource].WorstAge + work.Worst, _steps.Count);
        _steps.Add(new Step(job, machine, mould));
        _workLeft[mould] -= work.Expected;
        _allWorkLeft -= work.Expected;
    }

    private void Maintain(int resource)
    {
        var own = _resources[resource];
        _steps[own.LastPlace] = resource < shop.MachineCount ? _steps[own.LastPlace] with { MaintainMachine = 1 } : _steps[own.LastPlace] with { MaintainMould = 1 };
        _resources[resource] = new Standing(own.Free + MaintenanceOf(resource), 0, 0, own.LastPlace);
    }

    private readonly record struct Standing(double Free, double Age, double WorstAge, int LastPlace);
}
