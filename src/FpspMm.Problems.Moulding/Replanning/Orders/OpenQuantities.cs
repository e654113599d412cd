using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// Turns open quantities into orders in full. What is left of an order is what the plant lists. What has come off since the last plan
/// counts as made, by the runs that had begun or were to begin by now, and then by those that are next on their machines.
/// </summary>
internal sealed class OpenQuantities
{
    private const string UpToDate = "Check that the quantities are up to date.";

    private readonly Shop _planned;
    private readonly Shop _known;
    private readonly Shop _plant;
    private readonly PlanProgress _progress;
    private readonly Dictionary<string, long> _open = [];
    private readonly Dictionary<string, long> _unexplained = [];
    private readonly ILookup<string, BookedRun> _runs;

    /// <param name="schedule">The plan.</param>
    /// <param name="plant">As it is described now.</param>
    /// <param name="progress">How far the plan has got.</param>
    /// <param name="listed">What the plant lists of each job whose progress it decides; 0 for one that is gone.</param>
    /// <param name="cancelled">The jobs that the news cancels.</param>
    public OpenQuantities(Schedule schedule, Shop plant, PlanProgress progress, Dictionary<string, long> listed, IEnumerable<string> cancelled)
    {
        _planned = schedule.Instance.Shop;
        _known = PlantHistory.Of(schedule.Instance).Plant.Shop;
        _plant = plant;
        _progress = progress;
        var runs = ReportedRuns();
        _runs = runs.ToLookup(run => run.Report.Job);
        foreach (var (job, pieces) in listed)
            Book(job, pieces);
        new EarlyRuns(_planned, _known, progress, runs).Book(_unexplained, closed: [.. _open.Keys.Where(job => _open[job] == 0), .. cancelled]);
        _runs = runs.ToLookup(run => run.Report.Job);
    }

    public IEnumerable<BookedRun> Runs => _runs.SelectMany(runs => runs);

    public IEnumerable<string> Warnings =>
        from job in _unexplained.Keys
        let doubt = DoubtOf(job)
        where doubt is not null
        select $"job {Quote(job)}: {doubt}";

    /// <summary>Whether the quantities have decided a job's progress.</summary>
    public bool IsBooked(string job) => _open.ContainsKey(job);

    /// <summary>A job that the plant lists.</summary>
    /// <param name="job">The job.</param>
    /// <param name="unlisted">The further orders that it had, and that are gone.</param>
    /// <param name="followed">The orders that others wait for.</param>
    public Job InFull(Job job, IEnumerable<FurtherOrder> unlisted, HashSet<string> followed)
    {
        var settled = SettledOf(job.Id);
        var full = job with { Batch = settled + _open[job.Id] };
        var listed = job.Also.Select(order => settled == 0 ? order : Fitting(order with { Batch = order.Batch + MadeOf(order, full) }, full));

        // A filled one stays, as the record of what was made and for what follows it, but counts for nothing.
        var filled =
            from order in unlisted
            let made = Math.Min(order.Batch, MadeOf(order, full))
            where made > 0 || followed.Contains(order.Id)
            select Fitting(order with { Batch = Math.Max(1, made), Due = null, Deadline = null, Weight = 0 }, full);
        return full with { Also = [.. listed, .. filled] };
    }

    /// <summary>A job that the plant no longer lists is finished with what was made of it; null if that is nothing.</summary>
    public Job? Closed(Job job)
    {
        var closed = job with { Batch = SettledOf(job.Id) };
        return closed.Batch == 0 ? null : closed with { Also = [.. job.Also.Select(order => Fitting(order, closed))] };
    }

    private List<BookedRun> ReportedRuns()
    {
        var runs = new List<BookedRun>();
        foreach (var lot in _progress.Reports.Lots)
        {
            var reports = _progress.Reports.Of(lot);
            var pieces = _planned.Lots.PiecesOf(lot.Step) + (reports is [{ Earlier: { } earlier }, ..] ? earlier.Made : 0);
            foreach (var report in reports)
            {
                runs.Add(new BookedRun(report, pieces, _progress.IsTold(report)));
                pieces = Math.Max(0, pieces - runs[^1].Made);
            }
        }
        runs.AddRange(_progress.Reports.All.Where(report => report.Lot is null).Select(report => new BookedRun(report, report.Made ?? 0, isTold: true)));
        return runs;
    }

    private long WrittenOffOf(string job) => _progress.EndedRunsOf(job).Sum(run => run.WrittenOff) + _runs[job].Sum(run => run.WrittenOff);

    /// <summary>The pieces that come off an order by now.</summary>
    private long SettledOf(string job) => _progress.EndedRunsOf(job).Sum(run => run.Made) + _runs[job].Sum(run => run.Made) + WrittenOffOf(job);

    private BookedRun[] UncountedRunsOf(string job) => [.. _runs[job].Where(run => !run.IsCounted && run.Report.Lot is not null && run.Report.Start < _progress.Now)];

    private void Book(string job, long listed)
    {
        // An order that the planner has closed short may stay open in the books.
        _open[job] = listed <= WrittenOffOf(job) ? 0 : listed;
        if (!_known.JobIndex.TryGetValue(job, out var index))
            return;
        var uncounted = UncountedRunsOf(job);
        var beyondPlan = Share(_known.Plant.Jobs[index].Batch - _open[job] - SettledOf(job), uncounted, PlannedOf);
        _unexplained[job] = Share(beyondPlan, uncounted, run => run.Pieces);
    }

    /// <summary>About what the plan has a run make by now.</summary>
    private long PlannedOf(BookedRun run) => run.Report is { State: not RunState.Finished, Lot: { } lot }
        ? Math.Min(run.Pieces, (run.Report.Earlier?.Made ?? 0) + (long)_progress.PaceOf(lot).PiecesBy(_progress.Now))
        : run.Pieces;

    /// <returns>The pieces that the runs have no room for.</returns>
    private static long Share(long pieces, BookedRun[] runs, Func<BookedRun, long> mostOf)
    {
        foreach (var run in runs)
        {
            var taken = Math.Max(0, Math.Min(pieces, mostOf(run) - run.Made));
            run.Made += taken;
            pieces -= taken;
        }
        return pieces;
    }

    private string? DoubtOf(string job)
    {
        var open = _open[job];
        var settled = SettledOf(job);
        var unexplained = _unexplained[job];
        var listed = open == 0 ? "the plant has nothing open of it" : $"the plant has {Count(open, "piece")} open";
        if (unexplained > 0)
        {
            var why = settled == 0 ? "though it was not to begin yet" : $"and only {Count(settled, "piece")} can have been made";
            return $"{listed}, {why}. The other {Count(unexplained, "piece")} count as made elsewhere or no longer wanted. If it has run, say so.";
        }
        if (unexplained < 0 && _planned.JobIndex.TryGetValue(job, out var index) && _planned.Plant.Jobs[index].Batch is var before && open > before)
            return $"its open quantity has grown from {Count(before, "piece")} to {Count(open, "piece")}, and all are planned. Check that this is meant.";
        if (unexplained < 0 && settled > 0)
            return $"{listed}, and all are planned. With the {Count(settled, "piece")} made, that is {Count(-unexplained, "piece")} more than were ordered. {UpToDate}";
        if (_runs[job].FirstOrDefault(run => run.IsEarly) is { } early)
            return $"{listed}, and the work before it on {Quote(early.Report.Machine)} is done, so it counts as begun early, with {Count(early.Made, "piece")} made.";
        var uncounted = UncountedRunsOf(job);
        if (Array.Exists(uncounted, run => run.Report.State == RunState.Finished && run.Made < run.Pieces))
            return $"as planned it would be further, but {listed}, so it is behind. {UpToDate}";
        if (Array.Exists(uncounted, run => run.Report.State == RunState.Running && run.Made == run.Pieces))
            return $"as planned it would still be running, but {listed}, so its run counts as finished.";
        var hasStood = Array.TrueForAll(uncounted, run => run.Made == (run.Report.Earlier?.Made ?? 0));
        var hadTime = Array.Exists(uncounted, run => run.Report.Lot is { } lot && !_progress.PaceOf(lot).Agrees(0, _progress.Now));
        return hasStood && hadTime ? $"it was to be running, but {listed}, so it has made nothing since the last plan. {UpToDate}" : null;
    }

    /// <summary>What a job's shots have made of a further order by now.</summary>
    private long MadeOf(FurtherOrder order, Job job)
    {
        Yield YieldOn(string mould, FurtherOrder of) => Yield.Of(of, job, FamilyLeads.MouldOf(_plant, mould));
        var shots = _progress.EndedRunsOf(job.Id).Select(run => (run.Mould, run.Shots))
            .Concat(_runs[job.Id].Select(run => (run.Report.Mould, Shots: YieldOn(run.Report.Mould, job.Orders.First()).ShotsFor(run.Made))));
        return shots.Sum(run => YieldOn(run.Mould, order).PiecesFrom(run.Shots));
    }

    /// <summary>With no more pieces than the job's shots make.</summary>
    private FurtherOrder Fitting(FurtherOrder order, Job job)
    {
        var moulds = job.AllMoulds.Select(id => FamilyLeads.MouldOf(_plant.MouldIndex.ContainsKey(id) ? _plant : _known, id)).DefaultIfEmpty(Mould.None);
        var most = moulds.Min(mould => Yield.Of(order, job, mould).PiecesFrom(job.ShotsFor(job.Batch, mould)));
        return most == 0 ? order with { Batch = 1, Cavities = job.Cavities } : order with { Batch = Math.Min(order.Batch, most) };
    }
}
