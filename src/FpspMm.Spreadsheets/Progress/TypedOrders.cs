using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Reads the sheet of new orders, which is like a plant's sheet of jobs.</summary>
internal static class TypedOrders
{
    private static readonly SheetLayout s_layout =
        new([], [Field.Job, Field.Mould, Field.Machine, Field.Batch, Field.UnitTime, Field.Release, Field.Due, Field.Weight, Field.Family, Field.MinLot]);

    public static List<Job> Read(Grid grid, Clock? clock, PlantNames names, RowPlaces places, SpreadsheetOptions options, Remarks remarks)
    {
        var sheet = new SheetReader(grid, s_layout, options, remarks, (_, _) => grid.Rows)
        {
            Times = new Times(clock?.Unit, clock?.Origin, numbersAreDates: null) { IsUnitStated = true, DueTime = new DueTime(options.DueTime) },
        };
        Field[] needed = [Field.Job, Field.Mould, Field.Batch];
        sheet.Require(needed);
        if (!Array.TrueForAll(needed, sheet.Has))
            return [];
        var details = new JobDetails(sheet, options);
        var jobs = new List<Job>();
        foreach (var row in sheet.Rows)
        {
            jobs.Add(Read(sheet, row, names) with { Details = details.In(row) });
            places.Add(RowPlaces.OfJob(jobs[^1].Id), grid.Place(row));
        }
        return jobs;
    }

    private static Job Read(SheetReader sheet, GridRow row, PlantNames names)
    {
        var id = sheet.Required(row, Field.Job);
        sheet.Required(row, Field.Mould);
        sheet.Required(row, Field.Batch);
        var moulds = names.Moulds.In(sheet, row, Field.Mould, isRequired: true) ?? [];
        var family = sheet.Text(row, Field.Family);
        return new Job(id, moulds.FirstOrDefault() ?? "", (long)(sheet.Number(row, Field.Batch, isWhole: true) ?? 1))
        {
            SpareMoulds = [.. moulds.Skip(1)],
            Machines = names.Machines.In(sheet, row, Field.Machine),
            UnitTime = sheet.UnitTime(row, spreadPercent: default),
            Release = sheet.FuzzyMoment(row, Field.Release) ?? 0,
            Due = sheet.Moment(row, Field.Due),
            Weight = sheet.Number(row, Field.Weight) ?? 1,
            Family = family is null ? null : names.Families.Find(family) ?? family,
            MinLot = (long?)sheet.Number(row, Field.MinLot, isWhole: true),
        };
    }
}
