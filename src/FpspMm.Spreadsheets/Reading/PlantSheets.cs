using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Reads the jobs, moulds and machines, and the sheets that add to them.</summary>
internal sealed class PlantSheets(
    Dictionary<SheetKind, SheetReader> sheets, MouldingInstanceBuilder parts, PolicySheet policies, PoolSheet pools, LaterColumns later,
    SpreadsheetOptions options, Remarks remarks)
{
    private readonly Names _machineNames = new("machine");
    private readonly Names _mouldNames = new("mould");
    private readonly Families _families = new();
    private readonly Dictionary<string, Mould> _describedByJobs = [];

    /// <summary>The sheets that say when the plant works, and which moulds make an item.</summary>
    public required LaterSheets LaterSheets { get; init; }

    public required NewerColumns Newer { get; init; }

    /// <returns>What each row of the jobs says by itself.</returns>
    public List<Job> Read()
    {
        var (jobs, moulds, machines) = (sheets[SheetKind.Jobs], sheets.GetValueOrDefault(SheetKind.Moulds), sheets.GetValueOrDefault(SheetKind.Machines));
        var faultsBefore = remarks.Faults.Count;
        var needsUnitTimes = moulds is null && sheets.GetValueOrDefault(SheetKind.UnitTimes)?.Has(Field.Job) != true;
        jobs.Require([Field.Job, jobs.Has(Field.Item) ? Field.Item : Field.Mould, Field.Batch, .. needsUnitTimes ? [Field.UnitTime] : Array.Empty<Field>()]);
        moulds?.Require(Field.Mould);
        machines?.Require(Field.Machine);
        if (machines is null && moulds?.Has(Field.Machine) != true)
            jobs.Require(Field.Machine);
        if (remarks.Faults.Count > faultsBefore)
            throw remarks.Faults.ToException();

        var mouldIds = _mouldNames.DeclareAll(moulds, Field.Mould);
        var machineIds = _machineNames.DeclareAll(machines, Field.Machine);
        List<Machine> machineList = machines is null ? [] : [.. machines.Rows.Zip(machineIds, (row, id) => ReadMachine(machines, row, id))];
        var mouldList = moulds is null ? [] : ReadMoulds(moulds, mouldIds);
        var (links, jobOfRow) = ReadJobs(jobs, mouldList, machineList);
        if (moulds is not null && machines is not null)
            mouldList = new TonnageColumns(moulds, machines, machineList).Narrow(mouldList, jobOfRow);
        // Whatever has no sheet of its own is now known from the cells that name it.
        if (machines is null)
            machineList.AddRange(InNaturalOrder(_machineNames).Select(id => new Machine(id)));
        if (moulds is null)
            mouldList.AddRange(InNaturalOrder(_mouldNames).Select(id => _describedByJobs.GetValueOrDefault(id) ?? new Mould(id, null)));
        foreach (var names in new[] { _machineNames, _mouldNames }.Where(names => !names.IsClosed))
        {
            names.Inferred.Report(names, remarks);
            names.IsClosed = true;
        }

        var (closed, overtime) = ReadCalendar();
        var unitTimes = ReadUnitTimes(links.Names);
        parts.Closed = [.. closed.Of(ClosedSheet.Plant)];
        parts.Open = [.. overtime.Of(ClosedSheet.Plant)];
        parts.Pools = [.. pools.All.Select(pool => pool with { Closed = closed.Of((Field.Pool, pool.Id)), Open = overtime.Of((Field.Pool, pool.Id)) })];
        foreach (var machine in machineList)
            parts.Machines.Add(machine with { Closed = closed.Of((Field.Machine, machine.Id)), Open = overtime.Of((Field.Machine, machine.Id)) });
        foreach (var mould in mouldList)
            parts.Moulds.Add(mould with { Closed = closed.Of((Field.Mould, mould.Id)), UnitTimeOn = unitTimes.Of(Field.Mould, mould.Id) });
        jobOfRow = jobOfRow.ConvertAll(job => job with { UnitTimeOn = unitTimes.Of(Field.Job, job.Id) });
        // A row with a fault may lack its mould or its id, and what followed from that would only mislead.
        parts.Jobs = remarks.Faults.Count > 0 ? jobOfRow : links.Join(jobOfRow, parts.Moulds.ToDictionary(mould => mould.Id));
        overtime.Report(parts);
        if (Filled(SheetKind.Changeovers, Field.From, Field.To, Field.Time) is { } changeovers)
            parts.Changeovers = new ChangeoverSheet(changeovers, _families, _machineNames).Read(later);
        if (Filled(SheetKind.RunningLots, Field.Job, Field.Machine) is { } running)
            parts.Running = OfLeads([.. running.Rows.Select(row => ReadRunningLot(running, row))]);
        return jobOfRow;
    }

    /// <summary>Any order of a family mould may stand for its run, since a planner need not know which leads.</summary>
    private List<RunningLot> OfLeads(List<RunningLot> lots)
    {
        var leads = parts.Jobs.SelectMany(job => job.Also, (job, order) => (order.Id, Lead: job.Id)).ToLookup(each => each.Id, each => each.Lead);
        RunningLot OfLead(RunningLot lot) => lot.Pieces is null && leads[lot.Job].FirstOrDefault() is { } lead ? lot with { Job = lead } : lot;
        return leads.Count == 0 ? lots : [.. lots.Select(OfLead).Distinct()];
    }

    private RunningLot ReadRunningLot(SheetReader sheet, GridRow row)
    {
        var machine = _machineNames.In(sheet, row, Field.Machine, isRequired: true);
        var mould = _mouldNames.In(sheet, row, Field.Mould);
        if (machine?.Length > 1 || mould?.Length > 1)
            sheet.Fault(row, machine?.Length > 1 ? Field.Machine : Field.Mould, "names several. Give the one that the lot is running with.");
        return new RunningLot(sheet.Required(row, Field.Job), machine?.FirstOrDefault() ?? "")
        {
            Mould = mould?.FirstOrDefault(),
            Pieces = (long?)sheet.Number(row, Field.Batch, isWhole: true),
            IsExempt = sheet.YesOrNo(row, Field.Exempt) ?? false,
        };
    }

    private static IEnumerable<string> InNaturalOrder(Names names) => names.All.OrderBy(id => id.Length).ThenBy(id => id, StringComparer.Ordinal);

    /// <summary>A sheet, if it has rows and the columns that they need.</summary>
    private SheetReader? Filled(SheetKind kind, params Field[] required)
    {
        if (sheets.GetValueOrDefault(kind) is not { Rows.Length: > 0 } sheet)
            return null;
        sheet.Require(required);
        return required.All(sheet.Has) ? sheet : null;
    }

    private List<Mould> ReadMoulds(SheetReader sheet, string[] ids)
    {
        var work = new WorkColumns(sheet, pools, later, parts);
        return [.. sheet.Rows.Zip(ids, (row, id) => work.AddTo(ReadMould(sheet, row, id), row))];
    }

    private (JobLinks Links, List<Job> JobOfRow) ReadJobs(SheetReader sheet, List<Mould> listed, List<Machine> machines)
    {
        var ids = JobIds.Of(sheet);
        var items = sheet.Has(Field.Item) ? new ItemSheet(LaterSheets.ReaderOfItems(), _mouldNames) : null;
        var jobs = new JobSheet(sheet)
        {
            Details = new JobDetails(sheet, options),
            Work = new WorkColumns(sheet, pools, later, parts),
            Machines = _machineNames,
            Moulds = _mouldNames,
            Families = _families,
            ListedMoulds = listed.DistinctBy(mould => mould.Id).ToDictionary(mould => mould.Id),
            MouldsOfItem = row => items?.MouldsFor(sheet, row),
            Links = new JobLinks(sheet, ids, earlier: []),
            WithoutMoulds = [.. machines.Where(machine => !machine.TakesMoulds).Select(machine => machine.Id)],
            IsVersion3 = Newer.IsVersion3,
        };
        var jobOfRow = new List<Job>();
        foreach (var (row, id) in sheet.Rows.Zip(ids).TakeWhile(_ => !remarks.Faults.IsFull))
        {
            var job = jobs.Read(row, id);
            jobOfRow.Add(sheets.ContainsKey(SheetKind.Moulds) ? job : DescribeMoulds(job, sheet, row));
        }
        return (jobs.Links, jobOfRow);
    }

    private Resource ReadResource(Resource resource, SheetReader sheet, GridRow row, ResourceKind kind)
    {
        var own = policies.Named(sheet, row, Field.Maintenance, kind);
        var policy = own ?? (kind == ResourceKind.Machine ? parts.MachineMaintenance : parts.MouldMaintenance);
        var availableFrom = sheet.FuzzyMoment(row, Field.AvailableFrom) ?? 0;
        Doubts.OfDate(sheet, row, Field.AvailableFrom, availableFrom.Likely);
        return resource with { AvailableFrom = availableFrom, Age = sheet.Age(row, Field.Age, policy.AgeIn) ?? 0, Maintenance = own };
    }

    private Machine ReadMachine(SheetReader sheet, GridRow row, string id)
    {
        var mounted = _mouldNames.In(sheet, row, Field.Mounted);
        if (mounted?.Length > 1)
            sheet.Fault(row, Field.Mounted, "names several moulds. Name the one that is on the machine.");
        var machine = new Machine(id)
        {
            Mounted = mounted?.FirstOrDefault(),
            Family = _families.In(sheet, row, Field.Family),
            TakesMoulds = sheet.YesOrNo(row, Field.TakesMoulds) ?? true,
        };
        if (machine is { TakesMoulds: false, Mounted: not null })
            sheet.Fault(row, Field.Mounted, "is on a machine that takes no moulds. Clear it, or write yes under Takes moulds.");
        return (Machine)ReadResource(machine, sheet, row, ResourceKind.Machine);
    }

    private Mould ReadMould(SheetReader sheet, GridRow row, string id)
    {
        var mould = new Mould(id, sheet.UnitTime(row))
        {
            Cavities = (int)Math.Clamp(sheet.Number(row, Field.Cavities, isWhole: true) ?? 1, int.MinValue, int.MaxValue),
            SetupTime = sheet.Time(row, Field.SetupTime) ?? 0,
            Machines = _machineNames.In(sheet, row, Field.Machine),
        };
        return (Mould)ReadResource(mould, sheet, row, ResourceKind.Mould);
    }

    /// <summary>Without a sheet of moulds, a job's row describes its own. The job keeps a unit time and cavities only if those are not theirs.</summary>
    private Job DescribeMoulds(Job job, SheetReader sheet, GridRow row)
    {
        var described = new Mould("", job.UnitTime) { Cavities = job.Cavities ?? 1, SetupTime = sheet.Time(row, Field.SetupTime) ?? 0 };
        if (job.Mould == Job.NoMould)
        {
            if (described.SetupTime.Worst > 0)
                sheet.Warn(row, Field.SetupTime, "is not read, as a job without a mould has only its changeover.", "Give that on a sheet Changeovers, and clear the cell.");
            return job;
        }
        string[] moulds = [job.Mould, .. job.SpareMoulds];
        foreach (var mould in moulds)
            Describe(mould, described, sheet, row);
        if (!sheets.ContainsKey(SheetKind.UnitTimes) && Array.Exists(moulds, mould => _describedByJobs[mould].UnitTime is null))
            sheet.Required(row, Field.UnitTime);
        if (Array.TrueForAll(moulds, mould => _describedByJobs[mould].Cavities == job.Cavities))
            job = job with { Cavities = null };
        return Array.TrueForAll(moulds, mould => _describedByJobs[mould].UnitTime == job.UnitTime) ? job with { UnitTime = null } : job;
    }

    /// <summary>In one table, a mould's first row describes it. A later row may have its own unit time, and from version 3 on its own cavities.</summary>
    private void Describe(string id, Mould described, SheetReader sheet, GridRow row)
    {
        if (_describedByJobs.TryAdd(id, described with { Id = id }))
            return;
        var first = _describedByJobs[id];
        var hasOtherCavities = first.Cavities != described.Cavities && !Newer.HasOwnCavities;
        foreach (var (field, differs) in new[] { (Field.Cavities, hasOtherCavities), (Field.SetupTime, first.SetupTime != described.SetupTime) })
        {
            if (differs && sheet.Cell(row, field) is not null)
                sheet.Fault(row, field, $"is not what the first row with the mould {UserText.Quote(id)} has. Make them agree.");
        }
    }

    private (ClosedSheet Closed, Overtime Overtime) ReadCalendar()
    {
        var closed = new ClosedSheet(_machineNames, _mouldNames, pools.Names);
        var hasDates = sheets.GetValueOrDefault(SheetKind.Closed)?.Has(Field.Date) == true;
        if (Filled(SheetKind.Closed, hasDates ? [] : [Field.From, Field.To]) is { } sheet)
            closed.Read(sheet, later, remarks);
        var times = sheets[SheetKind.Jobs].Times;
        var shifts = LaterSheets.ReadShifts(times, each => new ShiftSheet(each, _machineNames, closed));
        shifts?.AddClosedTime(pools.Names.All);
        var dated = shifts?.Overtime ?? [];
        var overtime = new Overtime([.. dated, .. LaterSheets.ReadOvertime(times, closed)], closed, _machineNames.All, pools.Names.All);
        foreach (var row in dated.Where(row => row.Window.To > 0 && !overtime.OpensAnything(row)))
            row.Sheet.Warn(row.Row, Field.Date, "was read as overtime, but is working time anyway.", "To shorten that day, put the rest of it on the sheet Closed.");
        return (closed, overtime);
    }

    private UnitTimeSheet ReadUnitTimes(Names jobs)
    {
        var times = new UnitTimeSheet(_machineNames, _mouldNames, jobs);
        var owner = sheets.GetValueOrDefault(SheetKind.UnitTimes)?.Has(Field.Job) == true ? Field.Job : Field.Mould;
        if (Filled(SheetKind.UnitTimes, owner, Field.Machine, Field.UnitTime) is { } sheet)
            times.Read(sheet);
        return times;
    }
}
