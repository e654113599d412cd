namespace FpspMm.Problems.Moulding;

/// <summary>Which jobs follow which, by their numbers. Following a further order is following the job that makes it.</summary>
internal sealed class StepGraph
{
    /// <param name="jobs">Ids to follow that none of them has are left out.</param>
    public StepGraph(IReadOnlyList<Job> jobs)
    {
        for (var job = 0; job < jobs.Count; job++)
        {
            foreach (var order in jobs[job].Orders.Where(order => order?.Id is not null))
                Makers.TryAdd(order.Id, job);
        }
        bool IsKnown(string? id) => id is not null && Makers.ContainsKey(id);
        Before = [.. jobs.Select(job => job.Follows.Where(IsKnown).Select(id => Makers[id]).Distinct().ToArray())];
        var followers = Enumerable.Range(0, jobs.Count)
            .SelectMany(job => Before[job], (job, before) => (Job: job, Before: before))
            .ToLookup(link => link.Before, link => link.Job);
        After = [.. Enumerable.Range(0, jobs.Count).Select(job => followers[job].ToArray())];
        Order = Sort();
    }

    /// <summary>The job that makes each order, by the order's id.</summary>
    public Dictionary<string, int> Makers { get; } = [];

    /// <summary>For each job, those that it follows.</summary>
    public int[][] Before { get; }

    /// <summary>For each job, those that follow it.</summary>
    public int[][] After { get; }

    /// <summary>The jobs, each after all that it follows. Those in or behind a circle are missing.</summary>
    public int[] Order { get; }

    private int[] Sort()
    {
        var awaited = Array.ConvertAll(Before, before => before.Length);
        List<int> order = [.. Enumerable.Range(0, awaited.Length).Where(job => awaited[job] == 0)];
        for (var place = 0; place < order.Count; place++)
        {
            foreach (var follower in After[order[place]])
            {
                awaited[follower]--;
                if (awaited[follower] == 0)
                    order.Add(follower);
            }
        }
        return [.. order];
    }
}
