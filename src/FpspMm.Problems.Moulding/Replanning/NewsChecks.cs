using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Finds where news contradicts itself or the schedule that it is about.</summary>
internal sealed class NewsChecks(Schedule schedule, News news, BegunLots begun, Faults faults)
{
    private readonly Shop _shop = schedule.Instance.Shop;
    private readonly Dictionary<string, string> _stateOf = [];

    public void Run(IEnumerable<string> pinned)
    {
        if (!(news.Now >= 0 && news.Now <= Limits.Time))
            faults.Add("now", $"it is {When(news.Now)}. Give a time from the schedule's start on.");
        CheckTimes();
        foreach (var job in news.Cancelled)
            Claim(job, "cancelled");
        foreach (var job in pinned.Distinct())
            Claim(job, "pinned");
        foreach (var job in news.NewJobs.Where(job => job.Id is not null && _shop.JobIndex.ContainsKey(job.Id) && !IsCancelled(job.Id)))
            faults.Add(Place(job.Id), "it is new, but the schedule has that id. Give it another, or cancel the old order to replace it.");
        CheckOutages();
        CheckSkipped();
        if (faults.Count == 0)
            CheckOrder();
    }

    private static string Place(string job) => $"job {Quote(job)}";

    private bool IsCancelled(string job) => _stateOf.GetValueOrDefault(job) == "cancelled";

    private string When(double time) => schedule.Instance.Clock is { } clock && double.IsFinite(time)
        ? FormattableString.Invariant($"{clock.DateOf(time):yyyy-MM-dd HH:mm}")
        : Number(time);

    private void CheckTimes()
    {
        foreach (var job in news.Finished.Where(job => !(0 <= job.Start && job.Start <= job.End && job.End <= news.Now)))
        {
            faults.Add(Place(job.Job),
                $"it ran from {When(job.Start)} to {When(job.End)}. Give times in order, from the schedule's start up to now, {When(news.Now)}.");
        }
        foreach (var job in news.Running.Where(job => job.End?.Worst > Limits.Time))
            faults.Add(Place(job.Job), $"its end is beyond the limit of {Number(Limits.Time)}. Check it.");
        foreach (var job in news.Running.Where(job => job.Start is not (>= 0 and <= Limits.Time) || job.End?.Best < Math.Max(job.Start, news.Now)))
        {
            faults.Add(Place(job.Job), $"it is running from {When(job.Start)}{(job.End is { } end ? $" to {When(end.Best)}" : "")}. "
                + "Give a start from 0 on, and an end after that and after now; or list it as finished.");
        }
    }

    /// <summary>Only what has not begun can be cancelled or pinned.</summary>
    private void Claim(string id, string state)
    {
        if (!_shop.JobIndex.TryGetValue(id, out var job))
        {
            faults.AddUnknown(Place(id), $"it is {state}, but the schedule has no such job.", id, _shop.JobIndex.Keys);
            return;
        }
        Begun?[] lots = [.. begun.LotsOf(job).Select(lot => begun[lot])];
        var other = Array.Exists(lots, lot => lot is { IsFinished: false }) ? "running"
            : !lots.Contains(null) ? "finished"
            : _stateOf.GetValueOrDefault(id);
        if (other is null)
            _stateOf[id] = state;
        else
            faults.Add(Place(id), $"it is {other} and also {state}. Keep one.");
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
        var planned = schedule.Maintenance.Select(SkippedMaintenance.Naming).ToHashSet();
        foreach (var each in news.Skipped.Where(each => !planned.Contains(each)))
        {
            var when = each.After is null ? "before its first job" : $"after {Quote(each.After)}{(each.Lot == 1 ? "" : $", lot {each.Lot}")}";
            faults.Add($"skipped maintenance of {Words.Of(each.Kind)} {Quote(each.Resource)}", $"the schedule has none {when}. Correct or remove it.");
        }
    }

    /// <summary>On each resource the begun lots must be the schedule's first ones, in its order, one at a time.</summary>
    private void CheckOrder()
    {
        var latest = new JobEvent?[_shop.ResourceCount];
        foreach (var lot in begun.All.Where(lot => begun[lot] is not null || !IsCancelled(_shop.Plant.Jobs[lot.Step.Job].Id)))
        {
            foreach (var resource in (ReadOnlySpan<int>)[lot.Step.Machine, lot.Step.Mould])
            {
                if (begun[lot] is { } own && latest[resource] is { } before)
                    CheckFollows(lot, own.Start, before, resource);
                latest[resource] = lot;
            }
        }
    }

    private void CheckFollows(JobEvent lot, double start, JobEvent before, int resource)
    {
        var place = $"job {begun.NameOf(lot)}";
        var ahead = $"{begun.NameOf(before)}, which the schedule has before it on {Words.Of(_shop.KindOf(resource))} {Quote(_shop.ResourceIds[resource])},";
        if (begun[before] is not { IsFinished: true, End.Likely: var end })
            faults.Add(place, $"it has begun, but {ahead} is not finished. Report that job too, or replan from a schedule with the real order.");
        else if (start < end * (1 - Calendar.Tolerance))
            faults.Add(place, $"it started at {When(start)}, but {ahead} ended at {When(end)}. Correct one of the times.");
    }
}
