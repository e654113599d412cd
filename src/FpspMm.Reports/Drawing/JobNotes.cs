using FpspMm.Problems.Moulding;

namespace FpspMm.Reports;

/// <summary>What the details of a job's bars say besides their times.</summary>
internal static class JobNotes
{
    private const int LongestList = 300;

    public static string Of(MouldingInstance plant, Job job)
    {
        var lines = new List<string>();
        if (job.Deadline is { } deadline)
            lines.Add($"deadline {Labels.Moment(plant, deadline)}");
        if (job.Follows.Count > 0)
        {
            var lag = job.Lag.Likely > 0 ? $", after a wait of {Labels.Length(plant, job.Lag.Likely)}" : "";
            lines.Add($"follows {UserText.Shorten(string.Join(", ", job.Follows), LongestList)}{lag}");
        }
        lines.AddRange(job.Also.Select(order => Describe(plant, order)));
        return string.Join('\n', lines);
    }

    private static string Describe(MouldingInstance plant, FurtherOrder order)
    {
        var due = order.Due is { } date ? $", due {Labels.Moment(plant, date)}" : "";
        var deadline = order.Deadline is { } last ? $", deadline {Labels.Moment(plant, last)}" : "";
        return $"also makes {order.Id}: {UserText.Count(order.Batch, "piece")}{due}{deadline}";
    }
}
