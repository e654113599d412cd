namespace FpspMm.Problems.Moulding;

/// <summary>The orders of a history that are done with. What follows one no longer waits for it, but for a release.</summary>
internal sealed class FinishedSteps
{
    private readonly Dictionary<string, double> _ends = [];

    /// <param name="history">What has happened.</param>
    /// <param name="open">The jobs that are still to be made, in part or whole.</param>
    public FinishedSteps(PlantHistory history, IEnumerable<Job> open)
    {
        var openIds = open.Select(job => job.Id).ToHashSet();
        var ends = history.Runs.Where(run => !run.IsOfEarlierOrder).ToLookup(run => run.Job, run => run.End ?? history.Now);
        foreach (var job in history.Plant.Jobs.Where(job => !openIds.Contains(job.Id)))
        {
            foreach (var order in job.Orders)
                _ends[order.Id] = ends[job.Id].DefaultIfEmpty().Max();
        }
    }

    /// <summary>A job as it was ordered, with the finished steps before it turned into its release.</summary>
    public Job Release(Job job)
    {
        bool IsFinished(string? id) => id is not null && _ends.ContainsKey(id);
        if (!job.Follows.Any(IsFinished))
            return job;
        var handover = Decimals.Tidy(job.Follows.Where(IsFinished).Max(id => _ends[id]) + job.Lag);
        return job.FollowingOnly(id => !IsFinished(id)) with { Release = FuzzyNumber.Max(job.Release, handover) };
    }
}
