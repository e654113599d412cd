using FpspMm.Problems.Moulding;

namespace FpspMm;

/// <summary>What the tool's summary and the report say alike about a result.</summary>
internal static class ResultWords
{
    /// <summary>With due dates, the makespan's chain and gap distract, unless it was asked for.</summary>
    public static bool MakespanMatters(MouldingInstance plant, IEnumerable<MouldingObjective> objectives) =>
        objectives.Contains(MouldingObjective.ExpectedMakespan) || !HasDueDates(plant);

    public static bool HasDueDates(MouldingInstance plant) => OrdersOf(plant).Any(order => order.Due is not null);

    /// <summary>A job's own order, and then the further ones that its shots make.</summary>
    public static IEnumerable<FurtherOrder> OrdersOf(Job job) =>
        job.Also.Prepend(new FurtherOrder(job.Id, job.Batch) { Due = job.Due, Deadline = job.Deadline, Weight = job.Weight });

    public static IEnumerable<FurtherOrder> OrdersOf(MouldingInstance plant) => plant.Jobs.SelectMany(OrdersOf);

    /// <summary>What to call that which is due. Without family moulds, each order is a job.</summary>
    public static string OrderNoun(MouldingInstance plant) => plant.Jobs.Any(job => job.Also.Count > 0) ? "order" : "job";

    /// <summary>Such as <c>12 jobs, 2 further orders, 3 machines, 5 moulds</c>.</summary>
    public static string Size(MouldingInstance plant)
    {
        var further = plant.Jobs.Sum(job => job.Also.Count);
        var jobs = UserText.Count(plant.Jobs.Count, "job") + (further > 0 ? $", {UserText.Count(further, "further order")}" : "");
        return $"{jobs}, {UserText.Count(plant.Machines.Count, "machine")}, {UserText.Count(plant.Moulds.Count, "mould")}";
    }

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

    /// <summary>Null unless the run had no time to search.</summary>
    public static string? NoSearch(MouldingResult result) => result.HadNoTimeToSearch
        ? $"There was no time to search: after {UserText.Count(result.Evaluations, "evaluation")}, this is only a starting plan. Give the run more time."
        : null;

    public static bool IsLikelyLate(LateJob job) => job.End.Likely - job.Due > 1e-9 * Math.Abs(job.Due);

    public static string Lateness(MouldingInstance plant, IReadOnlyList<LateJob> lateJobs)
    {
        var dated = UserText.Count(OrdersOf(plant).Count(order => order.Due is not null), OrderNoun(plant));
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
