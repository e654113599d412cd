using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Reads the jobs, moulds and machines, and the sheets that add to them.</summary>
internal sealed class PlantSheets(Dictionary<SheetKind, SheetReader> sheets, MouldingInstanceBuilder parts, PolicySheet policies, SpreadsheetOptions options, Remarks remarks)
{
    private const int MostUnitTimes = 1_000_000;

    private readonly Names _machineNames = new("machine");
    private readonly Names _mouldNames = new("mould");
    private readonly Dictionary<string, string> _families = [];
    private readonly Dictionary<string, Mould> _describedByJobs = [];

    public void Read()
    {
        var (jobs, moulds, machines) = (sheets[SheetKind.Jobs], sheets.GetValueOrDefault(SheetKind.Moulds), sheets.GetValueOrDefault(SheetKind.Machines));
        var faultsBefore = remarks.Faults.Count;
        jobs.Require([Field.Job, Field.Mould, Field.Batch, .. moulds is null ? [Field.UnitTime] : Array.Empty<Field>()]);
        moulds?.Require(Field.Mould);
        machines?.Require(Field.Machine);
        if (machines is null && moulds?.Has(Field.Machine) != true)
            jobs.Require(Field.Machine);
        if (remarks.Faults.Count > faultsBefore)
            throw remarks.Faults.ToException();

        var (mouldIds, machineIds) = (Declare(moulds, Field.Mould, _mouldNames), Declare(machines, Field.Machine, _machineNames));
        List<Machine> machineList = machines is null ? [] : [.. machines.Rows.Zip(machineIds, (row, id) => ReadMachine(machines, row, id))];
        List<Mould> mouldList = moulds is null ? [] : [.. moulds.Rows.Zip(mouldIds, (row, id) => ReadMould(moulds, row, id))];
        foreach (var (row, id) in jobs.Rows.Zip(JobIds.Of(jobs)).TakeWhile(_ => !remarks.Faults.IsFull))
            parts.Jobs.Add(ReadJob(jobs, row, id, describesMoulds: moulds is null));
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

        var (closed, unitTimes) = (ReadClosed(), ReadUnitTimes());
        machineList.ForEach(machine => parts.Machines.Add(machine with { Closed = [.. closed[(Field.Machine, machine.Id)]] }));
        mouldList.ForEach(mould => parts.Moulds.Add(mould with { Closed = [.. closed[(Field.Mould, mould.Id)]], UnitTimeOn = unitTimes.GetValueOrDefault(mould.Id) ?? [] }));
        foreach (var (sheet, row) in RowsOf(SheetKind.Changeovers, Field.From, Field.To, Field.Time))
            parts.Changeovers.Add(new Changeover(Family(sheet, row, Field.From), Family(sheet, row, Field.To), sheet.Time(row, Field.Time) ?? 0));
    }

    private static IEnumerable<string> InNaturalOrder(Names names) => names.All.OrderBy(id => id.Length).ThenBy(id => id, StringComparer.Ordinal);

    private static string[] Declare(SheetReader? sheet, Field field, Names names)
    {
        names.IsClosed = sheet is not null;
        if (sheet is null)
            return [];
        var firstRows = new Dictionary<string, int>();
        string[] ids = [.. sheet.Rows.Select(row => names.Declare(sheet.Required(row, field)))];
        foreach (var (row, id) in sheet.Rows.Zip(ids).Where(each => each.Second.Length > 0))
        {
            names.Remember(sheet.Cell(row, field), id);
            if (!firstRows.TryAdd(id, row.Number))
                sheet.Fault(row, field, $"is in row {firstRows[id]} too. Keep one, or give each its own id.");
        }
        return ids;
    }

    /// <summary>A family as it was first spelt, so that letter case or a stray space cannot make a changeover miss its jobs. One in quotes stays as it is.</summary>
    private string Family(SheetReader sheet, GridRow row, Field field)
    {
        var name = sheet.Required(row, field);
        var key = Folding.Key(name);
        return !name.Equals(sheet.Cell(row, field)) || _families.TryAdd(key, name) ? name : _families[key];
    }

    private IEnumerable<(SheetReader Sheet, GridRow Row)> RowsOf(SheetKind kind, params Field[] required)
    {
        if (sheets.GetValueOrDefault(kind) is not { Rows.Length: > 0 } sheet)
            return [];
        sheet.Require(required);
        return required.All(sheet.Has) ? sheet.Rows.Select(row => (sheet, row)) : [];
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
        return (Machine)ReadResource(new Machine(id) { Mounted = mounted?.FirstOrDefault(), Family = ReadFamily(sheet, row) }, sheet, row, ResourceKind.Machine);
    }

    private Mould ReadMould(SheetReader sheet, GridRow row, string id) =>
        (Mould)ReadResource(MouldIn(sheet, row, id) with { Machines = _machineNames.In(sheet, row, Field.Machine) }, sheet, row, ResourceKind.Mould);

    private Mould MouldIn(SheetReader sheet, GridRow row, string id) => new(id, UnitTime(sheet, row))
    {
        Cavities = (int)Math.Clamp(sheet.Number(row, Field.Cavities, isWhole: true) ?? 1, int.MinValue, int.MaxValue),
        SetupTime = sheet.Time(row, Field.SetupTime) ?? 0,
    };

    private FuzzyNumber? UnitTime(SheetReader sheet, GridRow row)
    {
        var time = sheet.UnitTime(row, options.SpreadPercent);
        Doubts.OfUnitTime(sheet, row, time);
        return time;
    }

    private string? ReadFamily(SheetReader sheet, GridRow row) => sheet.Cell(row, Field.Family) is null ? null : Family(sheet, row, Field.Family);

    private Job ReadJob(SheetReader sheet, GridRow row, string id, bool describesMoulds)
    {
        sheet.Required(row, Field.Mould);
        sheet.Required(row, Field.Batch);
        var moulds = _mouldNames.In(sheet, row, Field.Mould, isRequired: true) ?? [];
        var described = MouldIn(sheet, row, "");
        var batch = (long)(sheet.Number(row, Field.Batch, isWhole: true) ?? 1);
        if (batch < 1)
            sheet.Fault(row, Field.Batch, "is nothing to make. Give 1 or more, or delete the row.");
        foreach (var mould in describesMoulds ? moulds : [])
            Describe(mould, described, sheet, row);
        if (describesMoulds && !sheets.ContainsKey(SheetKind.UnitTimes) && Array.Exists(moulds, mould => _describedByJobs[mould].UnitTime is null))
            sheet.Required(row, Field.UnitTime);
        return new Job(id, moulds.FirstOrDefault() ?? "", batch)
        {
            SpareMoulds = [.. moulds.Skip(1)],
            Machines = _machineNames.In(sheet, row, Field.Machine),
            UnitTime = describesMoulds && moulds.All(mould => _describedByJobs[mould].UnitTime == described.UnitTime) ? null : described.UnitTime,
            Release = sheet.FuzzyMoment(row, Field.Release) ?? 0,
            Due = sheet.Moment(row, Field.Due),
            Weight = sheet.Number(row, Field.Weight) ?? 1,
            Family = ReadFamily(sheet, row),
        };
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

    private ILookup<(Field, string), TimeWindow> ReadClosed()
    {
        var own = new List<((Field, string) Resource, TimeWindow Window)>();
        var hasWholeDays = false;
        var hasDates = sheets.GetValueOrDefault(SheetKind.Closed)?.Has(Field.Date) == true;
        foreach (var (sheet, row) in RowsOf(SheetKind.Closed, hasDates ? [] : [Field.From, Field.To]))
        {
            var window = ClosedRow.Read(sheet, row);
            hasWholeDays |= ClosedRow.EndsAsADayStarts(sheet, row, window);
            (Field, string)[] resources =
            [
                .. (_machineNames.In(sheet, row, Field.Machine) ?? []).Select(id => (Field.Machine, id)),
                .. (_mouldNames.In(sheet, row, Field.Mould) ?? []).Select(id => (Field.Mould, id)),
            ];
            own.AddRange(resources.Select(resource => (resource, window)));
            if (resources.Length == 0)
                parts.Closed.Add(window);
        }
        if (hasWholeDays)
            remarks.Note("Closed time ends as its To date starts, at 00:00. To close that day too, give the next.");
        return own.ToLookup(each => each.Resource, each => each.Window);
    }

    private Dictionary<string, Dictionary<string, FuzzyNumber>> ReadUnitTimes()
    {
        var (times, pairs) = (new Dictionary<string, Dictionary<string, FuzzyNumber>>(), 0L);
        foreach (var (sheet, row) in RowsOf(SheetKind.UnitTimes, Field.Mould, Field.Machine, Field.UnitTime))
        {
            _ = (sheet.Required(row, Field.Mould), sheet.Required(row, Field.Machine), sheet.Required(row, Field.UnitTime));
            var (time, machines) = (UnitTime(sheet, row) ?? 0, _machineNames.In(sheet, row, Field.Machine) ?? [.. _machineNames.All]);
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
