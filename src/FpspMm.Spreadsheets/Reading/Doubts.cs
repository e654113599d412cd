using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Warns of values that are legal, but more likely a slip or a column with another sense.</summary>
internal static class Doubts
{
    private const double DaysInYear = 365;
    private const double LongestUsualCycleInDays = 15 * Units.Minute / Units.Day;
    private const double HeaviestUsualWeight = 10;

    /// <param name="sheet">The jobs' sheet.</param>
    /// <param name="jobOfRow">What each of its rows says.</param>
    /// <param name="jobs">The sound jobs that were made of those.</param>
    /// <param name="moulds">The plant's.</param>
    public static void OfJobs(SheetReader sheet, IReadOnlyList<Job> jobOfRow, IReadOnlyList<Job> jobs, IReadOnlyList<Mould> moulds)
    {
        var mouldOf = moulds.ToDictionary(mould => mould.Id);
        var leads = jobs.ToLookup(job => job.Id);
        foreach (var (row, job) in sheet.Rows.Zip(jobOfRow))
        {
            OfNewId(sheet, row, Field.Job, job.Id);
            if (leads[job.Id].FirstOrDefault() is { } lead)
                OfLength(sheet, row, lead, mouldOf.GetValueOrDefault(lead.Mould, Orders.NoMould));
            OfDate(sheet, row, Field.Due, job.Due ?? 0);
            OfDate(sheet, row, Field.HardDeadline, job.Deadline ?? 0);
            OfDate(sheet, row, Field.Release, job.Release.Likely);
            if (job.Release.Likely > 0 && job.Due < job.Release.Likely)
                sheet.Warn(row, Field.Due, "is before the job's release.", "Check both.");
        }
        OfWeights(sheet, jobOfRow);
        OfGroups(sheet, Field.Machine, "may run on any that their mould fits");
        OfGroups(sheet, Field.Family, "need no changeover");
    }

    /// <summary>Orders that are made together share their mould's cavities. A mould of one cavity may mean one of each part.</summary>
    public static void OfSharedCavities(SheetReader sheet, IReadOnlyList<Job> jobOfRow, IReadOnlyList<Job> jobs, IReadOnlyList<Mould> moulds)
    {
        var mouldOf = moulds.ToDictionary(mould => mould.Id);
        var rowsOf = sheet.Rows.Zip(jobOfRow, (row, job) => new JobRow(row, job)).ToLookup(each => each.Job.Id);
        foreach (var job in jobs.Where(job => job.Also.Count > 0))
        {
            JobRow[] rows = [.. Orders.Of(job).SelectMany(order => rowsOf[order.Id]).OrderBy(each => each.Row.Number)];
            long UsedOf(Mould mould) => rows.Sum(each => (long)(each.Job.Cavities ?? mould.Cavities));
            var usable = job.SpareMoulds.Prepend(job.Mould).Select(id => mouldOf.GetValueOrDefault(id, Orders.NoMould));
            if (usable.FirstOrDefault(mould => mould.Cavities > 1 && UsedOf(mould) > mould.Cavities) is not { } overfull)
                continue;
            var doubtful = Array.Find(rows, each => each.Job.Cavities is null) ?? rows.MaxBy(each => each.Job.Cavities) ?? rows[0];
            var orders = Remarks.List(rows.Select(each => each.Job.Id));
            sheet.Warn(doubtful.Row, Field.Cavities,
                $"makes the orders {orders} use {UsedOf(overfull)} cavities together, but the mould {UserText.Quote(overfull.Id)} has {overfull.Cavities}.",
                "Give each order its own share under Cavities, where empty means all of them; or correct the mould's cavities.");
        }
    }

    public static void OfName(SheetReader sheet, GridRow row, Field field)
    {
        if (IdText.IsQuoted(sheet.Cell(row, field)) || sheet.Text(row, field) is not { } name)
            return;
        if (Vocabulary.IsDitto(name))
            sheet.Warn(row, field, "looks like a ditto mark, but was read as a name.", "Write it out; or, if it is a name, put it in double quotes.");
        else if (field.HoldsIds() && IdText.IsRounded(name))
            sheet.Warn(row, field, "looks like a long id of which a spreadsheet has cut digits.", "Export it again, with the column formatted as text.");
    }

    /// <summary>A new id keeps its spelling, so other programs would not find it by what it looks like.</summary>
    public static void OfNewId(SheetReader sheet, GridRow row, Field field, string id)
    {
        if (id.AsSpan().ContainsAny('\u00A0', '\u202F') && !IdText.IsQuoted(sheet.Cell(row, field)))
            sheet.Warn(row, field, "has a no-break space, which stays in its id.", "Type it again with a plain space.");
    }

    public static void OfDate(SheetReader sheet, GridRow row, Field field, double time)
    {
        if (sheet.Times.Days(time) is { } days && !Moments.IsPlausible(days))
        {
            var years = UserText.Number(Math.Round(Math.Abs(days) / DaysInYear, 1));
            sheet.Warn(row, field, $"is {years} years {(days < 0 ? "before" : "after")} the start.", "Check it, the start and the unit.");
        }
    }

    public static void OfUnitTime(SheetReader sheet, GridRow row, FuzzyNumber? time)
    {
        // The paper's unit times are long, and are not called cycles.
        if (time is { } known && sheet.Times.Days(known.Likely) is > LongestUsualCycleInDays and { } days && !Folding.Plain(sheet.HeaderOf(Field.UnitTime)).Contains("unittime", StringComparison.Ordinal))
            sheet.Warn(row, Field.UnitTime, $"was read as {UserText.Number(Math.Round(24 * days, 2))} h for one shot.", "If it has another unit, add that to the header, as (s).");
        if (sheet.Cell(row, Field.Spread) is { } cell && Notation.Split(cell).Unit is null && sheet.Columns[Field.Spread]?.Unit is null
            && !sheet.HeaderOf(Field.Spread).Contains('%', StringComparison.Ordinal) && sheet.Percent(row, Field.Spread) is > 0 and < 1 and { } percent)
        {
            sheet.Warn(row, Field.Spread, $"was read as {UserText.Number(percent)}%.", "Write it with a percent sign.");
        }
    }

    private static void OfLength(SheetReader sheet, GridRow row, Job job, Mould mould)
    {
        var unitTime = (job.UnitTime ?? mould.UnitTime)?.Likely ?? mould.UnitTimeOn.Values.Select(time => time.Likely).DefaultIfEmpty().Max();
        unitTime = job.UnitTimeOn.Values.Select(time => time.Likely).Append(unitTime).Max();
        var with = job.Mould == Job.NoMould ? "" : $" with the mould {UserText.Quote(mould.Id)}";
        if (unitTime == 0)
            sheet.Warn(row, Field.Job, $"takes no time, as its unit time{with} is 0.", "Give the time of one shot.");
        else if (sheet.Times.Days(unitTime * job.Batch / (job.Cavities ?? mould.Cavities)) is > DaysInYear and { } days)
            sheet.Warn(row, Field.Job, $"would run for {UserText.Number(Math.Round(days))} days.", "Check its batch, and the unit of its unit time.");
    }

    /// <summary>A list that is sorted into groups often names each only in its first row.</summary>
    private static void OfGroups(SheetReader sheet, Field field, string effect)
    {
        var isEmpty = sheet.Rows.ToLookup(row => sheet.Cell(row, field) is null);
        var namesEachOnce = isEmpty[false].DistinctBy(row => sheet.Text(row, field)).Count() == isEmpty[false].Count();
        if (!namesEachOnce || !isEmpty[true].Any() || sheet.Cell(sheet.Rows[0], field) is null)
            return;
        var rows = UserText.Shorten(Grid.Numbers([.. isEmpty[true]]), 400);
        sheet.Note($"jobs without a {ColumnMap.NameOf(field)} {effect}: {rows}. If the one above them is meant, fill it down.");
    }

    private static void OfWeights(SheetReader sheet, IReadOnlyList<Job> jobs)
    {
        if (sheet.Columns[Field.Weight] is not { IsMapped: false } || Folding.Plain(sheet.HeaderOf(Field.Weight)) != "weight")
            return;
        foreach (var (row, _) in sheet.Rows.Zip(jobs).Where(each => each.Second.Weight > HeaviestUsualWeight || !double.IsInteger(each.Second.Weight)).Take(1))
        {
            sheet.Warn(row, Field.Weight, "was read as what the job's lateness counts for.",
                $"If it is that, rename the column Lateness weight. If it is a part's weight, map it to {Headers.Ignore} (--column, Columns).");
        }
    }
}
