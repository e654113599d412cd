using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Finds where news contradicts itself or the schedule that it is about.</summary>
internal sealed class NewsChecks(Schedule schedule, News news, Faults faults)
{
    private readonly Shop _shop = schedule.Instance.Shop;
    private readonly Dictionary<string, string> _stateOf = [];

    public void Run(IEnumerable<string> pinned)
    {
        if (!(news.Now >= 0 && news.Now <= Limits.Time))
            faults.Add("now", $"it is {When(news.Now)}. Give a time from the schedule's start on.");
        foreach (var job in news.Finished.Where(job => Claim(job.Job, "finished") && !(0 <= job.Start && job.Start <= job.End && job.End <= news.Now)))
            faults.Add(Place(job.Job), $"it ran from {When(job.Start)} to {When(job.End)}. Give times in order, from the schedule's start up to now, {When(news.Now)}.");
        foreach (var job in news.Running.Where(job => Claim(job.Job, "running") && (!(job.Start is >= 0 and <= Limits.Time) || job.End?.Best < Math.Max(job.Start, news.Now))))
            faults.Add(Place(job.Job), $"it is running from {When(job.Start)}{(job.End is { } end ? $" to {When(end.Best)}" : "")}. Give a start from 0 on, and an end after that and after now; or list it as finished.");
        foreach (var job in news.Cancelled)
            Claim(job, "cancelled");
        foreach (var job in pinned.Distinct())
            Claim(job, "pinned");
        foreach (var job in news.NewJobs.Where(job => job.Id is not null && _shop.JobIndex.ContainsKey(job.Id) && _stateOf.GetValueOrDefault(job.Id) != "cancelled"))
            faults.Add(Place(job.Id), "it is new, but the schedule has that id. Give it another, or cancel the old order to replace it.");
        CheckOutages();
        var planned = schedule.Maintenance.Select(each => new SkippedMaintenance(each.Kind, each.Resource, each.After)).ToHashSet();
        foreach (var (kind, id, after) in news.Skipped.Where(each => !planned.Contains(each)))
            faults.Add($"skipped maintenance of {Words.Of(kind)} {Quote(id)}", $"the schedule has none {(after is null ? "before its first job" : $"after {Quote(after)}")}. Correct or remove it.");
        if (faults.Count == 0)
            CheckOrder();
    }

    private static string Place(string job) => $"job {Quote(job)}";

    private string When(double time) => schedule.Instance.Clock is { } clock && double.IsFinite(time) ? FormattableString.Invariant($"{clock.DateOf(time):yyyy-MM-dd HH:mm}") : Number(time);

    private bool Claim(string job, string state)
    {
        if (!_shop.JobIndex.ContainsKey(job))
            faults.AddUnknown(Place(job), $"it is {state}, but the schedule has no such job.", job, _shop.JobIndex.Keys);
        else if (!_stateOf.TryAdd(job, state))
            faults.Add(Place(job), $"it is {_stateOf[job]} and also {state}. Keep one.");
        else
            return true;
        return false;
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

    /// <summary>On each resource the begun jobs must be the schedule's first ones, in its order, one at a time.</summary>
    private void CheckOrder()
    {
        var starts = news.Finished.Select(job => (job.Job, job.Start)).Concat(news.Running.Select(job => (job.Job, job.Start))).ToDictionary();
        var ends = news.Finished.ToDictionary(job => job.Job, job => job.End);
        var latest = new Dictionary<(string, string), string>();
        foreach (var operation in schedule.Operations.Where(each => _stateOf.GetValueOrDefault(each.Job) != "cancelled"))
        {
            foreach (var resource in new[] { ("machine", operation.Machine), ("mould", operation.Mould) })
            {
                if (starts.TryGetValue(operation.Job, out var start) && latest.TryGetValue(resource, out var before))
                {
                    var ahead = $"{Quote(before)}, which the schedule has before it on {resource.Item1} {Quote(resource.Item2)},";
                    if (!ends.TryGetValue(before, out var end))
                        faults.Add(Place(operation.Job), $"it has begun, but {ahead} is not finished. Report that job too, or replan from a schedule with the real order.");
                    else if (start < end)
                        faults.Add(Place(operation.Job), $"it started at {When(start)}, but {ahead} ended at {When(end)}. Correct one of the times.");
                }
                latest[resource] = operation.Job;
            }
        }
    }
}
