using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Finds where news contradicts itself or the schedule that it is about.</summary>
internal sealed class NewsChecks(Schedule schedule, PlantHistory history, News news, Faults faults)
{
    private readonly Shop _shop = history.Plant.Shop;

    /// <summary>The times as they are given, before any are worked out from them.</summary>
    public void CheckForm()
    {
        foreach (var job in news.Finished)
            CheckEnded(job.Job, job.Start, job.End);
        foreach (var job in news.Stopped)
            CheckEnded(job.Job, job.Start ?? News.PlannedTime, job.End ?? News.PlannedTime);
        foreach (var job in news.Running)
            CheckRunning(job);
        var counts = news.Stopped.Select(job => (job.Job, Made: (long?)job.Made))
            .Concat(news.Running.Select(job => (job.Job, job.Made))).Concat(news.Finished.Select(job => (job.Job, job.Made)));
        foreach (var (job, made) in counts.Where(each => each.Made < 0))
            faults.Add(Place(job), $"it has made {made} pieces. Give 0 or more.");
        CheckOutages();
        CheckSkipped();
    }

    /// <summary>Only what is not running, and not wholly finished, can be cancelled or taken out of the plant.</summary>
    public void CheckCancelled(RunReports reports)
    {
        var cancelled = news.Cancelled.ToHashSet();
        foreach (var lots in reports.Lots.GroupBy(reports.JobOf))
        {
            var latest = lots.Select(reports.LatestOf).ToArray();
            var isRunning = Array.Exists(latest, report => report?.State == RunState.Running);
            if (cancelled.Contains(lots.Key) && (isRunning || !latest.Contains(null)))
                faults.Add(Place(lots.Key), $"it is {(isRunning ? "running" : "finished")} and also cancelled. Keep one{(isRunning ? ", or list it as stopped" : "")}.");
            else if (isRunning && !_shop.JobIndex.ContainsKey(lots.Key))
                faults.Add(Place(lots.Key), "it is running, but the plant no longer has that order. Put it back, or list it as stopped or finished.");
        }
    }

    /// <summary>A machine and a mould do one thing at a time.</summary>
    public void CheckOverlaps(IEnumerable<ProductionRun> runs)
    {
        var latest = new Dictionary<(ResourceKind, string), ProductionRun>();
        foreach (var run in runs.OrderBy(run => (run.Start, run.End ?? double.PositiveInfinity)))
        {
            (ResourceKind Kind, string Id)[] resources = [(ResourceKind.Machine, run.Machine), (ResourceKind.Mould, run.Mould)];
            if (Array.FindIndex(resources, each => latest.TryGetValue(each, out var before) && Overlaps(before, run)) is var clash and >= 0)
                ReportOverlap(run, latest[resources[clash]], $"{Words.Of(resources[clash].Kind)} {Quote(resources[clash].Id)}");
            latest[resources[0]] = run;
            if (run.Mould != Job.NoMould)
                latest[resources[1]] = run;
        }
    }

    private static string Place(string job) => $"job {Quote(job)}";

    private static bool Overlaps(ProductionRun before, ProductionRun run) => !(run.Start >= before.End * (1 - Calendar.Tolerance));

    private string When(double time) => double.IsNaN(time) ? "its planned time" : Moments.Text(_shop, time);

    private void ReportOverlap(ProductionRun run, ProductionRun before, string resource)
    {
        var state = before.End is { } end ? $"until {Moments.Text(_shop, end, run.Start)}. Correct one of the times" : "and is not finished. Say when that one finished or was stopped";
        faults.Add(Place(run.Job), $"it started at {When(run.Start)}, but {Quote(before.Job)} had {resource} from {When(before.Start)} {state}.");
    }

    // A comparison with a time that is left to the plan is false.
    private void CheckEnded(string job, double start, double end)
    {
        if (start < 0 || end < 0 || start > end || start > news.Now || end > news.Now)
            faults.Add(Place(job), $"it ran from {When(start)} to {When(end)}. Give times in order, from the schedule's start up to now, {When(news.Now)}.");
    }

    private void CheckRunning(RunningJob job)
    {
        if (job.End?.Worst > Limits.Time)
            faults.Add(Place(job.Job), $"its end is beyond the limit of {Number(Limits.Time)}. Check it.");
        if (job.Start is < 0 or > Limits.Time || job.End?.Best < double.MaxNumber(job.Start, news.Now))
        {
            faults.Add(Place(job.Job), $"it is running from {When(job.Start)}{(job.End is { } end ? $" to {When(end.Best)}" : "")}. "
                + "Give a start from 0 on, and an end after that and after now; or list it as finished.");
        }
        else if (job.Made > 0 && job.Start > news.Now)
        {
            faults.Add(Place(job.Job), $"it has made {Count(job.Made.Value, "piece")}, but starts at {When(job.Start)}, after now. Correct one of them.");
        }
    }

    private void CheckOutages()
    {
        foreach (var outage in news.Down)
        {
            var place = $"outage of {Words.Of(outage.Kind)} {Quote(outage.Resource)}";
            if (!_shop.IndexOf(outage.Kind).ContainsKey(outage.Resource))
                faults.AddUnknown(place, "the instance has no such resource.", outage.Resource, _shop.IndexOf(outage.Kind).Keys);
            if (!(outage.Until >= (outage.From ?? news.Now) && outage.Until <= Limits.Time))
                faults.Add(place, $"it lasts from {When(outage.From ?? news.Now)} until {When(outage.Until)}. Give an end after its start.");
        }
    }

    private void CheckSkipped()
    {
        var planned = schedule.Maintenance.Select(SkippedMaintenance.Naming).Concat(history.Overhauls.Select(SkippedMaintenance.Naming)).ToHashSet();
        foreach (var each in news.Skipped.Where(each => !planned.Contains(each)))
        {
            var when = each.After is null ? "before its first job" : $"after {Quote(each.After)}{(each.Lot == 1 ? "" : $", lot {each.Lot}")}";
            faults.Add($"skipped maintenance of {Words.Of(each.Kind)} {Quote(each.Resource)}", $"the schedule has none {when}. Correct or remove it.");
        }
    }
}
