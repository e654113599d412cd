namespace FpspMm.Problems.Moulding;

/// <summary>An <see cref="OwnRule"/> has thrown, or has given a cost that cannot be used.</summary>
public sealed class RuleException : Exception
{
    internal RuleException(string rule, string? job, string problem, Exception? cause)
        : base($"The rule {UserText.Quote(rule)}, for {(job is null ? "the whole schedule" : $"job {UserText.Quote(job)}")}: {problem}", cause)
    {
        Rule = rule;
        Job = job;
    }

    /// <summary>The rule's name.</summary>
    public string Rule { get; }

    /// <summary>The id of the job or order that it was asked about; null if it was the whole schedule.</summary>
    public string? Job { get; }
}
