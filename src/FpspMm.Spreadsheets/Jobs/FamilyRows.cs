using FpspMm.Problems.Moulding;
using static FpspMm.UserText;

namespace FpspMm.Spreadsheets;

/// <summary>A row of a sheet of jobs, and what it says by itself.</summary>
internal sealed record JobRow(GridRow Row, Job Job);

/// <summary>Makes one job of the rows whose orders the same shots make. What any of them says of those shots holds for all.</summary>
/// <param name="sheet">Their sheet.</param>
/// <param name="rows">Two or more, in the sheet's order.</param>
/// <param name="moulds">The plant's, by id.</param>
internal sealed class FamilyRows(SheetReader sheet, JobRow[] rows, IReadOnlyDictionary<string, Mould> moulds)
{
    public Job Join()
    {
        Stating(Field.Mould, "the same moulds", row => IdText.Join(MouldsOf(row.Job).Where(id => id != Job.NoMould).Order(StringComparer.Ordinal)));
        var scrap = Stating(Field.Scrap, "one share of scrap", row => row.Job.Scrap).Scrap;
        Job[] orders = [.. rows.Select(row => row.Job with { Scrap = scrap })];
        Mould[] used = [.. MouldsOf(orders[0]).Select(id => moulds.GetValueOrDefault(id, Orders.NoMould))];
        var lead = LeadOf(orders, used);
        return lead with
        {
            Also = [.. orders.Where(order => !ReferenceEquals(order, lead)).Select(Orders.AsFurther)],
            Machines = Machines(),
            UnitTime = Stating(Field.UnitTime, "one unit time", UnitTimeOf).UnitTime,
            UnitTimeOn = UnitTimesOn(),
            Release = orders.Select(order => order.Release).Aggregate(Later),
            Family = Stating(Field.Family, "one colour or material", row => row.Job.Family).Family,
            MinLot = orders.Max(order => MinLotOf(order, lead, used[0])),
            SetupNeeds = Stating(sheet.Has(Field.SetupNeeds) ? Field.SetupNeeds : Field.Setters, "the same needs", row => KeyOf(row.Job.SetupNeeds)).SetupNeeds,
            RunNeeds = Stating(sheet.Has(Field.RunNeeds) ? Field.RunNeeds : Field.Operators, "the same needs", row => KeyOf(row.Job.RunNeeds)).RunNeeds,
            Follows = [.. orders.SelectMany(order => order.Follows).Distinct()],
            Lag = Stating(Field.Lag, "one lag", row => InstanceCells.UnlessZero(row.Job.Lag)).Lag,
        };
    }

    private static IEnumerable<string> MouldsOf(Job job) => job.SpareMoulds.Prepend(job.Mould);

    private static FuzzyNumber Later(FuzzyNumber first, FuzzyNumber second) =>
        new(Math.Max(first.Best, second.Best), Math.Max(first.Likely, second.Likely), Math.Max(first.Worst, second.Worst));

    private static string? KeyOf(IReadOnlyDictionary<string, double>? needs) =>
        needs is null ? null : NeedsText.Write(needs.OrderBy(need => need.Key, StringComparer.Ordinal).ToDictionary());

    /// <summary>In the pieces of the order that leads.</summary>
    private static long? MinLotOf(Job order, Job lead, Mould mould) => order.MinLot is { } pieces
        ? (long)Math.Ceiling((double)pieces * (lead.Cavities ?? mould.Cavities) / (order.Cavities ?? mould.Cavities))
        : null;

    /// <summary>The first that needs most shots on every mould. A written workbook has its job first, so that a tie changes nothing.</summary>
    private Job LeadOf(Job[] orders, Mould[] used)
    {
        var most = Array.ConvertAll(used, mould => orders.Max(order => order.ShotsFor(order.Batch, mould)));
        if (Array.Find(orders, order => used.Select(mould => order.ShotsFor(order.Batch, mould)).SequenceEqual(most)) is { } lead)
            return lead;
        sheet.Fault(rows[^1].Row, Field.Cavities, "makes another order need most shots on each of the moulds. Give every order its cavities, or name one mould.");
        return orders[0];
    }

    // In one table, a job has no unit time of its own if its cell is what describes the mould.
    private object? UnitTimeOf(JobRow row) =>
        row.Job.UnitTime ?? (sheet.Cell(row.Row, Field.UnitTime) is null ? null : moulds.GetValueOrDefault(row.Job.Mould)?.UnitTime);

    /// <summary>The first job that has a value. Any other must have the same, or none.</summary>
    private Job Stating(Field field, string need, Func<JobRow, object?> valueOf)
    {
        var stating = Array.FindAll(rows, row => valueOf(row) is not null);
        foreach (var other in stating.Where(row => !Equals(valueOf(row), valueOf(stating[0]))))
            sheet.Fault(other.Row, field, $"is not what {PlaceOf(stating[0])} has. Orders that are made together have {need}: make them agree, or clear Made with.");
        return (stating.FirstOrDefault() ?? rows[0]).Job;
    }

    private string[]? Machines()
    {
        var listing = Array.FindAll(rows, row => row.Job.Machines is not null);
        var common = listing.FirstOrDefault()?.Job.Machines?.ToArray();
        foreach (var (row, job) in listing.Skip(1))
        {
            if (common?.Intersect(job.Machines ?? []).ToArray() is [_, ..] left)
                common = left;
            else
                sheet.Fault(row, Field.Machine, $"leaves no machine that {PlaceOf(listing[0])} and all others made with it may use. List one for all of them.");
        }
        return common;
    }

    private Dictionary<string, FuzzyNumber> UnitTimesOn()
    {
        var times = new Dictionary<string, FuzzyNumber>();
        foreach (var (row, job) in rows)
        {
            foreach (var (machine, time) in job.UnitTimeOn)
            {
                if (!times.TryAdd(machine, time) && times[machine] != time)
                    sheet.Fault(row, Field.Job, $"has another unit time on {Quote(machine)} than an order that it is made with. Keep one under Unit times.");
            }
        }
        return times;
    }

    private static string PlaceOf(JobRow row) => $"{Quote(row.Job.Id)} in row {row.Row.Number}";
}
