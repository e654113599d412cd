namespace FpspMm.Problems.Moulding;

/// <summary>
/// A lower bound on the expected makespan. The makespan is at least any resource's work and maintenance in each case, and the expected
/// value is linear, so it is at least the mean expected load of any set of resources. docs/solver.md has the argument.
/// </summary>
internal sealed class MakespanBound
{
    private const int MostMachinesForAllSets = 10;
    private const int MostSetChecks = 5_000_000;

    // A mould whose chain is this near the bound is worth planning exactly, for the starts.
    private const double Tight = 0.75;
    private const int MostPlannedMoulds = 24;

    private readonly Shop _shop;
    private readonly int[] _longestFirst;

    public MakespanBound(Shop shop)
    {
        _shop = shop;
        _longestFirst = [.. Enumerable.Range(0, shop.JobCount).OrderByDescending(job => shop.Work[job].Worst)];
        Value = MachineSets().Max(MachineLoad);
        var chains = _longestFirst.GroupBy(job => shop.MouldOf[job]).Select(jobs => (Mould: jobs.Key, Jobs: jobs.ToArray(), Load: SharedLoad([.. jobs], [jobs.Key])));
        foreach (var (mould, jobs, load) in chains.OrderByDescending(chain => chain.Load).Take(MostPlannedMoulds))
        {
            Value = Math.Max(Value, load);
            if (load < Tight * Tight * Value || ExactLoad(jobs, mould) is not var (runs, exact))
                continue;
            Value = Math.Max(Value, exact);
            TightMoulds.Add((mould, runs, exact));
        }
        TightMoulds.RemoveAll(chain => chain.Load < Tight * Value);
    }

    public double Value { get; }

    /// <summary>The moulds that come near the bound, each with the runs that are best for it alone.</summary>
    public List<(int Mould, List<int[]> Runs, double Load)> TightMoulds { get; } = [];

    /// <summary>All machines; and every set of them if they are few, else the smallest sets that jobs are confined to.</summary>
    private IEnumerable<int[]> MachineSets()
    {
        int[] all = [.. Enumerable.Range(0, _shop.MachineCount)];
        var sets = all.Length <= MostMachinesForAllSets
            ? Enumerable.Range(1, (1 << all.Length) - 1).Select(mask => Array.FindAll(all, machine => (mask >> machine & 1) != 0))
            : _shop.MachinesOf.DistinctBy(machines => string.Join(',', machines));
        return sets.OrderBy(machines => machines.Length).Take(MostSetChecks / (_shop.JobCount + _shop.MachineCount)).Append(all);
    }

    private double MachineLoad(int[] machines)
    {
        var isInSet = new bool[_shop.MachineCount];
        foreach (var machine in machines)
            isInSet[machine] = true;
        Predicate<int> isInside = machine => isInSet[machine];
        var confined = Array.FindAll(_longestFirst, job => _shop.MachinesOf[job].Length <= machines.Length && Array.TrueForAll(_shop.MachinesOf[job], isInside));
        // Further jobs could only help a policy that gets cheaper with age, so the exact plan counts only where there are none.
        var isAlone = machines.Length == 1 && confined.Length == _longestFirst.Count(job => _shop.MayRun(job, machines[0]));
        return Math.Max(SharedLoad(confined, machines), isAlone ? ExactLoad(confined, machines[0])?.Load ?? 0 : 0);
    }

    private (List<int[]> Runs, double Load)? ExactLoad(int[] jobs, int resource) =>
        _shop.WearOf[resource].Exists && jobs.Length > 0 && LeastRuns.TryFind(jobs, job => _shop.Work[job], _shop.WearOf[resource]) is var (runs, maintenance)
            ? (runs, maintenance + jobs.Sum(job => _shop.Work[job].Expected))
            : null;

    /// <summary>
    /// The mean load of resources that share the jobs, longest first. Each has a last run free of maintenance, of at most its maximum
    /// age and one job more. All other work is maintained at no better than the best rate of any band.
    /// </summary>
    private double SharedLoad(int[] jobs, int[] resources)
    {
        var work = jobs.Sum(job => _shop.Work[job].Expected);
        var free = resources.Sum(resource => _shop.WearOf[resource].OldestUnforced) + jobs.Take(resources.Length).Sum(job => _shop.Work[job].Worst);
        var maintained = jobs.Sum(job => _shop.Work[job].Worst) - free;
        if (maintained <= 0)
            return work / resources.Length;
        // A machine's runs may hold other jobs too, so its rate must hold for any.
        var neighbours = resources[0] < _shop.MachineCount ? _longestFirst : jobs;
        var share = neighbours.Min(job => _shop.Work[job].Worst > 0 ? _shop.Work[job].Expected / _shop.Work[job].Worst : 1);
        var rate = resources.Select(resource => _shop.WearOf[resource]).Distinct().Min(wear => wear.LeastRate(_shop.Work[neighbours[0]].Worst, share));
        return (work + rate * maintained) / resources.Length;
    }
}
