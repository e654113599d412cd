using FpspMm.Problems.Moulding;

namespace FpspMm;

/// <summary>What the tool's summary and the report say alike about a result.</summary>
internal static class ResultWords
{
    /// <summary>With due dates, the makespan's chain and gap distract, unless it was asked for.</summary>
    public static bool MakespanMatters(MouldingInstance plant, IEnumerable<MouldingObjective> objectives) =>
        objectives.Contains(MouldingObjective.ExpectedMakespan) || !HasDueDates(plant);

    public static bool HasDueDates(MouldingInstance plant) => plant.Jobs.Any(job => job.Due is not null);

    /// <summary>The objectives to give a gap for. Robustness has no bound.</summary>
    public static IEnumerable<MouldingObjective> Bounded(MouldingResult result)
    {
        var own = result.Objectives.Where(objective => objective != MouldingObjective.Robustness);
        return HasDueDates(result.Instance) ? own : own.Union([MouldingObjective.ExpectedMakespan]);
    }

    /// <summary>To follow a schedule's name. The bounds stay clear of rounding, so one that is met lies a little lower.</summary>
    public static string Gap(double value, double bound) =>
        value <= bound * (1 + 1e-7) ? "meets it, so none is better"
        : value > 3 * bound ? (bound > 0 ? FormattableString.Invariant($"is {value / bound:N1} times that") : "is above it")
        : FormattableString.Invariant($"is {Math.Max(0.01, 100 * (value / bound - 1)):0.00}% above it");

    public static bool IsLikelyLate(LateJob job) => job.End.Likely - job.Due > 1e-9 * Math.Abs(job.Due);

    public static string Lateness(MouldingInstance plant, IReadOnlyList<LateJob> lateJobs)
    {
        var dated = UserText.Count(plant.Jobs.Count(job => job.Due is not null), "job");
        var likely = lateJobs.Count(IsLikelyLate);
        if (lateJobs.Count == 0)
            return $"Late: none of {dated} with a due date, even in the worst case.";
        return FormattableString.Invariant($"Late: {likely:N0} of {dated} with a due date in the likely case, and {lateJobs.Count:N0} in the worst.");
    }

    public static string Of(LatenessReason reason) => reason switch
    {
        LatenessReason.AlreadyOverdue => "already overdue",
        LatenessReason.TakesTooLong => "takes too long",
        LatenessReason.ReleasedTooLate => "released too late",
        LatenessReason.ResourcesNotFree => "its moulds or machines are not free",
        _ => "closed time",
    };
}
