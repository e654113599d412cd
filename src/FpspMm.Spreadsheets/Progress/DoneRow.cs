using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>What a run that has ended made of one order.</summary>
internal sealed record DoneRow(ProductionRun Run, string Order, long Made)
{
    /// <summary>Each run of a family mould is followed by its further orders, until they are filled.</summary>
    public static List<DoneRow> Of(IEnumerable<ProductionRun> runs, MouldingInstance described)
    {
        var jobs = described.Jobs.ToDictionary(job => job.Id);
        var moulds = described.Moulds.ToDictionary(mould => mould.Id);
        var wanted = described.Jobs.SelectMany(job => job.Also).ToDictionary(order => order.Id, order => order.Batch);
        var rows = new List<DoneRow>();
        foreach (var run in runs)
        {
            rows.Add(new DoneRow(run, run.Job, run.Made));
            if (!jobs.TryGetValue(run.Job, out var job))
                continue;
            var mould = moulds.GetValueOrDefault(run.Mould, Orders.NoMould);
            foreach (var order in Orders.Of(job).Skip(1).Where(order => run.Made > 0 && wanted[order.Id] > 0))
            {
                var made = Math.Min(wanted[order.Id], Orders.PiecesFrom(job.ShotsFor(run.Made, mould), order, mould));
                wanted[order.Id] -= made;
                rows.Add(new DoneRow(run, order.Id, made));
            }
        }
        return rows;
    }
}
