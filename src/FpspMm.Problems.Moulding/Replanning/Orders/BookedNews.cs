namespace FpspMm.Problems.Moulding;

/// <summary>Tells as news what open quantities show: which lots are finished, which run with what count, and which were left.</summary>
internal sealed class BookedNews
{
    private readonly News _news;
    private readonly double _now;
    private readonly RunReport[] _begun;
    private readonly List<FinishedJob> _finished;
    private readonly List<RunningJob> _running;
    private readonly List<StoppedJob> _stopped;
    private readonly List<LotId> _notBegun;

    public BookedNews(Schedule schedule, News news, PlanProgress progress, OpenQuantities quantities)
    {
        _news = news;
        _now = progress.Now;
        _begun = [.. quantities.Runs.Where(run => run.IsTold || run.Made > 0).Select(run => run.Report)];
        _finished = [.. news.Finished];
        _running = [.. news.Running];
        _stopped = [.. news.Stopped];
        _notBegun = [.. news.NotBegun];
        var shop = schedule.Instance.Shop;
        var runs = quantities.Runs.ToDictionary(run => run.Report);
        var heldResources = new HashSet<int>();
        var unfinishedJobs = new HashSet<int>();
        foreach (var lot in progress.Reports.Lots.Where(lot => !news.Cancelled.Contains(progress.Reports.JobOf(lot))))
        {
            var (job, step) = (progress.Reports.JobOf(lot), lot.Step);
            var run = progress.Reports.LatestOf(lot) is { } report ? runs[report] : null;
            var waitsForStep = shop.LaterSteps?.Before[step.Job].Any(before => unfinishedJobs.Contains(before)) ?? false;
            var isHeldUp = waitsForStep || heldResources.Contains(step.Machine) || heldResources.Contains(step.Mould);
            var isBooked = quantities.IsBooked(job);
            if (isBooked && run is { IsCounted: false })
                Tell(run, lot.Lot, isHeldUp);
            else if (isBooked && progress.Reports.Of(lot).Count == 0)
                _notBegun.Add(new LotId(job, lot.Lot));

            var isFinished = run is not null && (isBooked && !run.IsCounted ? run.Made == run.Pieces : run.Report.State == RunState.Finished);
            if (isFinished)
                continue;
            heldResources.UnionWith([step.Machine, step.Mould]);
            unfinishedJobs.Add(step.Job);
        }
    }

    public News News => _news with { Finished = _finished, Running = _running, Stopped = _stopped, NotBegun = [.. _notBegun.Distinct()] };

    private void Tell(BookedRun run, int lot, bool isHeldUp)
    {
        var report = run.Report;
        var later = _begun.Where(other => other != report && other.Start > report.Start && other.SharesResourceWith(report));
        var next = later.Min(other => (double?)other.Start);
        var end = Math.Min(Math.Min(report.End, _now), next ?? _now);
        var hasStood = run.Made == 0 && !run.IsTold;
        if (hasStood && (next is not null || (report.Earlier is null && (isHeldUp || !_news.AsPlanned))))
        {
            _notBegun.Add(new LotId(report.Job, lot));
            return;
        }

        // A set-up under way goes on as the news or the plan has it.
        if (report.Start >= _now && run.Made == 0)
            return;
        _running.RemoveAll(told => told.Job == report.Job && (told.Lot ?? 1) == lot);
        var mould = report.HasMould ? report.Mould : null;
        if (run.Made == run.Pieces)
            _finished.Add(new FinishedJob(report.Job, report.Start, end) { Lot = lot, Machine = report.Machine, Mould = mould });
        else if (next is not null && !run.IsTold)
            _stopped.Add(new StoppedJob(report.Job, report.Start, run.Made) { Lot = lot, End = end });
        else
            _running.Add(new RunningJob(report.Job, report.Start) { Lot = lot, Machine = report.Machine, Mould = mould, Made = run.Made, End = report.ExpectedEnd });
    }
}
