namespace FpspMm.Problems.Moulding;

/// <summary>Checks that the jobs' details can be a table's columns.</summary>
internal static class DetailChecks
{
    private const int MostNames = 1_000;

    public static void Check(IEnumerable<Job> jobs, Faults faults)
    {
        var names = new HashSet<string>();
        var orders = jobs.Where(job => job is { Id: not null }).SelectMany(job => job.Orders, (job, order) => (job, order));
        foreach (var (job, order) in orders.Where(each => each.order is { Details.Count: > 0 }))
        {
            names.UnionWith(order.Details.Keys);
            if (order.Details.Any(detail => detail.Key.Length == 0 || detail.Value is null))
                faults.Add($"job {UserText.Quote(job.Id)}", "a detail has no name, or is null. Give each a name and a text.");
        }
        if (names.Count > MostNames)
            faults.Add("jobs", $"their details have {names.Count} names, above the limit of {MostNames}. Use the same names for all jobs.");
    }
}
