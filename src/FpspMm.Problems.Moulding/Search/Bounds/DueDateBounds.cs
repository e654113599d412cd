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
        _ends = new FuzzyNumber[shop.JobCount];
        var earliest = new EarliestEnds(shop, _outset, Hindrances.ClosedTime);
        var prospects = new Prospect[shop.JobCount][];
        foreach (var job in _dated)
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
        return alone + new Backlog(_shop, _demands.Value, dues, inCase).Area();
    }

    /// <summary>A job that is late anyway can be made last, so it is no part of the backlog.</summary>
    private double LateJobsIn(Func<FuzzyNumber, double> inCase)
    {
        bool IsLate(int job) => Lateness.IsLate(inCase(_ends[job]) * (1 - Noise), DueOf(job));
        var dues = new double[_shop.JobCount];
        foreach (var job in _dated)
            dues[job] = IsLate(job) ? double.PositiveInfinity : DueOf(job);
        return _dated.Where(IsLate).Sum(WeightOf) + new Backlog(_shop, _demands.Value, dues, inCase).LateWeight();
    }

    private IReadOnlyList<UnavoidablyLateJob> FindUnavoidable()
    {
        (EarliestEnds Ends, LatenessReason Reason)[] trials =
        [
            (new(_shop, _outset, Hindrances.None), LatenessReason.TakesTooLong),
            (new(_shop, _outset, Hindrances.Release), LatenessReason.ReleasedTooLate),
            (new(_shop, _outset, Hindrances.Availability), LatenessReason.ResourcesNotFree),
        ];
        return ValueList.Of(
            from job in _dated
            where Lateness.IsLate(_ends[job].Likely, DueOf(job))
            orderby WeightOf(job) * (_ends[job].Likely - DueOf(job)) descending
            select new UnavoidablyLateJob(_shop.Plant.Jobs[job].Id) { Due = DueOf(job), EarliestEnd = _ends[job], Reason = ReasonFor(job, trials) });
    }

    private LatenessReason ReasonFor(int job, (EarliestEnds Ends, LatenessReason Reason)[] trials)
    {
        if (DueOf(job) <= _outset.Start.Likely)
            return LatenessReason.AlreadyOverdue;
        foreach (var (ends, reason) in trials)
        {
            if (Lateness.IsLate(ends.Of(job, ends.ProspectsOf(job)).Likely, DueOf(job)))
                return reason;
        }
        return LatenessReason.ClosedTime;
    }
}
