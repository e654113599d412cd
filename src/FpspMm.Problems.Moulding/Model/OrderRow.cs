namespace FpspMm.Problems.Moulding;

/// <summary>What a row of orders says, apart from its id and from the rows that it names.</summary>
/// <param name="Mould">Its first mould.</param>
/// <param name="Pieces">Its quantity.</param>
/// <param name="Date">When it is due; or else its deadline, or its release.</param>
/// <param name="Rest">All else.</param>
internal sealed record OrderContent(string Mould, long Pieces, double? Date, Job Rest)
{
    public static OrderContent Of(Job order)
    {
        var rest = order with { Id = "", Mould = "", Batch = 0, Due = null };
        if (order.Due is { } due)
            return new(order.Mould, order.Batch, due, rest);
        if (order.Deadline is { } deadline)
            return new(order.Mould, order.Batch, deadline, rest with { Deadline = null });
        return new(order.Mould, order.Batch, order.Release.Likely > 0 ? order.Release.Likely : null, rest with { Release = 0 });
    }
}

/// <summary>An order of a newer description of the plant, by the id that it has there.</summary>
internal sealed class OrderRow(Job order)
{
    public string Id => order.Id;

    public OrderContent Content { get; } = OrderContent.Of(order);

    /// <summary>Each order as a job that names no other.</summary>
    public static IEnumerable<Job> Apart(IEnumerable<Job> jobs) =>
        jobs.SelectMany(job => job.Orders, (job, order) => job.LedBy(order) with { Also = [], Follows = [], Lag = 0 });
}
