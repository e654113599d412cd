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

    // For each job: the least of each figure over its moulds and machines, with age as time and as shots; and the most age.
    private readonly (Work InTime, Work InShots, double MostTime, double MostShots, double LeastShare)[] _least;
    private readonly int[] _allJobs;

    // For each job, its expected release, or the earliest that the chain of steps before it lets it start.
    private readonly double[] _releases;
    private readonly (double Time, double Shots) _longestOfAll;

    public MakespanBound(Shop shop)
    {
        (_shop, _allJobs) = (shop, [.. Enumerable.Range(0, shop.JobCount)]);
        _least = Array.ConvertAll(_allJobs, Least);
        _longestOfAll = Longest(_allJobs);
        _releases = Array.ConvertAll(shop.Rules.Terms, terms => terms.Release.Expected);
        if (shop.LaterSteps is { } laterSteps)
            AddChains(laterSteps);
        Value = Math.Max(MachineGroups().Max(group => MachineLoad(group.Jobs, group.Machines)), _allJobs.Max(EarliestEnd));
        var spares = shop.ToolingsOf.Where(toolings => toolings.Length > 1).SelectMany(toolings => toolings).Select(tooling => tooling.Mould).ToHashSet();
        var chains = MouldGroups().Select(group => (group.Mould, group.Jobs, Load: SharedLoad(group.Jobs, [group.Mould], spares.Contains(group.Mould) ? _allJobs : group.Jobs)));
        foreach (var (mould, jobs, load) in chains.OrderByDescending(chain => chain.Load).Take(MostPlannedMoulds))
        {
            Value = Math.Max(Value, load);
            if (load < Tight * Tight * Value || spares.Contains(mould) || ExactLoad(jobs, mould) is not var (runs, exact))
                continue;
            Value = Math.Max(Value, exact);
            TightMoulds.Add((mould, runs, exact));
        }
        TightMoulds.RemoveAll(chain => chain.Load < Tight * Value);
        if (shop.Calendars.Plant.Closed.Length > 0)
            Value = Math.Max(Value, CalendarBound.Of(shop, MachineGroups().Concat(MouldGroups().Select(group => (group.Jobs, new[] { group.Mould })))));
    }

    public double Value { get; }

    /// <summary>The moulds that come near the bound, each with the runs that are best for it alone.</summary>
    public List<(int Mould, List<int[]> Runs, double Load)> TightMoulds { get; } = [];

    /// <summary>The level to which a load fills resources that can first work at these times.</summary>
    public static double Level(double load, IEnumerable<double> heads)
    {
        var (level, used) = (double.PositiveInfinity, 0);
        foreach (var head in heads.Order())
            level = Math.Min(level, (load += head) / ++used);
        return level;
    }

    /// <summary>All machines; and every set of them if they are few, else the smallest sets that jobs are confined to.</summary>
    private IEnumerable<int[]> MachineSets()
    {
        int[] all = [.. Enumerable.Range(0, _shop.MachineCount)];
        var sets = all.Length <= MostMachinesForAllSets
            ? Enumerable.Range(1, (1 << all.Length) - 1).Select(mask => Array.FindAll(all, machine => (mask >> machine & 1) != 0))
            : _shop.MachinesOf.Distinct().DistinctBy(machines => string.Join(',', machines));
        return sets.OrderBy(machines => machines.Length).Take(MostSetChecks / (_shop.JobCount + _shop.MachineCount)).Append(all);
    }

    private (Work, Work, double, double, double) Least(int job)
    {
        var toolings = _shop.ToolingsOf[job];
        FuzzyNumber[] durations = [.. LeastWork.Durations(_shop, job)];
        var length = durations.Min(each => each.Expected);
        var shots = toolings.Min(tooling => LeastWork.Shots(_shop, job, tooling));
        var mostTime = toolings.SelectMany(tooling => tooling.Durations).Max(each => each.Worst);
        var leastShare = durations.Min(each => each.Worst > 0 ? each.Expected / each.Worst : 1);
        var inTime = new Work(length, length, durations.Min(each => each.Worst));
        return (inTime, new Work(length, shots, shots), mostTime, toolings.Max(each => each.Shots), leastShare);
    }

    private void AddChains(LaterSteps steps)
    {
        foreach (var job in steps.Order.Where(job => steps.Before[job].Length > 0))
            _releases[job] = Math.Max(_releases[job], steps.Before[job].Max(EarliestEnd) + steps.Lags[job].Expected);
    }

    private double EarliestEnd(int job) => _releases[job] + _least[job].InTime.Length / LeastWork.MostAtOnce(_shop, job);

    private (double Time, double Shots) Longest(int[] jobs) => (jobs.Max(job => _least[job].MostTime), jobs.Max(job => _least[job].MostShots));

    private Work LeastOn(int job, Wear wear) => wear.CountsShots ? _least[job].InShots : _least[job].InTime;

    /// <summary>When a resource can first work on any of the jobs.</summary>
    private double Head(int resource, double earliestRelease) => Math.Max(_shop.Resources[resource].AvailableFrom.Expected, earliestRelease);

    private double EarliestRelease(int[] jobs) => jobs.Min(job => _releases[job]);

    /// <summary>The jobs that have no choice of mould, by their mould.</summary>
    private IEnumerable<(int[] Jobs, int Mould)> MouldGroups() =>
        _allJobs.Where(job => _shop.ToolingsOf[job].Length == 1).GroupBy(job => _shop.ToolingsOf[job][0].Mould).Select(jobs => (jobs.ToArray(), jobs.Key));

    private IEnumerable<(int[] Jobs, int[] Machines)> MachineGroups() => MachineSets().Select(machines => (Jobs: ConfinedTo(machines), machines)).Where(group => group.Jobs.Length > 0);

    private int[] ConfinedTo(int[] machines)
    {
        var isInSet = new bool[_shop.MachineCount];
        foreach (var machine in machines)
            isInSet[machine] = true;
        Predicate<int> isInside = machine => isInSet[machine];
        return Array.FindAll(_allJobs, job => _shop.MachinesOf[job].Length <= machines.Length && Array.TrueForAll(_shop.MachinesOf[job], isInside));
    }

    private double MachineLoad(int[] confined, int[] machines)
    {
        var isAlone = machines.Length == 1 && confined.Length == _shop.MachinesOf.Count(each => each.Contains(machines[0]));
        return Math.Max(SharedLoad(confined, machines, _allJobs), isAlone ? ExactLoad(confined, machines[0])?.Load ?? 0 : 0);
    }

    /// <summary>
    /// A policy may get cheaper with age, so that other jobs, longer ones or a starting age could shorten maintenance. The exact plan
    /// therefore counts only for a new resource that has these jobs alone, each whole and of one length.
    /// </summary>
    private (List<int[]> Runs, double Load)? ExactLoad(int[] jobs, int resource)
    {
        var wear = _shop.WearOf[resource];
        var isSettled = _shop.Resources[resource].Age.Worst == 0
            && Array.TrueForAll(jobs, job => _shop.ToolingsOf[job] is [{ HasOneDuration: true }] && !_shop.Lots.MayHaveSeveral[job]);
        return wear.Exists && isSettled && LeastRuns.TryFind(jobs, job => LeastOn(job, wear), wear) is var (runs, maintenance)
            ? (runs, Head(resource, EarliestRelease(jobs)) + maintenance + jobs.Sum(job => _least[job].InTime.Length))
            : null;
    }

    /// <summary>The level to which the jobs and their maintenance fill the resources, each from when it can first work.</summary>
    private double SharedLoad(int[] jobs, int[] resources, int[] possibleJobs)
    {
        var (load, release) = (jobs.Sum(job => _least[job].InTime.Length) + LeastMaintenance(jobs, resources, possibleJobs), EarliestRelease(jobs));
        return Level(load, resources.Select(resource => Head(resource, release)));
    }

    /// <summary>
    /// Each resource has a last run free of maintenance, of at most its maximum age and one job more. All other work is maintained at
    /// no better than the best rate of any band, with any of the jobs that could be in its run.
    /// </summary>
    private double LeastMaintenance(int[] jobs, int[] resources, int[] possibleJobs)
    {
        Wear[] wears = [.. resources.Select(resource => _shop.WearOf[resource]).Distinct()];
        if (Array.Exists(wears, wear => wear.CountsShots != wears[0].CountsShots))
            return 0;
        var maintained = jobs.Select(job => LeastOn(job, wears[0]).WorstAge).OrderDescending().Skip(resources.Length).Sum()
            - resources.Sum(resource => _shop.WearOf[resource].OldestUnforced);
        if (maintained <= 0)
            return 0;
        var (time, shots) = possibleJobs == _allJobs ? _longestOfAll : Longest(possibleJobs);
        var longest = wears[0].CountsShots ? shots : time;
        var share = wears[0].CountsShots ? 1 : jobs.Min(job => _least[job].LeastShare);
        return maintained * wears.Min(wear => wear.LeastRate(longest, share));
    }
}
