using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Checks what jobs follow, and that some order of them is possible.</summary>
internal static class StepChecks
{
    public static void Run(List<(Job Job, string Place)> jobs, ValueChecks values, Faults faults)
    {
        foreach (var (job, place) in jobs)
        {
            values.CheckTime(place, "lag", job.Lag);
            if (job is { Lag.Worst: > 0, Follows.Count: 0 })
                faults.Add(place, $"it has a lag of {Number(job.Lag.Likely)}, but follows nothing. Name the job that it follows, or give it a release instead.");
        }
        var count = jobs.Sum(each => (long)each.Job.Follows.Count);
        if (count > Limits.AllFollowed)
            faults.Add("jobs", $"they follow {count} jobs in all, above the limit of {Limits.AllFollowed}. Name only the step just before each.");
        if (count is 0 or > Limits.AllFollowed)
            return;

        var graph = new StepGraph([.. jobs.Select(each => each.Job)]);
        foreach (var (job, place) in jobs)
            CheckFollowed(job, place, graph, faults);
        foreach (var circle in CirclesIn(graph))
            faults.Add(jobs[circle[0]].Place, Describe(circle, jobs, graph));
    }

    private static void CheckFollowed(Job job, string place, StepGraph graph, Faults faults)
    {
        if (job.Follows.Count > Limits.Followed)
        {
            faults.Add(place, $"it follows {job.Follows.Count} jobs, above the limit of {Limits.Followed}. Name only the steps just before it.");
            return;
        }
        var seen = new HashSet<string>();
        foreach (var id in job.Follows)
        {
            if (string.IsNullOrWhiteSpace(id))
                faults.Add(place, "a job that it follows is not named. Give its id.");
            else if (!seen.Add(id))
                faults.Add(place, $"it follows {Quote(id)} twice. Name it once.");
            else if (!graph.Makers.ContainsKey(id))
                faults.AddUnknown(place, $"it follows {Quote(id)}, which is unknown. Add it to the jobs, or correct the id.", id, graph.Makers.Keys);
        }
    }

    /// <summary>A job that cannot be ordered follows another such, so going back from it leads into a circle.</summary>
    private static IEnumerable<List<int>> CirclesIn(StepGraph graph)
    {
        var ordered = graph.Order.ToHashSet();
        var visited = new HashSet<int>(ordered);
        for (var first = 0; first < graph.Before.Length; first++)
        {
            var path = new List<int>();
            var job = first;
            while (visited.Add(job))
            {
                path.Add(job);
                job = graph.Before[job].First(before => !ordered.Contains(before));
            }
            if (path.IndexOf(job) is var start and >= 0)
                yield return path[start..];
        }
    }

    private static string Describe(List<int> circle, List<(Job Job, string Place)> jobs, StepGraph graph)
    {
        string Link(int job, int before)
        {
            var id = jobs[job].Job.Follows.First(id => id is not null && graph.Makers.GetValueOrDefault(id, -1) == before);
            return id == jobs[before].Job.Id ? Quote(id) : $"{Quote(id)} (made by {jobs[before].Place})";
        }
        var links = circle.Zip([.. circle[1..], circle[0]], Link);
        return $"it follows {string.Join(", which follows ", links)}. No job of that circle can start, so take one of these out.";
    }
}
