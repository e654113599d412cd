using System.Text.Json.Serialization;

namespace FpspMm.Problems.Moulding;

/// <summary>An order that ends at another time after an edit. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<OrderChange>))]
public sealed record OrderChange
{
    internal OrderChange(Job job, FuzzyNumber oldEnd, FuzzyNumber newEnd)
    {
        Job = job;
        OldEnd = oldEnd;
        NewEnd = newEnd;
    }

    /// <summary>The order.</summary>
    public Job Job { get; }

    /// <summary>When its latest lot ended before, in the instance's time.</summary>
    public FuzzyNumber OldEnd { get; }

    /// <summary>When it ends now.</summary>
    public FuzzyNumber NewEnd { get; }

    /// <summary>Whether it ended after its due date in the likely case before.</summary>
    public bool WasLate => Job.Due is { } due && Lateness.IsLate(OldEnd.Likely, due);

    /// <summary>Whether it does now.</summary>
    public bool IsLate => Job.Due is { } due && Lateness.IsLate(NewEnd.Likely, due);

    /// <summary>For each job, the end of its latest lot, case by case.</summary>
    internal static FuzzyNumber[] EndsIn(Schedule schedule)
    {
        var ends = new FuzzyNumber[schedule.Instance.Jobs.Count];
        foreach (var (step, operation) in schedule.Steps.Zip(schedule.Operations))
            ends[step.Job] = FuzzyNumber.Max(ends[step.Job], operation.End);
        return ends;
    }
}
