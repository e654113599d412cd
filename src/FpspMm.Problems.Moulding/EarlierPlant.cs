namespace FpspMm.Problems.Moulding;

/// <summary>The hours, rates and policies that held until a newer description of the plant changed them.</summary>
/// <param name="Until">The time of the news that brought the change.</param>
/// <param name="Plant">The plant as it was described, with only the jobs that had begun.</param>
internal sealed record EarlierPlant(double Until, MouldingInstance Plant)
{
    /// <summary>Keeps the old plant in a history, if the history's own plant would play the past otherwise.</summary>
    public static PlantHistory KeepIn(PlantHistory history, MouldingInstance old)
    {
        var since = history.Earlier is [.., var latest] ? latest.Until : 0;
        if (old == history.Plant || history.Now <= since)
            return history;
        var begun = history.Runs.Where(run => !(run.End <= since)).Select(run => run.Job).ToHashSet();
        Job[] jobs = [.. old.Jobs.Where(job => begun.Contains(job.Id))];
        if (HasSameParts(old, history.Plant) && Array.TrueForAll(jobs, job => HasSameRates(job, history.Plant)))
            return history;

        // An instance needs a job.
        var parts = old.ToBuilder(old.Machines, old.Moulds, jobs.DefaultIfEmpty(old.Jobs[0]).Select(job => job.FollowingOnly(_ => false)));
        parts.Running = [];
        return history with { Earlier = [.. history.Earlier, new EarlierPlant(history.Now, parts.Build())] };
    }

    private static bool HasSameParts(MouldingInstance old, MouldingInstance now) =>
        !old.Machines.Except(now.Machines).Any()
        && !old.Moulds.Except(now.Moulds).Any()
        && !old.Pools.Except(now.Pools).Any()
        && old.Closed.Equals(now.Closed)
        && old.Open.Equals(now.Open)
        && old.RunNeeds.Equals(now.RunNeeds)
        && old.MachineMaintenance == now.MachineMaintenance
        && old.MouldMaintenance == now.MouldMaintenance;

    private static bool HasSameRates(Job job, MouldingInstance now)
    {
        static object RatesOf(Job job) =>
            (job.UnitTime, job.UnitTimeOn, job.Cavities, job.Scrap, job.RunNeeds, ValueList.Of(job.Also.Select(order => order.Cavities)));
        return !now.Shop.JobIndex.TryGetValue(job.Id, out var index) || RatesOf(job).Equals(RatesOf(now.Jobs[index]));
    }
}
