using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>The rule that a job comes after all lots of those that it follows, and waits for their ends and its lag.</summary>
internal sealed class LaterSteps
{
    private readonly IReadOnlyList<Job> _jobs;
    private readonly StepGraph _graph;

    private LaterSteps(IReadOnlyList<Job> jobs)
    {
        _jobs = jobs;
        _graph = new StepGraph(jobs);
        Lags = [.. jobs.Select(job => job.Lag)];
    }

    /// <inheritdoc cref="StepGraph.Before"/>
    public int[][] Before => _graph.Before;

    /// <inheritdoc cref="StepGraph.After"/>
    public int[][] After => _graph.After;

    /// <summary>The jobs, each after all that it follows.</summary>
    public int[] Order => _graph.Order;

    public FuzzyNumber[] Lags { get; }

    /// <summary>Null if no job follows another.</summary>
    public static LaterSteps? Of(Plant plant) => plant.Jobs.Any(job => job.Follows.Count > 0) ? new LaterSteps(plant.Jobs) : null;

    /// <summary>When what a job follows is ready for it, given each job's end; 0 if it follows nothing.</summary>
    public FuzzyNumber HandoverTo(int job, ReadOnlySpan<FuzzyNumber> ends)
    {
        FuzzyNumber latest = default;
        foreach (var before in Before[job])
            latest = FuzzyNumber.Max(latest, ends[before]);
        return latest + Lags[job];
    }

    /// <summary>Each job's own date, or an earlier one by which it must end for its followers to keep theirs.</summary>
    public double[] PassedBack(double[] dates, Func<int, double> lengthOf)
    {
        double[] passed = [.. dates];
        foreach (var job in Enumerable.Reverse(Order))
        {
            foreach (var before in Before[job])
                passed[before] = Math.Min(passed[before], passed[job] - lengthOf(job) - Lags[job].Likely);
        }
        return passed;
    }

    public bool AreKeptBy(ReadOnlySpan<Step> steps) => TooEarlyIn(steps) is null;

    public void Check(ReadOnlySpan<Step> steps, Faults faults)
    {
        foreach (var (job, before) in TooEarlyIn(steps) ?? [])
        {
            var id = Quote(_jobs[before].Id);
            faults.Add($"job {Quote(_jobs[job].Id)}", $"it comes before the last lot of {id}, which it follows. Put it after all of {id}.");
        }
    }

    /// <summary>The steps with each that is too early put off until just after what it follows.</summary>
    public Step[] Sorted(Step[] steps) => AreKeptBy(steps) ? steps : [.. Sorted(steps, step => step.Job)];

    /// <summary>The same for anything that belongs to a job.</summary>
    public List<T> Sorted<T>(T[] lots, Func<T, int> jobOf)
    {
        var progress = new StepProgress(this, lots.Select(jobOf));
        var putOff = new List<T>?[_jobs.Count];
        var sorted = new List<T>(lots.Length);
        foreach (var lot in lots)
        {
            if (progress.MustWait(jobOf(lot)))
            {
                (putOff[jobOf(lot)] ??= []).Add(lot);
                continue;
            }
            sorted.Add(lot);
            for (var place = sorted.Count - 1; place < sorted.Count; place++)
            {
                foreach (var freed in progress.Pass(jobOf(sorted[place])))
                    sorted.AddRange(putOff[freed] ?? []);
            }
        }
        return sorted;
    }

    /// <summary>Each job that comes too early, with one that it should have waited for; null if there is none.</summary>
    private Dictionary<int, int>? TooEarlyIn(ReadOnlySpan<Step> steps)
    {
        var lastPlaces = Scratch<int>.Take(_jobs.Count);
        lastPlaces.Fill(-1);
        for (var place = 0; place < steps.Length; place++)
            lastPlaces[steps[place].Job] = place;

        Dictionary<int, int>? early = null;
        for (var place = 0; place < steps.Length; place++)
        {
            foreach (var before in Before[steps[place].Job])
            {
                if (lastPlaces[before] > place)
                    (early ??= []).TryAdd(steps[place].Job, before);
            }
        }
        return early;
    }
}
