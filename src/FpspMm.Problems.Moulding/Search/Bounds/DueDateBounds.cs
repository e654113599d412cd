namespace FpspMm.Problems.Moulding;

/// <summary>
/// Lower bounds on the expected tardiness and late jobs: in each case, what each job comes to alone, plus the <see cref="Backlog"/>
/// where jobs compete. docs/solver.md has the argument.
/// </summary>
internal sealed class DueDateBounds
{
    // An end that is summed in another order than the timing's may lie above it by this share.
    private const double Noise = 1e-13;

    private readonly Shop _shop;
    private readonly Outset _outset;
    private readonly int[] _dated;
    private readonly DatedOrder[] _furtherOrders;
    private readonly FuzzyNumber[] _ends;
    private readonly Lazy<Demand[]> _demands;
    private readonly Lazy<double> _tardiness;
    private readonly Lazy<double> _lateJobs;
    private readonly Lazy<IReadOnlyList<UnavoidablyLateJob>> _unavoidable;

    public DueDateBounds(Shop shop)
    {
        _shop = shop;
        _outset = new Outset(shop);
        _dated = [.. Enumerable.Range(0, shop.JobCount).Where(job => double.IsFinite(DueOf(job)))];
        _furtherOrders =
        [
            .. from job in Enumerable.Range(0, shop.JobCount)
               from order in shop.Plant.Jobs[job].Also
               where order.Due is not null
               select new DatedOrder(job, order.Id, order.Due.GetValueOrDefault(), order.Weight),
        ];
        _ends = new FuzzyNumber[shop.JobCount];
        var earliest = new EarliestEnds(shop, _outset, Hindrances.ClosedTime);
        var prospects = new Prospect[shop.JobCount][];
        foreach (var job in _dated.Union(_furtherOrders.Select(order => order.Job)))
        {
            prospects[job] = earliest.ProspectsOf(job);
            _ends[job] = earliest.Of(job, prospects[job]);
        }
        _demands = new(() => Demands.Of(shop, _outset, Array.FindAll(_dated, job => WeightOf(job) > 0), prospects));
        _tardiness = new(() => Expected(TardinessIn));
        _lateJobs = new(() => Expected(LateJobsIn));
        _unavoidable = new(FindUnavoidable);
    }

    public double Tardiness => _tardiness.Value;

    public double LateJobs => _lateJobs.Value;

    public IReadOnlyList<UnavoidablyLateJob> Unavoidable => _unavoidable.Value;

    private static double Expected(Func<Func<FuzzyNumber, double>, double> bound) =>
        (bound(time => time.Best) + 2 * bound(time => time.Likely) + bound(time => time.Worst)) / 4;

    private double DueOf(int job) => _shop.Rules.Terms[job].Due;

    private double WeightOf(int job) => _shop.Rules.Terms[job].Weight;

    /// <summary>A job's delay until its earliest end is counted here, so the backlog counts it only from then on.</summary>
    private double TardinessIn(Func<FuzzyNumber, double> inCase)
    {
        var dues = new double[_shop.JobCount];
        foreach (var job in _dated)
            dues[job] = Math.Max(DueOf(job), inCase(_ends[job]) * (1 - Noise));
        var alone = _dated.Sum(job => WeightOf(job) * (dues[job] - DueOf(job)));
        var further = _furtherOrders.Sum(order => order.Weight * Math.Max(0, inCase(_ends[order.Job]) * (1 - Noise) - order.Due));
        return alone + further + new Backlog(_shop, _demands.Value, dues, inCase).Area();
    }

    /// <summary>A job that is late anyway can be made last, so it is no part of the backlog.</summary>
    private double LateJobsIn(Func<FuzzyNumber, double> inCase)
    {
        bool IsLate(int job) => Lateness.IsLate(inCase(_ends[job]) * (1 - Noise), DueOf(job));
        var dues = new double[_shop.JobCount];
        foreach (var job in _dated)
            dues[job] = IsLate(job) ? double.PositiveInfinity : DueOf(job);
        var further = _furtherOrders.Where(order => Lateness.IsLate(inCase(_ends[order.Job]) * (1 - Noise), order.Due)).Sum(order => order.Weight);
        return _dated.Where(IsLate).Sum(WeightOf) + further + new Backlog(_shop, _demands.Value, dues, inCase).LateWeight();
    }

    private IReadOnlyList<UnavoidablyLateJob> FindUnavoidable()
    {
        (EarliestEnds Ends, LatenessReason Reason)[] trials =
        [
            (new(_shop, _outset, Hindrances.None), LatenessReason.TakesTooLong),
            (new(_shop, _outset, Hindrances.Release), LatenessReason.ReleasedTooLate),
            (new(_shop, _outset, Hindrances.Availability), LatenessReason.ResourcesNotFree),
        ];
        var jobs = _shop.Plant.Jobs;
        return ValueList.Of(
            from order in _dated.Select(job => new DatedOrder(job, jobs[job].Id, DueOf(job), WeightOf(job))).Concat(_furtherOrders)
            let end = _ends[order.Job]
            where Lateness.IsLate(end.Likely, order.Due)
            orderby order.Weight * (end.Likely - order.Due) descending
            select new UnavoidablyLateJob(jobs[order.Job].Id) { Order = order.Id, Due = order.Due, EarliestEnd = end, Reason = ReasonFor(order, trials) });
    }

    private LatenessReason ReasonFor(DatedOrder order, (EarliestEnds Ends, LatenessReason Reason)[] trials)
    {
        if (order.Due <= _outset.Start.Likely)
            return LatenessReason.AlreadyOverdue;
        foreach (var (ends, reason) in trials)
        {
            if (Lateness.IsLate(ends.Of(order.Job, ends.ProspectsOf(order.Job)).Likely, order.Due))
                return reason;
        }
        return LatenessReason.ClosedTime;
    }

    private readonly record struct DatedOrder(int Job, string Id, double Due, double Weight);
}
