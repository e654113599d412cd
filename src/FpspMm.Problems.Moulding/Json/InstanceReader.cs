using System.Text.Json;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// Reads the instance format. A faulty value is reported and replaced by a harmless one, so that <see cref="InstanceChecks"/> can
/// still find the faults of the rest.
/// </summary>
internal static class InstanceReader
{
    public const string Format = "fpspmm-instance";
    public const int Version = 3;

    public static MouldingInstance Read(ReadOnlyMemory<byte> bytes, string subject, string? defaultName)
    {
        using var document = JsonText.Parse(bytes, subject);
        var faults = new Faults(subject);
        var root = JsonFields.Root(document, Format, Version, faults);
        _ = root["$schema"];
        var history = root[HistoryJson.Field];
        var instance = ReadParts(root, isVersion1: root.Peek("version") == "1", defaultName).Build(faults);
        return history is { } value ? instance.With(HistoryJson.Read(value, document.RootElement)) : instance;
    }

    public static MouldingInstanceBuilder ReadParts(JsonFields root, bool isVersion1, string? defaultName)
    {
        var clock = ReadClock(root["clock"]);
        var parts = new MouldingInstanceBuilder
        {
            Clock = clock,
            Closed = root["closed"]?.AsWindows(clock) ?? [],
            Open = root["open"]?.AsWindows(clock) ?? [],
            Rules = ReadRules(root),
            Changeovers = ReadAll(root["changeovers"], "changeover", Limits.Changeovers, fields => ReadChangeover(fields, isVersion1)),
            Pools = ReadAll(root["pools"], "pool", Limits.Pools, fields => ReadPool(fields, clock)),
            SetupNeeds = ReadNeeds(root, "setupNeeds") ?? [],
            RunNeeds = ReadNeeds(root, "runNeeds") ?? [],
            MachineMaintenance = ReadPolicy(root["machineMaintenance"], MaintenancePolicy.Wong2012Machine) ?? MaintenancePolicy.None,
            MouldMaintenance = ReadPolicy(root["mouldMaintenance"], MaintenancePolicy.Wong2012Mould) ?? MaintenancePolicy.None,
            Machines = ReadAll(root["machines"], "machine", Limits.Machines, fields => ReadMachine(fields, clock)),
            Moulds = ReadAll(root["moulds"], "mould", Limits.Moulds, fields => ReadMould(fields, clock)),
            Jobs = ReadAll(root["jobs"], "job", Limits.Jobs, fields => ReadJob(fields, clock, root)),
        };
        parts.Running = ReadAll(root["running"], "running job", Limits.Machines, fields => RunningJson.Read(fields, parts.Jobs), idField: "job");
        parts.Name = root["name"]?.AsId() ?? defaultName ?? parts.Name;
        parts.Objectives = ReadObjectives(root["objectives"], parts.Rules) ?? parts.Objectives;
        root.RefuseOthers();
        return parts;
    }

    private static MouldingObjective[]? ReadObjectives(JsonValue? value, IList<OwnRule> rules)
    {
        MouldingObjective? Read(JsonValue item) => RuleNamedBy(item, rules) is null
            ? item.AsChoice(Words<MouldingObjective>.All)
            : item.Refuse<MouldingObjective?>("That is an own rule, which counts by being in rules. Take it out of objectives.");
        return value?.AsList()?.Select(Read).ToArray() is { } objectives && !objectives.Contains(null)
            ? [.. objectives.OfType<MouldingObjective>()]
            : null;
    }

    public static OwnRule? RuleNamedBy(JsonValue item, IEnumerable<OwnRule> rules) =>
        item.Peek() is { } name ? rules.FirstOrDefault(rule => rule.Name == name) : null;

    public static List<OwnRule> ReadRules(JsonFields root) =>
        [.. ReadAll(root["rules"], "rule", Limits.Rules, ReadRule, idField: "name").OfType<OwnRule>()];

    public static List<T> ReadAll<T>(JsonValue? value, string kind, int most, Func<JsonFields, T> read, string idField = "id")
    {
        if (value is not { } list)
            return [];
        if (list.Element.ValueKind == JsonValueKind.Array && list.Element.GetArrayLength() is var count && count > most)
        {
            list.Faults.Add(list.Place, Limits.TooMany(kind, count, most));
            throw list.Faults.ToException();
        }
        var items = new List<T>();
        foreach (var fields in list.AsObjects(kind, idField))
        {
            items.Add(read(fields));
            fields.RefuseOthers();
        }
        return items;
    }

    /// <summary>Before version 3, a job that could be one without a mould has forgotten it. The checks find any other that names none.</summary>
    public static Job ReadJob(JsonFields fields, Clock? clock, JsonFields root)
    {
        var job = ReadJob(fields, clock);
        var hasOwnTime = job.UnitTime is not null || job.UnitTimeOn.Count > 0;
        if (!job.HasMould && job.Machines is not null && hasOwnTime && root.Peek("version") is "1" or "2")
            fields.Fault("it names no mould. Give its mould; or, if it needs none, write \"version\": 3.");
        return job;
    }

    private static Job ReadJob(JsonFields fields, Clock? clock)
    {
        var (one, several) = (fields["mould"]?.AsId(), fields["moulds"]?.AsIds());
        if (one is not null && several is not null)
            fields.Fault("it has both mould and moulds. Keep one.");
        return new Job(fields["id"]?.AsId() ?? "", one ?? several?.FirstOrDefault() ?? "", fields.Required("batch")?.AsWhole() ?? 1)
        {
            SpareMoulds = [.. several?.Skip(1) ?? []],
            Machines = fields["machines"]?.AsIds(),
            UnitTime = ReadUnitTime(fields),
            UnitTimeOn = ReadUnitTimes(fields),
            Cavities = fields["cavities"]?.AsCount(),
            Also = ReadAll(fields["also"], "further order", Limits.FurtherOrders, order => ReadOrder(order, clock)),
            Follows = fields["follows"]?.AsIds() ?? [],
            Lag = fields["lag"]?.AsTime() ?? 0,
            Deadline = fields["deadline"]?.AsMoment(clock),
            Release = fields["release"]?.AsFuzzyMoment(clock) ?? 0,
            Due = fields["due"]?.AsMoment(clock),
            Weight = fields["weight"]?.AsNumber() ?? 1,
            Family = fields["family"]?.AsId(),
            MinLot = fields["minLot"]?.AsWhole(),
            Scrap = fields["scrap"]?.AsNumber(),
            SetupNeeds = ReadNeeds(fields, "setupNeeds"),
            RunNeeds = ReadNeeds(fields, "runNeeds"),
            Details = ReadDetails(fields),
        };
    }

    private static FurtherOrder ReadOrder(JsonFields fields, Clock? clock) => new(fields["id"]?.AsId() ?? "", fields.Required("batch")?.AsWhole() ?? 1)
    {
        Cavities = fields["cavities"]?.AsCount(),
        Due = fields["due"]?.AsMoment(clock),
        Weight = fields["weight"]?.AsNumber() ?? 1,
        Deadline = fields["deadline"]?.AsMoment(clock),
        Details = ReadDetails(fields),
    };

    private static OwnRule? ReadRule(JsonFields fields)
    {
        var name = fields.Required("name")?.AsId();
        var isLimit = fields["limit"]?.AsFlag() ?? false;
        var weight = fields["weight"]?.AsNumber();
        if (name is not null && string.IsNullOrWhiteSpace(name))
            fields.Fault("its name is blank. Give it the name that it has in the code.");
        else if (weight < 0)
            fields.Fault($"weight is {UserText.Number(weight.Value)}. Give 0 or more.");
        else if (name is not null)
            return OwnRule.WithoutCode(name) with { IsLimit = isLimit, Weight = weight };
        return null;
    }

    private static Dictionary<string, FuzzyNumber> ReadUnitTimes(JsonFields fields)
    {
        var times = fields["unitTimeOn"]?.AsObject($"{fields.Place}, unitTimeOn");
        return times?.Names.ToDictionary(machine => machine, machine => times.Required(machine)?.AsTime() ?? 1) ?? [];
    }

    private static IReadOnlyDictionary<string, string> ReadDetails(JsonFields job) =>
        job["details"]?.AsObject($"{job.Place}, details") is { } details
            ? details.Names.ToDictionary(name => name, name => details.Required(name)?.AsId() ?? "")
            : ValueMap<string>.None;

    private static FuzzyNumber? ReadUnitTime(JsonFields fields) => fields["unitTime"] is { } value ? value.AsTime() ?? 1 : default(FuzzyNumber?);

    private static Clock? ReadClock(JsonValue? value)
    {
        if (value?.AsObject("clock") is not { } fields)
            return null;
        var clock = new Clock(fields.Required("origin")?.AsDate() ?? DateTime.UnixEpoch, fields.Required("unit")?.AsChoice(Words<TimeUnit>.All) ?? TimeUnit.Days);
        fields.RefuseOthers();
        return clock;
    }

    private static Changeover ReadChangeover(JsonFields fields, bool isVersion1)
    {
        var from = fields["from"]?.AsId() ?? Changeover.AnyOther;
        var to = fields["to"]?.AsId() ?? Changeover.AnyOther;
        if (isVersion1 && (from.Length == 0 || to.Length == 0))
            fields.Fault("it does not name both families. Give from and to; or write \"version\": 2, where one that is left out means any other.");
        return new Changeover(from, to, fields.Required("time")?.AsTime() ?? 0) { Machine = fields["machine"]?.AsId() };
    }

    private static Pool ReadPool(JsonFields fields, Clock? clock) => new(fields["id"]?.AsId() ?? "", fields.Required("capacity")?.AsNumber() ?? 1)
    {
        Closed = fields["closed"]?.AsWindows(clock) ?? [],
        Open = fields["open"]?.AsWindows(clock) ?? [],
        Taken = ReadAll(fields["taken"], $"{fields.Place}, taken", Limits.Operations, ReadTaken),
    };

    private static (double, FuzzyNumber) ReadTaken(JsonFields fields) => (fields.Required("amount")?.AsNumber() ?? 1, fields.Required("until")?.AsTime() ?? 0);

    private static Dictionary<string, double>? ReadNeeds(JsonFields fields, string name)
    {
        var needs = fields[name]?.AsObject(fields.Place.Length == 0 ? name : $"{fields.Place}, {name}");
        return needs?.Names.ToDictionary(pool => pool, pool => needs.Required(pool)?.AsNumber() ?? 0);
    }

    private static Machine ReadMachine(JsonFields fields, Clock? clock)
    {
        var machine = new Machine(fields["id"]?.AsId() ?? "")
        {
            Mounted = fields["mounted"]?.AsId(),
            Family = fields["family"]?.AsId(),
            TakesMoulds = fields["takesMoulds"]?.AsFlag() ?? true,
            Open = fields["open"]?.AsWindows(clock) ?? [],
        };
        return (Machine)ReadResource(machine, fields, clock, MaintenancePolicy.Wong2012Machine);
    }

    private static Mould ReadMould(JsonFields fields, Clock? clock)
    {
        var mould = new Mould(fields["id"]?.AsId() ?? "", ReadUnitTime(fields))
        {
            Cavities = fields["cavities"]?.AsCount() ?? 1,
            SetupTime = fields["setupTime"]?.AsTime() ?? 0,
            Machines = fields["machines"]?.AsIds(),
            UnitTimeOn = ReadUnitTimes(fields),
            Scrap = fields["scrap"]?.AsNumber() ?? 0,
            SetupNeeds = ReadNeeds(fields, "setupNeeds"),
            RunNeeds = ReadNeeds(fields, "runNeeds"),
        };
        return (Mould)ReadResource(mould, fields, clock, MaintenancePolicy.Wong2012Mould);
    }

    private static Resource ReadResource(Resource resource, JsonFields fields, Clock? clock, MaintenancePolicy wong2012) => resource with
    {
        AvailableFrom = fields["availableFrom"]?.AsFuzzyMoment(clock) ?? 0,
        Age = fields["age"]?.AsTime() ?? 0,
        Closed = fields["closed"]?.AsWindows(clock) ?? [],
        Maintenance = ReadPolicy(fields["maintenance"], wong2012),
    };

    private static MaintenancePolicy? ReadPolicy(JsonValue? value, MaintenancePolicy wong2012)
    {
        if (value is not { } policy)
            return null;
        if (policy.Element.ValueKind != JsonValueKind.Object)
        {
            var isPreset = policy.AsChoice(new Dictionary<string, bool> { ["none"] = false, ["wong2012"] = true });
            return isPreset is true ? wong2012 : MaintenancePolicy.None;
        }
        var fields = new JsonFields(policy.Element, policy.Place.Length == 0 ? policy.Name : $"{policy.Place}, {policy.Name}", policy.Faults);
        var faultsBefore = policy.Faults.Count;
        var bands = ReadAll(fields.Required("bands"), "band", Limits.Bands, band => new MaintenanceBand
        {
            UpTo = band["upTo"]?.AsNumber(),
            Fixed = band["fixed"]?.AsTime() ?? 0,
            PerAge = band["perAge"]?.AsNumber() ?? 0,
        });
        var read = new MaintenancePolicy(bands)
        {
            MaxAge = fields["maxAge"]?.AsNumber(),
            AgeIn = fields["ageIn"]?.AsChoice(Words<AgeUnit>.All) ?? AgeUnit.Time,
            IsStrict = fields["strict"]?.AsFlag() ?? false,
            Needs = ReadNeeds(fields, "needs") ?? [],
        };
        fields.RefuseOthers();
        return policy.Faults.Count == faultsBefore ? read : MaintenancePolicy.None;
    }
}
