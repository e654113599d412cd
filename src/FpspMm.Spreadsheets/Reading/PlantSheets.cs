using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Reads the jobs, moulds and machines, and the sheets that add to them.</summary>
internal sealed class PlantSheets(
    Dictionary<SheetKind, SheetReader> sheets, MouldingInstanceBuilder parts, PolicySheet policies, PoolSheet pools, LaterColumns later,
    SpreadsheetOptions options, Remarks remarks)
{
    private const int MostUnitTimes = 1_000_000;

    private readonly Names _machineNames = new("machine");
    private readonly Names _mouldNames = new("mould");
    private readonly Families _families = new();
    private readonly Dictionary<string, Mould> _describedByJobs = [];

    /// <summary>The sheets that say when the plant works, and which moulds make an item.</summary>
    public required LaterSheets LaterSheets { get; init; }

    public void Read()
    {
        var (jobs, moulds, machines) = (sheets[SheetKind.Jobs], sheets.GetValueOrDefault(SheetKind.Moulds), sheets.GetValueOrDefault(SheetKind.Machines));
        var faultsBefore = remarks.Faults.Count;
        jobs.Require([Field.Job, jobs.Has(Field.Item) ? Field.Item : Field.Mould, Field.Batch, .. moulds is null ? [Field.UnitTime] : Array.Empty<Field>()]);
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
        ReadJobs(jobs, mouldList);
        if (moulds is not null && machines is not null)
            mouldList = new TonnageColumns(moulds, machines, machineIds).Narrow(mouldList, parts.Jobs);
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

        var closed = ReadClosed();
        var unitTimes = ReadUnitTimes();
        parts.Closed = [.. closed.Of(ClosedSheet.Plant)];
        parts.Pools = [.. pools.All.Select(pool => pool with { Closed = closed.Of((Field.Pool, pool.Id)) })];
        parts.Machines = [.. machineList.Select(machine => machine with { Closed = closed.Of((Field.Machine, machine.Id)) })];
        foreach (var mould in mouldList)
            parts.Moulds.Add(mould with { Closed = closed.Of((Field.Mould, mould.Id)), UnitTimeOn = unitTimes.GetValueOrDefault(mould.Id) ?? [] });
        if (Filled(SheetKind.Changeovers, Field.From, Field.To, Field.Time) is { } changeovers)
            parts.Changeovers = new ChangeoverSheet(changeovers, _families, _machineNames).Read(later);
        if (Filled(SheetKind.RunningLots, Field.Job, Field.Machine) is { } running)
            parts.Running = [.. running.Rows.Select(row => ReadRunningLot(running, row))];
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

    private void ReadJobs(SheetReader sheet, List<Mould> listed)
    {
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
        };
        foreach (var (row, id) in sheet.Rows.Zip(JobIds.Of(sheet)).TakeWhile(_ => !remarks.Faults.IsFull))
        {
            var job = jobs.Read(row, id);
            parts.Jobs.Add(sheets.ContainsKey(SheetKind.Moulds) ? job : DescribeMoulds(job, sheet, row));
        }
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
        var machine = new Machine(id) { Mounted = mounted?.FirstOrDefault(), Family = _families.In(sheet, row, Field.Family) };
        return (Machine)ReadResource(machine, sheet, row, ResourceKind.Machine);
    }

    private Mould ReadMould(SheetReader sheet, GridRow row, string id)
    {
        var mould = MouldIn(sheet, row, id, sheet.UnitTime(row)) with { Machines = _machineNames.In(sheet, row, Field.Machine) };
        return (Mould)ReadResource(mould, sheet, row, ResourceKind.Mould);
    }

    private static Mould MouldIn(SheetReader sheet, GridRow row, string id, FuzzyNumber? unitTime) => new(id, unitTime)
    {
        Cavities = (int)Math.Clamp(sheet.Number(row, Field.Cavities, isWhole: true) ?? 1, int.MinValue, int.MaxValue),
        SetupTime = sheet.Time(row, Field.SetupTime) ?? 0,
    };

    /// <summary>Without a sheet of moulds, a job's row describes its own. The job keeps a unit time only if that is not theirs.</summary>
    private Job DescribeMoulds(Job job, SheetReader sheet, GridRow row)
    {
        string[] moulds = job.Mould.Length == 0 ? [] : [job.Mould, .. job.SpareMoulds];
        var described = MouldIn(sheet, row, "", job.UnitTime);
        foreach (var mould in moulds)
            Describe(mould, described, sheet, row);
        if (!sheets.ContainsKey(SheetKind.UnitTimes) && Array.Exists(moulds, mould => _describedByJobs[mould].UnitTime is null))
            sheet.Required(row, Field.UnitTime);
        return Array.TrueForAll(moulds, mould => _describedByJobs[mould].UnitTime == job.UnitTime) ? job with { UnitTime = null } : job;
    }

    /// <summary>In one table, a mould's first row describes it. A later row may have a unit time of its own, but no other difference.</summary>
    private void Describe(string id, Mould described, SheetReader sheet, GridRow row)
    {
        if (_describedByJobs.TryAdd(id, described with { Id = id }))
            return;
        var first = _describedByJobs[id];
        foreach (var (field, differs) in new[] { (Field.Cavities, first.Cavities != described.Cavities), (Field.SetupTime, first.SetupTime != described.SetupTime) })
        {
            if (differs && sheet.Cell(row, field) is not null)
                sheet.Fault(row, field, $"is not what the first row with the mould {UserText.Quote(id)} has. Make them agree.");
        }
    }

    private ClosedSheet ReadClosed()
    {
        var closed = new ClosedSheet(_machineNames, _mouldNames, pools.Names);
        var hasDates = sheets.GetValueOrDefault(SheetKind.Closed)?.Has(Field.Date) == true;
        if (Filled(SheetKind.Closed, hasDates ? [] : [Field.From, Field.To]) is { } sheet)
            closed.Read(sheet, later, remarks);
        LaterSheets.ReadShifts(sheets[SheetKind.Jobs].Times, shifts => new ShiftSheet(shifts, _machineNames, closed))?.AddClosedTime(pools.Names.All);
        return closed;
    }

    private Dictionary<string, Dictionary<string, FuzzyNumber>> ReadUnitTimes()
    {
        var (times, pairs) = (new Dictionary<string, Dictionary<string, FuzzyNumber>>(), 0L);
        if (Filled(SheetKind.UnitTimes, Field.Mould, Field.Machine, Field.UnitTime) is not { } sheet)
            return times;
        foreach (var row in sheet.Rows)
        {
            _ = (sheet.Required(row, Field.Mould), sheet.Required(row, Field.Machine), sheet.Required(row, Field.UnitTime));
            var (time, machines) = (sheet.UnitTime(row) ?? 0, _machineNames.In(sheet, row, Field.Machine) ?? [.. _machineNames.All]);
            var moulds = _mouldNames.In(sheet, row, Field.Mould, isRequired: true) ?? [];
            if ((pairs += (long)moulds.Length * machines.Length) > MostUnitTimes)
            {
                sheet.Fault(row, Field.Mould, $"takes the unit times past the limit of {MostUnitTimes}. List only those that differ from the mould's own.");
                break;
            }
            foreach (var mould in moulds)
            {
                times.TryAdd(mould, []);
                if (!machines.All(machine => times[mould].TryAdd(machine, time)))
                    sheet.Fault(row, Field.Machine, $"already has a unit time with the mould {UserText.Quote(mould)}. Keep one.");
            }
        }
        return times;
    }
}
