using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Adds news to a history: its orders, its runs and outages, and the maintenance that the schedule had among those runs.</summary>
internal sealed class Chronicle
{
    private readonly Shop _shop;
    private readonly News _news;
    private readonly Faults _faults;
    private readonly HashSet<string> _cancelled;
    private readonly List<ProductionRun> _runs;
    private readonly List<(RunReport Report, ProductionRun Run)> _reported = [];

    /// <exception cref="InvalidInputException">The news contradicts itself or the schedule.</exception>
    public Chronicle(Schedule schedule, News news, Faults faults)
    {
        _shop = schedule.Instance.Shop;
        _faults = faults;
        _cancelled = [.. news.Cancelled];
        if (!(news.Now >= 0 && news.Now <= Limits.Time))
            faults.Add("now", $"it is {Moments.Text(_shop, news.Now)}. Give a time from the schedule's start on.");
        IEnumerable<object?>[] lists = [news.Finished, news.Running, news.Stopped, news.NotBegun, news.Cancelled, news.Down, news.Skipped];
        if (Array.Exists(lists, list => list.Contains(null)))
            throw new ArgumentException("A list of the news holds null. Leave that entry out.", nameof(news));
        History = OrderBook.Update(schedule.Instance, news, faults);

        // What is known to have happened is not undone by news that is dated before it.
        _news = news with { Now = Math.Max(news.Now, History.Now) };
        var checks = new NewsChecks(schedule, History, _news, faults);
        checks.CheckForm();
        Reports = new RunReports(schedule, History, _news, faults);
        faults.ThrowIfAny();

        new PlannedTimes(schedule, _news, Reports, faults).FillIn();
        checks.CheckCancelled(Reports);
        faults.ThrowIfAny();
        _runs = [.. History.Runs.Where(run => run.End is not null)];
        foreach (var reports in Reports.All.GroupBy(report => report.Job))
            Record([.. reports]);

        // Runs of no length at one instant are played in the order of this list, which must be the schedule's.
        _runs = [.. History.Runs.Where(run => run.End is not null), .. Reported.Select(each => each.Run)];
        checks.CheckOverlaps(_runs);
        faults.ThrowIfAny();

        var skipped = _news.Skipped.ToHashSet();
        Overhaul[] planned = [.. schedule.Timetable.Events.OfType<MaintenanceEvent>().Select(OverhaulOf).OfType<Overhaul>()];
        Skipped = Array.FindAll(planned, each => skipped.Contains(SkippedMaintenance.Naming(each)));
        NewOverhauls = [.. planned.Except(Skipped)];
        skipped.ExceptWith(schedule.Maintenance.Select(SkippedMaintenance.Naming));
        History = History with
        {
            Now = _news.Now,
            Runs = _runs,
            Down = Outages.Update(History.Down, _news.Down, _news.Now),
            Overhauls = [.. History.Overhauls.Where(each => !skipped.Contains(SkippedMaintenance.Naming(each))), .. NewOverhauls],
        };
        History = EarlierPlant.KeepIn(History, PlantHistory.Of(schedule.Instance).Plant);
    }

    /// <summary>Some of its maintenance may turn out not to have begun; see <see cref="Present"/>.</summary>
    public PlantHistory History { get; }

    public RunReports Reports { get; }

    /// <summary>The runs that this news is about, in the order of the schedule.</summary>
    public IEnumerable<(RunReport Report, ProductionRun Run)> Reported => Reports.All.Join(_reported, report => report, each => each.Report, (_, each) => each);

    public Overhaul[] NewOverhauls { get; }

    /// <summary>The maintenance that was due and is said not to have begun.</summary>
    public Overhaul[] Skipped { get; }

    /// <summary>Whether a lot's order is gone, though a new one may have taken its id.</summary>
    public bool IsCancelled(JobEvent lot) => _cancelled.Contains(Reports.JobOf(lot)) || !History.Plant.Shop.JobIndex.ContainsKey(Reports.JobOf(lot));

    /// <summary>One job's runs, each stopped one before those that go on with its lot.</summary>
    private void Record(RunReport[] reports)
    {
        var id = reports[0].Job;
        var isOrdered = History.Plant.Shop.JobIndex.TryGetValue(id, out var index);
        var isReplaced = reports[0].Lot is not null && _cancelled.Contains(id);
        var job = isOrdered && !isReplaced ? History.Plant.Jobs[index] : _shop.Plant.Jobs[_shop.JobIndex[id]];
        var left = job.Batch - _runs.Where(run => run.Job == id && !run.IsOfEarlierOrder).Sum(run => run.Settled);
        var unfinishedLots = Reports.Lots.Count(lot => Reports.JobOf(lot) == id && Reports.LatestOf(lot)?.State != RunState.Finished);
        foreach (var ofLot in reports.GroupBy(report => report.Lot, ReferenceEqualityComparer.Instance))
        {
            var first = ofLot.First();
            var pieces = first.Lot is { } lot ? _shop.Lots.PiecesOf(lot.Step) + (first.Earlier?.Made ?? 0) : left;
            foreach (var report in ofLot)
            {
                // A job's last lot takes up any change in its order.
                var isLast = unfinishedLots <= 1 && report.State != RunState.Finished;
                var most = isLast && isOrdered && !isReplaced ? Math.Max(pieces, left - FinishedElsewhere(reports, report)) : pieces;
                var run = RunOf(report, job, pieces, most) with { IsOfEarlierOrder = isReplaced, Pieces = isLast ? null : pieces };
                _runs.Add(run.End is not null ? run with { Pieces = null } : isLast && most > pieces ? run with { PlannedPieces = pieces } : run);
                _reported.Add((report, _runs[^1]));
                pieces = Math.Max(0, pieces - run.Settled);
                left -= run.End is null ? 0 : run.Settled;
            }
        }
    }

    /// <summary>The pieces of a job's other lots that this news has finished and that are not yet recorded.</summary>
    private long FinishedElsewhere(RunReport[] reports, RunReport report) => reports.SkipWhile(each => each != report)
        .Where(each => each.State == RunState.Finished && !ReferenceEquals(each.Lot, report.Lot))
        .Sum(each => each.Lot is { } lot ? _shop.Lots.PiecesOf(lot.Step) + (each.Earlier?.Made ?? 0) : 0);

    private ProductionRun RunOf(RunReport report, Job job, long pieces, long most)
    {
        if (report.Made > most)
            _faults.Add($"job {report.Name}", $"it has made {Number(report.Made.Value)} pieces, but only {Number(most)} were to be made. Give at most that.");
        if (most == 0)
            _faults.Add($"job {report.Name}", $"it is {RunReports.WordFor(report.State)}, but all of it was made before. Leave it out.");
        var made = report.Made ?? (report.State == RunState.Finished ? pieces : report.Earlier?.Made ?? 0);
        var mould = report.Mould == Job.NoMould ? Mould.None : (Mould)History.Plant.Shop.Resources[History.Plant.Shop.MouldIndex[report.Mould]];
        var run = new ProductionRun(report.Job, report.Machine, report.Mould, report.Start)
        {
            Made = made,
            WrittenOff = report.State == RunState.Finished ? Math.Max(0, pieces - made) : 0,
            Shots = Yield.Of(job, mould).ShotsFor(made),
            Family = job.Family,
        };
        if (report.State != RunState.Running)
            return run with { End = report.End };
        var isRestated = report.Made is not null || report.ExpectedEnd is not null;
        return run with
        {
            CountedAt = report.Made is null ? report.Earlier?.CountedAt : _news.Now,
            SetupStart = report.Start > _news.Now && !isRestated ? report.SetupStart : null,
            ExpectedEnd = report.ExpectedEnd,
            RestLength = isRestated ? null : report.Earlier?.RestLength,
        };
    }

    /// <summary>Null unless it is due: it comes first, or the lot before it has finished on its resource.</summary>
    private Overhaul? OverhaulOf(MaintenanceEvent planned)
    {
        var named = Timetable.Describe(_shop, planned);
        bool Uses(RunReport report) => named.Resource == (named.Kind == ResourceKind.Machine ? report.Machine : report.Mould);
        var before = planned.After is { } lot ? Reports.LatestOf(lot) : null;
        if (planned.After is not null && (before is not { State: RunState.Finished } || !Uses(before)))
            return null;
        var ready = before?.End ?? _shop.Resources[planned.Resource].AvailableFrom;

        // The pools serve in the plan's order, so one that was to wait for its turn still does.
        var plannedReady = planned.After?.Period.End ?? ready;
        if (_shop.WearOf[planned.Resource].Needs.Any && planned.Period.Start.Likely > plannedReady.Likely)
            ready = FuzzyNumber.Max(ready, planned.Period.Start.Likely);
        var later = Reports.All.Where(report => report != before && Uses(report) && !(report.Start < before?.End));
        var nextStart = later.Select(report => report.Start).Append(Limits.Time).Min();
        return new Overhaul(named.Kind, named.Resource, named.After, named.Lot, FuzzyNumber.Min(ready, nextStart));
    }
}
