namespace FpspMm.Problems.Moulding.Tests;

/// <summary>Holds the work of a new plan that has not begun to the plant as its user describes it, and to the floor's own log.</summary>
internal sealed class FutureAudit(FloorLog log, Replan replan, Schedule plan)
{
    private const double Noise = 1e-5;

    // Times that differ by this share are the same to any check of a result.
    private const double Agreement = 1e-6;

    private static readonly Func<FuzzyNumber, double>[] s_cases = [time => time.Best, time => time.Likely, time => time.Worst];

    private readonly Operation[] _running = [.. plan.Operations.Take(log.Running.Count())];
    private readonly Operation[] _waiting = [.. plan.Operations.Skip(log.Running.Count())];

    public void CheckRules()
    {
        CheckPieces();
        CheckStatedRules();
        Array.ForEach(_waiting, CheckPlaceAndTimes);
        Array.ForEach(_waiting, CheckSteps);
        CheckLeastLots();
        CheckPools();
        foreach (var resource in log.Plant.Machines.Concat<Resource>(log.Plant.Moulds).Where(each => PolicyOf(each).IsStrict))
            CheckStrictAge(resource);
    }

    /// <summary>Each of some lots keeps its machine and mould, and perhaps its start, unless a warning names its job.</summary>
    public void CheckKept(IEnumerable<Operation> locked, bool keepsStart)
    {
        foreach (var old in locked.Where(lot => !IsNamed(lot.Job)))
        {
            bool IsSame(Operation lot) => (lot.Job, lot.Machine, lot.Mould) == (old.Job, old.Machine, old.Mould)
                && (!keepsStart || Math.Abs(lot.Start.Likely - old.Start.Likely) < Math.Max(1e-3, Agreement * old.Start.Likely));
            Assert.That(Array.Exists(_waiting, IsSame), $"the locked {old} is kept among {string.Join("; ", _waiting.Where(lot => lot.Job == old.Job))}");
        }
    }

    /// <summary>No lot begins before a time but those that may, unless a warning names its job.</summary>
    public void CheckNothingNewBefore(double until, IEnumerable<Operation> allowed, IEnumerable<string> freeJobs)
    {
        var early = _waiting.Where(lot => lot.SetupStart.Likely < until - Noise && !IsNamed(lot.Job) && !freeJobs.Contains(lot.Job));
        foreach (var lots in early.GroupBy(lot => lot.Job))
            Assert.That(lots.Count(), Is.AtMost(allowed.Count(lot => lot.Job == lots.Key)), $"the lots of {lots.Key} that begin before {until}");
    }

    private bool IsNamed(string id) => replan.Warnings.Any(warning => warning.Contains($"'{id}'", StringComparison.Ordinal));

    private long PiecesOf(Operation lot) => lot.Pieces ?? plan.Instance.Jobs.Single(job => job.Id == lot.Job).Batch;

    private double ShotsOf(Operation lot) => log.ShotsFor(PiecesOf(lot), log.JobOf(lot.Job), lot.Mould);

    private FuzzyNumber LengthOf(Operation lot) => log.UnitTime(log.JobOf(lot.Job), lot.Machine, lot.Mould) * ShotsOf(lot);

    private MaintenancePolicy PolicyOf(Resource resource) =>
        resource.Maintenance ?? (resource is Machine ? log.Plant.MachineMaintenance : log.Plant.MouldMaintenance);

    private MaintenancePolicy PolicyOf(string id) =>
        log.Plant.Machines.Concat<Resource>(log.Plant.Moulds).Where(each => each.Id == id).Select(PolicyOf).SingleOrDefault(MaintenancePolicy.None);

    private void CheckPieces()
    {
        var running = log.Running.Select(run => (run.Job.Id, run.Machine, run.Mould));
        Assert.That(_running.Select(lot => (lot.Job, lot.Machine, lot.Mould)), Is.EquivalentTo(running), "the running lots");
        var planned = plan.Operations.GroupBy(lot => lot.Job, (job, lots) => (job, lots.Sum(PiecesOf)));
        var left = log.Plant.Jobs.Select(job => (job.Id, Pieces: job.Batch - log.Settled(job.Id))).Where(each => each.Pieces > 0);
        Assert.That(planned, Is.EquivalentTo(left), "the pieces that are left");
    }

    /// <summary>A short search may not find the plan that makes use of a loosened rule. A job that is pinned whole has no minLot.</summary>
    private void CheckStatedRules()
    {
        var left = plan.Instance;
        static IEnumerable<MaintenancePolicy> PoliciesOf(MouldingInstance plant) =>
            plant.Machines.Concat<Resource>(plant.Moulds).Select(each => each.Maintenance)
                .Concat([plant.MachineMaintenance, plant.MouldMaintenance])
                .Where(policy => policy?.Bands.Count > 0);
        Assert.That(PoliciesOf(left), Is.EqualTo(PoliciesOf(log.Plant)), "the policies");
        foreach (var job in left.Jobs.Where(job => Array.Exists(_waiting, lot => lot.Job == job.Id)))
        {
            var ordered = log.JobOf(job.Id);
            Assert.That(job.MinLot ?? ordered.MinLot, Is.EqualTo(ordered.MinLot), $"the minLot of {job.Id}");
            Assert.That(job.RunNeeds, Is.EqualTo(ordered.RunNeeds), $"the needs of {job.Id}");
            Assert.That(RandomPlants.Placements(left, job), Is.SubsetOf(RandomPlants.Placements(log.Plant, ordered)), $"the places of {job.Id}");
        }
    }

    private void CheckPlaceAndTimes(Operation lot)
    {
        var job = log.JobOf(lot.Job);
        var places = RandomPlants.Placements(log.Plant, job).Select(each => (each.Machine, each.Mould ?? Job.NoMould));
        Assert.That(places, Does.Contain((lot.Machine, lot.Mould)), $"the place of {lot}");
        Assert.That(lot.SetupStart.Likely, Is.AtLeast(Math.Max(log.Now, job.Release.Likely) - Noise), $"the start of {lot}");

        // A pool that is closed for maintenance under way makes it longer.
        var open = log.OpenTime(job, lot.Machine, lot.Mould, lot.Start.Likely, lot.End.Likely);
        var mayWait = log.RunNeedsOf(job, lot.Mould).Values.Any(amount => amount > 0);
        Assert.That(open, mayWait ? Is.AtLeast(LengthOf(lot).Likely - Noise) : Is.EqualTo(LengthOf(lot).Likely).Within(Noise), $"the length of {lot}");
    }

    private void CheckSteps(Operation lot)
    {
        var job = log.JobOf(lot.Job);
        foreach (var before in job.Follows.Select(id => log.Plant.Jobs.Single(each => each.Id == id || each.Also.Any(order => order.Id == id))))
        {
            var ends = plan.Operations.Where(each => each.Job == before.Id).Select(each => each.End.Likely)
                .Concat(log.Runs.Where(run => run.Job.Id == before.Id).Select(run => run.End ?? 0));
            Assert.That(lot.SetupStart.Likely, Is.AtLeast(ends.Max() + job.Lag.Likely - Noise), $"the start of {lot}, which follows {before.Id}");
        }
    }

    /// <summary>A smaller lot needs a strict age, on itself or on its job's lot before it.</summary>
    private void CheckLeastLots()
    {
        bool IsStrict(Operation lot) => PolicyOf(lot.Machine).IsStrict || PolicyOf(lot.Mould).IsStrict;
        foreach (var lots in _waiting.GroupBy(lot => log.JobOf(lot.Job)))
        {
            var job = lots.Key;
            var rest = lots.Sum(PiecesOf);
            foreach (var lot in lots.Where(lot => !plan.Operations.Any(each => each.Job == job.Id && lot.Lot - each.Lot is 0 or 1 && IsStrict(each))))
                Assert.That(PiecesOf(lot), Is.AtLeast(Math.Min(rest, job.MinLot ?? rest)), $"the size of {lot}");
            if (rest < job.MinLot && rest < job.Batch)
                Assert.That(IsNamed(job.Id), $"a warning names the small rest of {job.Id}");
        }
    }

    private void CheckPools()
    {
        IEnumerable<Use> UsesOf(Operation lot, bool isNew)
        {
            var job = log.JobOf(lot.Job);
            var isProducing = !isNew && log.Running.Single(run => run.Machine == lot.Machine).Start <= log.Now;
            yield return new Use(lot.SetupStart, lot.SetupEnd, log.SetupNeedsOf(job, lot.Mould), isNew);
            yield return new Use(isProducing ? 0 : lot.Start, lot.End, log.RunNeedsOf(job, lot.Mould), isNew);
        }
        Use[] uses =
        [
            .. _running.Where(lot => LengthOf(lot).Worst > 0).SelectMany(lot => UsesOf(lot, isNew: false)),
            .. _waiting.SelectMany(lot => UsesOf(lot, isNew: true)),
            .. replan.BegunMaintenance.Select(each => new Use(each.Start, each.End, PolicyOf(each.Resource).Needs, IsNew: false)),
            .. plan.Maintenance.Select(each => new Use(each.Start, each.End, PolicyOf(each.Resource).Needs, IsNew: true)),
        ];
        foreach (var (pool, inCase) in log.Plant.Pools.SelectMany(_ => s_cases, (pool, inCase) => (pool, inCase)))
        {
            Use[] users = [.. uses.Where(use => use.Needs.GetValueOrDefault(pool.Id) > 0)];
            foreach (var moment in users.Where(use => use.IsNew).Select(use => inCase(use.Start) + Noise).Where(moment => moment >= log.Now))
            {
                Use[] atWork = [.. users.Where(use => inCase(use.Start) < moment && moment < inCase(use.End))];
                if (Array.Exists(atWork, use => use.IsNew && inCase(use.Start) > moment - 2 * Noise))
                    Assert.That(atWork.Sum(use => use.Needs[pool.Id]), Is.AtMost(pool.Capacity + Noise), $"{pool.Id} at {moment}");
            }
        }
    }

    private void CheckStrictAge(Resource resource)
    {
        var policy = PolicyOf(resource);
        var inShots = policy.AgeIn == AgeUnit.Shots;
        var wasMaintained = log.SinceMaintenance.TryGetValue(resource.Id, out var since);
        var runs = since ?? log.Runs.Where(run => run.Machine == resource.Id || run.Mould == resource.Id);
        var age = (wasMaintained ? 0 : resource.Age.Worst) + runs.Sum(run => inShots ? ShotsOf(run) : LeastTimeOf(run));
        var maintained = plan.Maintenance.Where(each => each.Resource == resource.Id).Select(each => (each.After, each.Lot)).ToHashSet();
        age = maintained.Contains((null, 1)) ? 0 : age;
        foreach (var lot in plan.Operations.Where(each => each.Machine == resource.Id || each.Mould == resource.Id))
        {
            if (_waiting.Contains(lot))
            {
                age += inShots ? ShotsOf(lot) : LengthOf(lot).Worst;
                Assert.That(age, Is.AtMost(policy.MaxAge + Noise), $"the age of {resource.Id} after {lot}");
            }
            else if (age > policy.MaxAge + Noise)
            {
                Assert.That(IsNamed(resource.Id), $"a warning names {resource.Id}, which {lot} takes to {age}");
            }
            age = maintained.Contains((lot.Job, lot.Lot)) ? 0 : age;
        }
    }

    private Operation RestOf(LoggedRun run) => run.End is null ? _running.Single(lot => lot.Machine == run.Machine) : null;

    private double ShotsOf(LoggedRun run) => log.ShotsFor(run.Made + (RestOf(run) is { } rest ? PiecesOf(rest) : 0), run.Job, run.Mould);

    /// <summary>A run that has made nothing has aged nothing. One that goes on takes its worst time, unless that was given or has changed.</summary>
    private double LeastTimeOf(LoggedRun run)
    {
        double Open(double from, double to) => log.OpenTime(run.Job, run.Machine, run.Mould, from, to);
        var counted = run.End ?? run.CountedAt ?? run.Start;
        var done = run.Made > 0 ? Open(run.Start, counted) : 0;
        if (RestOf(run) is not { } rest)
            return done;
        var isPlanned = !run.HasGivenEnd && !log.Earlier.Exists(era => era.Until > counted);
        return done + Math.Max(Open(counted, log.Now), isPlanned ? LengthOf(rest).Worst : 0);
    }

    private sealed record Use(FuzzyNumber Start, FuzzyNumber End, IReadOnlyDictionary<string, double> Needs, bool IsNew);
}
