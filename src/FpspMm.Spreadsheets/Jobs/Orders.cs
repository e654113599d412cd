using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Sheets have a row for each order of a family mould, where the model has one job with further orders.</summary>
internal static class Orders
{
    /// <summary>The job, and then each further order as a job of the same shots.</summary>
    public static IEnumerable<Job> Of(Job job) => job.Also.Select(order => AsJob(order, job)).Prepend(job);

    public static Job AsJob(FurtherOrder order, Job job) => job with
    {
        Id = order.Id,
        Batch = order.Batch,
        Cavities = order.Cavities,
        Due = order.Due,
        Deadline = order.Deadline,
        Weight = order.Weight,
        Details = order.Details,
        Also = [],
    };

    public static FurtherOrder AsFurther(Job job) => new(job.Id, job.Batch)
    {
        Cavities = job.Cavities,
        Due = job.Due,
        Deadline = job.Deadline,
        Weight = job.Weight,
        Details = job.Details,
    };

    /// <summary>What counts the shots of a job that has no mould: one piece each, and no scrap, unless the job has its own.</summary>
    public static Mould NoMould { get; } = new(Job.NoMould, null);

    /// <summary>The good pieces of an order that so many shots make.</summary>
    public static long PiecesFrom(double shots, Job order, Mould mould)
    {
        // In decimal, so that a count which is whole stays whole.
        var pieces = (decimal)shots * (order.Cavities ?? mould.Cavities) * (1 - (decimal)(order.Scrap ?? mould.Scrap));
        return (long)Math.Min(pieces, long.MaxValue);
    }
}
