using System.Globalization;
using FpspMm.Problems.Moulding;
using static FpspMm.Spreadsheets.InstanceCells;

namespace FpspMm.Spreadsheets;

/// <summary>Lays an instance out as the sheets that <see cref="InstanceTables"/> reads, so that nothing is lost.</summary>
internal sealed class InstanceSheets(MouldingInstance instance)
{
    private readonly Dictionary<MaintenancePolicy, string> _policyNames = [];
    private readonly InstanceCells _cells = new(instance);

    public IEnumerable<Sheet> All()
    {
        Job[] orders = [.. instance.Jobs.SelectMany(Orders.Of)];
        var jobs = DetailColumns.AddToJobs(SheetOf("Jobs", orders, order => JobColumns.CellsOf(order, _cells)), orders);
        var moulds = SheetOf("Moulds", instance.Moulds, mould =>
        [
            One(Field.Mould, IdText.Write(mould.Id)), .. Three(Field.UnitTime, mould.UnitTime, Exact), One(Field.Cavities, mould.Cavities == 1 ? null : mould.Cavities),
            .. Three(Field.SetupTime, UnlessZero(mould.SetupTime), Exact), _cells.Machines(mould.Machines), .. Common(mould, ResourceKind.Mould),
            Scrap(mould.Scrap == 0 ? null : mould.Scrap), Needs(Field.SetupNeeds, mould.SetupNeeds), Needs(Field.RunNeeds, mould.RunNeeds),
        ]);
        var machines = SheetOf("Machines", instance.Machines, machine =>
        [
            One(Field.Machine, IdText.Write(machine.Id)), One(Field.Mounted, machine.Mounted is null ? null : IdText.Join([machine.Mounted])),
            One(Field.Family, _cells.Family(machine.Family)), .. Common(machine, ResourceKind.Machine),
            One(Field.TakesMoulds, machine.TakesMoulds ? null : "no"),
        ]);
        var changeovers = SheetOf("Changeovers", instance.Changeovers, each =>
        [
            One(Field.From, _cells.Family(each.From)), One(Field.To, _cells.Family(each.To)), .. Three(Field.Time, each.Time, Exact),
            One(Field.Machine, each.Machine is null ? null : IdText.Join([each.Machine])),
        ]);
        var pools = SheetOf("Pools", instance.Pools, pool => [One(Field.Pool, IdText.Write(pool.Id)), One(Field.Capacity, Exact(pool.Capacity))]);
        var running = SheetOf("Running lots", instance.Running, lot =>
        [
            One(Field.Job, IdText.Write(lot.Job)), One(Field.Machine, IdText.Join([lot.Machine])),
            One(Field.Mould, lot.Mould is null ? null : IdText.Join([lot.Mould])), One(Field.Batch, lot.Pieces),
            One(Field.Exempt, lot.IsExempt ? "yes" : null),
        ]);
        var rules = SheetOf("Own rules", instance.Rules, rule =>
        [
            One(Field.OwnRule, IdText.Write(rule.Name)), One(Field.IsLimit, rule.IsLimit ? "yes" : "no"),
            ("Weight", rule.Weight is { } weight ? Exact(weight) : null),
        ]);
        var settings = Settings();
        Sheet[] all = [jobs, moulds, machines, pools, Closed(), Overtime(), changeovers, UnitTimes(), Policies(), running, rules, settings];
        return all.Where(sheet => sheet.Rows.Count > 0);
    }

    private Sheet UnitTimes()
    {
        var ofMoulds = instance.Moulds.SelectMany(mould => mould.UnitTimeOn, (mould, time) => (Kind: Field.Mould, mould.Id, On: time));
        var ofJobs = instance.Jobs.SelectMany(job => job.UnitTimeOn, (job, time) => (Kind: Field.Job, job.Id, On: time));
        return SheetOf("Unit times", ofMoulds.Concat(ofJobs), each =>
        [
            One(Field.Mould, each.Kind == Field.Mould ? IdText.Join([each.Id]) : null), One(Field.Job, each.Kind == Field.Job ? IdText.Join([each.Id]) : null),
            One(Field.Machine, IdText.Join([each.On.Key])), .. Three(Field.UnitTime, each.On.Value, Exact),
        ]);
    }

    private (string, object?)[] Common(Resource resource, ResourceKind kind) =>
    [
        .. Three(Field.AvailableFrom, UnlessZero(resource.AvailableFrom), _cells.Moment), .. Three(Field.Age, UnlessZero(resource.Age), Exact),
        One(Field.Maintenance, resource.Maintenance is { } policy ? NameOf(policy, kind, $"{Words.Of(kind)} policy {_policyNames.Count + 1}") : null),
    ];

    private string NameOf(MaintenancePolicy policy, ResourceKind kind, string ifNew) =>
        policy.Bands.Count == 0 ? "none" : policy == PolicySheet.Preset(kind) ? "wong2012" : _policyNames.GetValueOrDefault(policy) ?? (_policyNames[policy] = ifNew);

    private Sheet Closed() => Calendar("Closed",
    [
        .. instance.Closed.Select(window => (window, (Field?)null, "")),
        .. instance.Machines.SelectMany(machine => machine.Closed, (machine, window) => (window, Field.Machine, machine.Id)),
        .. instance.Moulds.SelectMany(mould => mould.Closed, (mould, window) => (window, Field.Mould, mould.Id)),
        .. instance.Pools.SelectMany(pool => pool.Closed, (pool, window) => (window, Field.Pool, pool.Id)),
    ]);

    private Sheet Overtime() => Calendar("Overtime",
    [
        .. instance.Open.Select(window => (window, (Field?)null, "")),
        .. instance.Machines.SelectMany(machine => machine.Open, (machine, window) => (window, Field.Machine, machine.Id)),
        .. instance.Pools.SelectMany(pool => pool.Open, (pool, window) => (window, Field.Pool, pool.Id)),
    ]);

    private Sheet Calendar(string name, (TimeWindow Window, Field? Kind, string Id)[] windows)
    {
        Field[] owners = [Field.Machine, Field.Mould, Field.Pool];
        return SheetOf(name, windows, each =>
        [
            // An empty window between two dates would be taken for a mistake.
            One(Field.From, _cells.Moment(each.Window.From)), One(Field.To, each.Window.To > each.Window.From ? _cells.Moment(each.Window.To) : Exact(each.Window.To)),
            One(Field.Every, each.Window.Every is { } every ? _cells.Period(every) : null),
            .. owners.Select(kind => One(kind, each.Kind == kind ? IdText.Join([each.Id]) : null)),
        ]);
    }

    private Sheet Policies()
    {
        // What holds for a whole policy stands on its first row.
        var bands = _policyNames.SelectMany(each => each.Key.Bands.Select((band, i) => (Name: each.Value, Band: band, Policy: i == 0 ? each.Key : null)));
        return SheetOf("Maintenance", bands, each =>
        [
            One(Field.Policy, each.Name),
            One(Field.AgeIn, each.Policy is { } policy ? Words.Of(policy.AgeIn) : null),
            One(Field.MaxAge, each.Policy?.MaxAge is { } age ? Exact(age) : null),
            One(Field.UpTo, each.Band.UpTo is { } upTo ? Exact(upTo) : null),
            .. Three(Field.Fixed, each.Band.Fixed, Exact),
            One(Field.PerAge, Exact(each.Band.PerAge)),
            One(Field.Strict, each.Policy is { IsStrict: true } ? "yes" : null),
            One(Field.Needs, each.Policy is null ? null : UnlessEmpty(each.Policy.Needs)),
        ]);
    }

    private Sheet Settings()
    {
        object?[][] needs = [[SettingsSheet.SetupNeedsKey, UnlessEmpty(instance.SetupNeeds)], [SettingsSheet.RunNeedsKey, UnlessEmpty(instance.RunNeeds)]];
        return new Sheet("Settings", [Headers.Of(Field.Setting), Headers.Of(Field.Value)],
        [
            [SettingsSheet.NameKey, IdText.Write(instance.Name)],
            [SettingsSheet.StartKey, Start()],
            [SettingsSheet.UnitKey, instance.Clock is { } clock ? Words.Of(clock.Unit) : null],
            [SettingsSheet.ObjectivesKey, string.Join(", ", instance.Objectives.Select(Words.Of).DefaultIfEmpty(SettingsSheet.NoObjectives))],
            [SettingsSheet.MachinesKey, NameOf(instance.MachineMaintenance, ResourceKind.Machine, "machines")],
            [SettingsSheet.MouldsKey, NameOf(instance.MouldMaintenance, ResourceKind.Mould, "moulds")],
            .. instance.Pools.Count > 0 ? needs : [],
            [SettingsSheet.NumbersKey, "no"],
            [SettingsSheet.VersionKey, FormatVersion.OfInstance(instance)],
        ]);
    }

    private object? Start() => instance.Clock?.Origin is { } origin && origin.Ticks % TimeSpan.TicksPerSecond != 0
        ? origin.ToString("yyyy-MM-dd HH:mm:ss.fffffff", CultureInfo.InvariantCulture)
        : instance.Clock?.Origin;

    private static Sheet SheetOf<T>(string name, IEnumerable<T> items, Func<T, (string Header, object? Value)[]> cellsOf)
    {
        var rows = items.Select(cellsOf).ToArray();
        int[] shown = [.. Enumerable.Range(0, rows.FirstOrDefault()?.Length ?? 0).Where(column => Array.Exists(rows, row => row[column].Value is not null))];
        return new Sheet(name, Array.ConvertAll(shown, column => rows[0][column].Header), [.. rows.Select(row => Array.ConvertAll(shown, column => row[column].Value))]);
    }
}
