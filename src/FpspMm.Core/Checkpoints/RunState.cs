namespace FpspMm;

/// <summary>All that the run loop itself must remember. With the search's memory and the random numbers, it is a checkpoint.</summary>
internal sealed class RunState
{
    /// <summary>The store that says how many of the warm starts, which come first, were given with their scores.</summary>
    public const string TrustedStartsStore = "$trusted";

    public long Iterations { get; set; }

    public long Evaluations { get; set; }

    public long FailedEvaluations { get; set; }

    public long EvaluationsAtIterationStart { get; set; }

    public int IdleIterations { get; set; }

    /// <summary>The time spent before this process took over.</summary>
    public TimeSpan EarlierTime { get; set; }

    public double Progress { get; set; }

    public int Parallelism { get; set; }

    public IReadOnlyList<Candidate> WarmStarts { get; set; } = [];

    /// <summary>What the search proposed and has not yet observed.</summary>
    public Candidate[]? Batch { get; set; }

    /// <summary>Whether the batch has been observed, and the iteration's walks are still to be taken.</summary>
    public bool AreWalksDue { get; set; }

    public List<RunProgress> History { get; } = [];
}
