using FpspMm.Problems.Moulding;
using static FpspMm.Spreadsheets.InstanceCells;

namespace FpspMm.Spreadsheets;

/// <summary>The one table of a job's columns, for the sheet of jobs, the sheet of new orders and the writer. They are read in this order.</summary>
internal static class JobColumns
{
    public static IReadOnlyList<JobColumn> All { get; } =
    [
        new(Field.Job, Entry.Text, "The order's number, which no other open order has.")
        {
            // Its sheet gives the id, since rows may share a number.
            Read = (job, _, _) => job,
            Write = (job, _) => [One(Field.Job, IdText.Write(job.Id))],
            IsOfEachOrder = true,
        },
        new(Field.Mould, Entry.Text, "The mould that makes it; several as A / B, or none for a later step. Empty takes those of earlier orders of its item.")
        {
            Read = (job, sheet, row) => sheet.MouldsIn(row) is [var first, .. var spares] ? job with { Mould = first, SpareMoulds = spares } : job,
            Write = (job, cells) => [One(Field.Mould, cells.Moulds(job))],
            IsOfEachOrder = true,
        },
        new(Field.Batch, Entry.Count, "The good pieces that are ordered.")
        {
            Read = (job, sheet, row) => job with { Batch = sheet.BatchIn(row) },
            Write = (job, _) => [One(Field.Batch, job.Batch)],
            IsOfEachOrder = true,
        },
        new(Field.Machine, Entry.Text, "Empty means any that its mould fits; several as A / B.")
        {
            Read = (job, sheet, row) => job with { Machines = sheet.Machines.In(sheet.Cells, row, Field.Machine) },
            Write = (job, cells) => [cells.Machines(job.Machines)],
        },
        new(Field.UnitTime, Entry.Number, "The time of one shot, if it is not its mould's.")
        {
            Read = (job, sheet, row) => job with { UnitTime = sheet.Cells.UnitTime(row) },
            Write = (job, _) => Three(Field.UnitTime, job.UnitTime, Exact),
            Companion = Field.Spread,
        },
        new(Field.Release, Entry.DateAndTime, "The earliest time to set it up, if that is not now.")
        {
            Read = (job, sheet, row) => job with { Release = sheet.Cells.FuzzyMoment(row, Field.Release) ?? 0 },
            Write = (job, cells) => Three(Field.Release, UnlessZero(job.Release), cells.Moment),
        },
        new(Field.Due, Entry.DateAndTime, "When it should be finished.")
        {
            Read = (job, sheet, row) => job with { Due = sheet.Cells.Moment(row, Field.Due) },
            Write = (job, cells) => [One(Field.Due, job.Due is { } due ? cells.Moment(due) : null)],
            IsOfEachOrder = true,
        },
        new(Field.Weight, Entry.Number, "What an hour of its lateness counts for. Empty means 1; give a rush order more.")
        {
            Read = (job, sheet, row) => job with { Weight = sheet.Cells.Number(row, Field.Weight) ?? 1 },
            Write = (job, _) => [One(Field.Weight, job.Weight == 1 ? null : Exact(job.Weight))],
            IsOfEachOrder = true,
        },
        new(Field.Family, Entry.Text, "Its colour or material, for changeovers.")
        {
            Read = (job, sheet, row) => job with { Family = sheet.Families.In(sheet.Cells, row, Field.Family) },
            Write = (job, cells) => [One(Field.Family, cells.Family(job.Family))],
        },
        new(Field.MinLot, Entry.Count, "The fewest pieces that are worth a run of their own. Empty keeps the order whole.")
        {
            Read = (job, sheet, row) => job with { MinLot = sheet.Work.MinLot(row) },
            Write = (job, _) => [One(Field.MinLot, job.MinLot)],
            Version = 2,
        },
        new(Field.Scrap, Entry.Percent, "The share of bad pieces, as 3%. Empty means its mould's.")
        {
            Read = (job, sheet, row) => job with { Scrap = sheet.Work.Scrap(row) },
            Write = (job, _) => [Scrap(job.Scrap)],
            Version = 2,
        },
        new(Field.SetupNeeds, Entry.Text, "What its set-up needs, as 2 setters; or none. Empty means what its mould needs.")
        {
            Read = (job, sheet, row) => job with { SetupNeeds = sheet.Work.NeedsOf(row, Field.SetupNeeds, sheet.MouldsOf(job)) },
            Write = (job, _) => [Needs(Field.SetupNeeds, job.SetupNeeds)],
            Companion = Field.Setters,
            Version = 2,
            IsOffered = plant => plant.Pools.Count > 0,
        },
        new(Field.RunNeeds, Entry.Text, "What its production needs, as 0.5 operators; or none. Empty means what its mould needs.")
        {
            Read = (job, sheet, row) => job with { RunNeeds = sheet.Work.NeedsOf(row, Field.RunNeeds, sheet.MouldsOf(job)) },
            Write = (job, _) => [Needs(Field.RunNeeds, job.RunNeeds)],
            Companion = Field.Operators,
            Version = 2,
            IsOffered = plant => plant.Pools.Count > 0,
        },
        new(Field.HardDeadline, Entry.DateAndTime, "When it must be finished, even in the worst case. This comes before every objective.")
        {
            Read = (job, sheet, row) => job with { Deadline = sheet.Cells.Moment(row, Field.HardDeadline) },
            Write = (job, cells) => [One(Field.HardDeadline, job.Deadline is { } deadline ? cells.Moment(deadline) : null)],
            Version = 3,
            IsOfEachOrder = true,
            IsOffered = AnyOrder(order => order.Deadline is not null),
        },
        new(Field.Follows, Entry.Text, "The orders that must have ended before it is set up; several as A / B.")
        {
            Read = (job, sheet, row) => job with { Follows = sheet.Links.In(row, Field.Follows) },
            Write = (job, cells) => [One(Field.Follows, cells.Jobs(job.Follows))],
            Version = 3,
            IsOffered = AnyOrder(order => order.Follows.Count > 0),
        },
        new(Field.Lag, Entry.Number, "How long it must wait after those, as for cooling. Closed time counts.")
        {
            Read = (job, sheet, row) => job with { Lag = sheet.Cells.Time(row, Field.Lag) ?? 0 },
            Write = (job, _) => Three(Field.Lag, UnlessZero(job.Lag), Exact),
            Version = 3,
            IsOffered = AnyOrder(order => order.Follows.Count > 0),
        },
        new(Field.MadeWith, Entry.Text, "Another order of this sheet that the same shots make, in a family mould.")
        {
            // Its sheet joins the rows, once all are read.
            Read = (job, _, _) => job,
            Write = (job, cells) => [One(Field.MadeWith, cells.MadeWith(job))],
            Version = 3,
            IsOfEachOrder = true,
            IsOffered = AnyOrder(order => order.Also.Count > 0),
        },
        new(Field.Cavities, Entry.Count, "Its own pieces in one shot. Empty means its mould's cavities.")
        {
            Read = (job, sheet, row) => job with { Cavities = sheet.CavitiesIn(row) },
            Write = (job, _) => [One(Field.Cavities, job.Cavities)],
            Version = 3,
            IsOfEachOrder = true,
            IsOffered = AnyOrder(order => order.Also.Count > 0 || order.Cavities is not null),
        },
    ];

    public static Field[] Fields(int version) => [.. All.Where(column => column.Version == version).SelectMany(column => column.Fields)];

    /// <summary>The cells of a job's row, or of a further order's.</summary>
    public static (string Header, object? Value)[] CellsOf(Job order, InstanceCells cells)
    {
        var isFurther = cells.MadeWith(order) is not null;
        return [.. All.SelectMany(column => column.Write(order, cells), (column, cell) => isFurther && !column.IsOfEachOrder ? (cell.Header, null) : cell)];
    }

    // The remaining plant has lost the finished orders.
    private static Func<MouldingInstance, bool> AnyOrder(Func<Job, bool> uses) => plant => (plant.History?.Plant ?? plant).Jobs.SelectMany(Orders.Of).Any(uses);
}
