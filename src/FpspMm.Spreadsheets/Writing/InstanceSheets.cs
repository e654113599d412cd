using System.Globalization;
using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Lays an instance out as the sheets that <see cref="InstanceTables"/> reads, so that nothing is lost.</summary>
internal sealed class InstanceSheets(MouldingInstance instance, bool showsEveryColumn)
{
    private readonly Dictionary<MaintenancePolicy, string> _policyNames = [];
    private readonly Dictionary<string, string> _families = [];

    // A list such as A / B would else be taken for the one id that is spelt so.
    private readonly bool _quotesLists = instance.Machines.Concat<Resource>(instance.Moulds).Any(resource => Folding.Key(resource.Id).Contains(" / ", StringComparison.Ordinal));

    public IEnumerable<Sheet> All()
    {
        var jobs = SheetOf("Jobs", instance.Jobs, job =>
        [
            One(Field.Job, IdText.Write(job.Id)), One(Field.Mould, IdText.Join([job.Mould, .. job.SpareMoulds], _quotesLists)), One(Field.Batch, job.Batch), Machines(job.Machines),
            .. Three(Field.UnitTime, job.UnitTime, Exact), .. Three(Field.Release, UnlessZero(job.Release), Moment), One(Field.Due, job.Due is { } due ? Moment(due) : null),
            One(Field.Weight, job.Weight == 1 ? null : Exact(job.Weight)), One(Field.Family, Family(job.Family)),
        ]);
        var moulds = SheetOf("Moulds", instance.Moulds, mould =>
        [
            One(Field.Mould, IdText.Write(mould.Id)), .. Three(Field.UnitTime, mould.UnitTime, Exact), One(Field.Cavities, mould.Cavities == 1 ? null : mould.Cavities),
            .. Three(Field.SetupTime, UnlessZero(mould.SetupTime), Exact), Machines(mould.Machines), .. Common(mould, ResourceKind.Mould),
        ]);
        var machines = SheetOf("Machines", instance.Machines, machine =>
        [
            One(Field.Machine, IdText.Write(machine.Id)), One(Field.Mounted, machine.Mounted is null ? null : IdText.Join([machine.Mounted])),
            One(Field.Family, Family(machine.Family)), .. Common(machine, ResourceKind.Machine),
        ]);
        var unitTimes = SheetOf("Unit times", instance.Moulds.SelectMany(mould => mould.UnitTimeOn, (mould, time) => (mould.Id, time)), each =>
            [One(Field.Mould, IdText.Join([each.Id])), One(Field.Machine, IdText.Join([each.time.Key])), .. Three(Field.UnitTime, each.time.Value, Exact)]);
        var changeovers = SheetOf("Changeovers", instance.Changeovers, each => [One(Field.From, Family(each.From)), One(Field.To, Family(each.To)), .. Three(Field.Time, each.Time, Exact)]);
        var settings = Settings();
        return new[] { jobs, moulds, machines, Closed(), changeovers, unitTimes, Policies(), settings }.Where(sheet => sheet.Rows.Count > 0);
    }

    private static FuzzyNumber? UnlessZero(FuzzyNumber time) => time.Worst == 0 ? default(FuzzyNumber?) : time;

    private static (string, object?) One(Field field, object? value) => (Headers.Of(field), value);

    private (string, object?) Machines(IReadOnlyList<string>? ids) => ("Machines", ids is null ? null : IdText.Join(ids, _quotesLists));

    private static (string, object?)[] Three(Field field, FuzzyNumber? time, Func<double, object> write) =>
    [
        (Headers.Of(field, Case.Best), time?.Spread > 0 ? write(time.Value.Best) : null),
        One(field, time is { } known ? write(known.Likely) : null),
        (Headers.Of(field, Case.Worst), time?.Spread > 0 ? write(time.Value.Worst) : null),
    ];

    /// <summary>Spreadsheets keep 15 digits, so a number that needs more is written as text.</summary>
    private static object Exact(double value) =>
        double.Parse(value.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) == value ? value : value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>A date if one to the second gives the same number back.</summary>
    private object Moment(double time) =>
        instance.Clock is { } clock && clock.DateOf(time) is var date && date.Ticks % TimeSpan.TicksPerSecond == 0 && clock.TimeOf(date) == time ? date : Exact(time);

    /// <summary>Reading takes families that differ only in letter case or spaces for one, unless they are in quotes.</summary>
    private string? Family(string? name)
    {
        if (name is null)
            return null;
        var key = Folding.Key(name);
        return _families.TryAdd(key, name) || _families[key] == name ? IdText.Write(name) : IdText.Quote(name);
    }

    private (string, object?)[] Common(Resource resource, ResourceKind kind) =>
    [
        .. Three(Field.AvailableFrom, UnlessZero(resource.AvailableFrom), Moment), .. Three(Field.Age, UnlessZero(resource.Age), Exact),
        One(Field.Maintenance, resource.Maintenance is { } policy ? NameOf(policy, kind, $"{Words.Of(kind)} policy {_policyNames.Count + 1}") : null),
    ];

    private string NameOf(MaintenancePolicy policy, ResourceKind kind, string ifNew) =>
        policy.Bands.Count == 0 ? "none" : policy == PolicySheet.Preset(kind) ? "wong2012" : _policyNames.GetValueOrDefault(policy) ?? (_policyNames[policy] = ifNew);

    private Sheet Closed()
    {
        IEnumerable<(TimeWindow Window, Resource? Of)> windows =
        [
            .. instance.Closed.Select(window => (window, (Resource?)null)),
            .. instance.Machines.Concat<Resource>(instance.Moulds).SelectMany(resource => resource.Closed, (resource, window) => (window, (Resource?)resource)),
        ];
        return SheetOf("Closed", windows, each =>
        [
            // An empty window between two dates would be taken for a mistake.
            One(Field.From, Moment(each.Window.From)), One(Field.To, each.Window.To > each.Window.From ? Moment(each.Window.To) : Exact(each.Window.To)),
            One(Field.Machine, each.Of is Machine ? IdText.Join([each.Of.Id]) : null), One(Field.Mould, each.Of is Mould ? IdText.Join([each.Of.Id]) : null),
        ]);
    }

    private Sheet Policies() => SheetOf("Maintenance", _policyNames.SelectMany(each => each.Key.Bands.Select((band, i) => (Name: each.Value, Policy: each.Key, Band: band, IsFirst: i == 0))), each =>
    [
        One(Field.Policy, each.Name), One(Field.AgeIn, each.IsFirst ? Words.Of(each.Policy.AgeIn) : null), One(Field.MaxAge, each is { IsFirst: true, Policy.MaxAge: { } age } ? Exact(age) : null),
        One(Field.UpTo, each.Band.UpTo is { } upTo ? Exact(upTo) : null), .. Three(Field.Fixed, each.Band.Fixed, Exact), One(Field.PerAge, Exact(each.Band.PerAge)),
    ]);

    private Sheet Settings() => new("Settings", [Headers.Of(Field.Setting), Headers.Of(Field.Value)],
    [
        [SettingsSheet.NameKey, IdText.Write(instance.Name)],
        [SettingsSheet.StartKey, instance.Clock?.Origin is { } origin && origin.Ticks % TimeSpan.TicksPerSecond != 0 ? origin.ToString("yyyy-MM-dd HH:mm:ss.fffffff", CultureInfo.InvariantCulture) : instance.Clock?.Origin],
        [SettingsSheet.UnitKey, instance.Clock is { } clock ? Words.Of(clock.Unit) : null],
        [SettingsSheet.ObjectivesKey, string.Join(", ", instance.Objectives.Select(Words.Of))],
        [SettingsSheet.MachinesKey, NameOf(instance.MachineMaintenance, ResourceKind.Machine, "machines")],
        [SettingsSheet.MouldsKey, NameOf(instance.MouldMaintenance, ResourceKind.Mould, "moulds")],
        [SettingsSheet.NumbersKey, showsEveryColumn ? null : "no"],
        [SettingsSheet.VersionKey, 1],
    ]);

    private Sheet SheetOf<T>(string name, IEnumerable<T> items, Func<T, (string Header, object? Value)[]> cellsOf)
    {
        var rows = items.Select(cellsOf).ToArray();
        int[] shown = [.. Enumerable.Range(0, rows.FirstOrDefault()?.Length ?? 0).Where(column => showsEveryColumn || Array.Exists(rows, row => row[column].Value is not null))];
        return new Sheet(name, Array.ConvertAll(shown, column => rows[0][column].Header), [.. rows.Select(row => Array.ConvertAll(shown, column => row[column].Value))]);
    }
}
