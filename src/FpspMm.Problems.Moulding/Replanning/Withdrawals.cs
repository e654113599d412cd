using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Takes cancelled and replaced orders out of a plant's jobs, and finds what would be lost with them.</summary>
internal sealed class Withdrawals
{
    private readonly HashSet<string> _cancelled;
    private readonly HashSet<string> _newJobs;
    private readonly HashSet<string> _newOrders;
    private readonly HashSet<string> _open;
    private readonly Faults _faults;

    /// <param name="news">Names the cancelled and the new orders.</param>
    /// <param name="finished">The ids of the jobs that were done with before it.</param>
    /// <param name="jobs">All of the plant's.</param>
    /// <param name="faults">Takes the orders and the later steps that would be left without what they need.</param>
    public Withdrawals(News news, IReadOnlySet<string> finished, IReadOnlyList<Job> jobs, Faults faults)
    {
        Job[] newJobs = [.. news.NewJobs.Where(job => job?.Id is not null)];
        _cancelled = [.. news.Cancelled];
        _newJobs = [.. newJobs.Select(job => job.Id)];
        _newOrders = [.. IdsIn(newJobs)];
        _open = [.. IdsIn(jobs.Where(job => !finished.Contains(job.Id)))];
        _faults = faults;

        Job[] kept = [.. jobs.Where(job => !_cancelled.Contains(job.Id) && !_newJobs.Contains(job.Id)).Select(job => Without(job, _cancelled))];
        var gone = IdsIn(jobs).Except(IdsIn(kept)).ToHashSet();
        foreach (var job in jobs.Where(job => _cancelled.Contains(job.Id) && _open.Contains(job.Id)))
            CheckFurtherOrders(job);
        foreach (var job in kept.Where(job => _open.Contains(job.Id)))
            CheckFollowed(job, gone);
        Kept = [.. kept.Select(job => _open.Contains(job.Id) ? job : job.FollowingOnly(id => !gone.Contains(id)))];
    }

    /// <summary>The jobs that stay.</summary>
    public Job[] Kept { get; }

    public static IEnumerable<string> IdsIn(IEnumerable<Job> jobs) => jobs.SelectMany(job => job.Orders).Select(order => order?.Id).OfType<string>();

    /// <summary>A job without some of its further orders.</summary>
    public static Job Without(Job job, IReadOnlySet<string> orders) =>
        job.Also.Count == 0 ? job : job with { Also = [.. job.Also.Where(order => !orders.Contains(order.Id))] };

    private void CheckFurtherOrders(Job job)
    {
        foreach (var order in job.Also.Where(order => !_cancelled.Contains(order.Id) && !_newOrders.Contains(order.Id)))
        {
            _faults.Add($"job {Quote(job.Id)}",
                $"it is cancelled, but its shots also make {Quote(order.Id)}. Cancel that too, or give it as a new job of its own.");
        }
    }

    /// <summary>An order that is replaced before it is finished keeps its followers.</summary>
    private void CheckFollowed(Job job, HashSet<string> gone)
    {
        foreach (var id in job.Follows.Where(id => gone.Contains(id) && !(_newOrders.Contains(id) && _open.Contains(id))))
        {
            _faults.Add($"job {Quote(job.Id)}", _open.Contains(id) || _cancelled.Contains(id)
                ? $"it follows {Quote(id)}, which is cancelled. Cancel it too, or cancel it and give it again as a new job that does not follow that."
                : $"it follows the finished {Quote(id)}, whose place a new job would take. Give the new job another id.");
        }
    }
}
