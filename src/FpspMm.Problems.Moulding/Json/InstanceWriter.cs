using System.Text.Json;

namespace FpspMm.Problems.Moulding;

/// <summary>Writes the instance format without loss, leaving out what is default.</summary>
internal static class InstanceWriter
{
    public static void Write(MouldingInstance instance, Stream stream)
    {
        var ofHistory = instance.History is { } past ? Math.Max(past.Earlier.Count > 0 ? 3 : 2, VersionOf(past.Plant)) : 1;
        using var file = new RowWriter(stream, InstanceReader.Format, Math.Max(ofHistory, VersionOf(instance)));
        WriteParts(file, instance);
        if (instance.History is { } history)
            HistoryJson.Write(file, history, instance);
        file.Finish(stream);
    }

    public static void WriteParts(RowWriter file, MouldingInstance instance)
    {
        file.Json.WriteString("name", instance.Name);
        if (instance.Clock is { } clock)
            file.Line("clock", json => WriteClock(json, clock));
        if (!instance.Objectives.SequenceEqual(new MouldingInstanceBuilder().Objectives))
            file.Line("objectives", json => json.WriteTexts(instance.Objectives.Select(Words.Of)));
        WriteRules(file, instance.Rules);
        file.Line("machineMaintenance", json => WritePolicy(json, instance.MachineMaintenance, MaintenancePolicy.Wong2012Machine));
        file.Line("mouldMaintenance", json => WritePolicy(json, instance.MouldMaintenance, MaintenancePolicy.Wong2012Mould));
        if (instance.Closed.Count > 0)
            file.Line("closed", json => WriteWindows(json, instance.Closed));
        if (instance.Open.Count > 0)
            file.Line("open", json => WriteWindows(json, instance.Open));
        if (instance.Pools.Count > 0)
            file.Rows("pools", instance.Pools, WritePool);
        if (instance.SetupNeeds.Count > 0)
            file.Line("setupNeeds", json => WriteAmounts(json, instance.SetupNeeds));
        if (instance.RunNeeds.Count > 0)
            file.Line("runNeeds", json => WriteAmounts(json, instance.RunNeeds));
        if (instance.Changeovers.Count > 0)
            file.Rows("changeovers", instance.Changeovers, WriteChangeover);
        file.Rows("machines", instance.Machines, WriteMachine);
        file.Rows("moulds", instance.Moulds, WriteMould);
        var running = new RunningJson(instance);
        file.Rows("jobs", instance.Jobs.Select(running.AsWritten), WriteJob);
        if (instance.Running.Count > 0)
            file.Rows("running", instance.Running, running.Write);
    }

    public static void WriteRules(RowWriter file, IReadOnlyList<OwnRule> rules)
    {
        if (rules.Count > 0)
            file.Rows("rules", rules, WriteRule);
    }

    private static int VersionOf(MouldingInstance instance) => new RunningJson(instance).NeedsVersion3 ? 3 : FormatVersion.OfInstance(instance);

    private static void WriteRule(Utf8JsonWriter json, OwnRule rule)
    {
        json.WriteString("name", rule.Name);
        if (rule.IsLimit)
            json.WriteBoolean("limit", true);
        WriteNumber(json, "weight", rule.Weight);
    }

    private static void WriteClock(Utf8JsonWriter json, Clock clock)
    {
        json.WriteStartObject();
        json.WriteString("origin", DateTime.SpecifyKind(clock.Origin, DateTimeKind.Unspecified));
        json.WriteString("unit", Words.Of(clock.Unit));
        json.WriteEndObject();
    }

    private static void WriteChangeover(Utf8JsonWriter json, Changeover changeover)
    {
        WriteText(json, "machine", changeover.Machine);
        WriteText(json, "from", changeover.From.Length > 0 ? changeover.From : null);
        WriteText(json, "to", changeover.To.Length > 0 ? changeover.To : null);
        WriteTime(json, "time", changeover.Time);
    }

    /// <summary>The fields with which a running lot, a pin and a run begin.</summary>
    public static void WriteLot(Utf8JsonWriter json, string job, string machine, string? mould, long? pieces = null)
    {
        json.WriteString("job", job);
        json.WriteString("machine", machine);
        WriteText(json, "mould", mould);
        WriteWhole(json, "pieces", pieces);
    }

    private static void WritePool(Utf8JsonWriter json, Pool pool)
    {
        json.WriteString("id", pool.Id);
        json.WriteNumber("capacity", pool.Capacity);
        WriteWindows(json, "closed", pool.Closed);
        WriteWindows(json, "open", pool.Open);
        if (pool.Taken.Count == 0)
            return;
        json.WriteStartArray("taken");
        foreach (var (amount, until) in pool.Taken)
        {
            json.WriteStartObject();
            json.WriteNumber("amount", amount);
            WriteTime(json, "until", until);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static void WriteMachine(Utf8JsonWriter json, Machine machine)
    {
        json.WriteString("id", machine.Id);
        WriteText(json, "mounted", machine.Mounted);
        WriteText(json, "family", machine.Family);
        if (!machine.TakesMoulds)
            json.WriteBoolean("takesMoulds", false);
        WriteResource(json, machine, MaintenancePolicy.Wong2012Machine);
        WriteWindows(json, "open", machine.Open);
    }

    private static void WriteMould(Utf8JsonWriter json, Mould mould)
    {
        json.WriteString("id", mould.Id);
        WriteTime(json, "unitTime", mould.UnitTime);
        WriteNumber(json, "cavities", mould.Cavities, unless: 1);
        WriteTime(json, "setupTime", mould.SetupTime, unlessZero: true);
        WriteIds(json, "machines", mould.Machines);
        WriteUnitTimes(json, mould.UnitTimeOn);
        WriteNumber(json, "scrap", mould.Scrap, unless: 0);
        WriteNeeds(json, "setupNeeds", mould.SetupNeeds);
        WriteNeeds(json, "runNeeds", mould.RunNeeds);
        WriteResource(json, mould, MaintenancePolicy.Wong2012Mould);
    }

    private static void WriteResource(Utf8JsonWriter json, Resource resource, MaintenancePolicy wong2012)
    {
        WriteTime(json, "availableFrom", resource.AvailableFrom, unlessZero: true);
        WriteTime(json, "age", resource.Age, unlessZero: true);
        WriteWindows(json, "closed", resource.Closed);
        if (resource.Maintenance is { } policy)
        {
            json.WritePropertyName("maintenance");
            WritePolicy(json, policy, wong2012);
        }
    }

    private static void WriteJob(Utf8JsonWriter json, Job job)
    {
        json.WriteString("id", job.Id);
        if (job.SpareMoulds.Count > 0)
            WriteIds(json, "moulds", [.. job.AllMoulds]);
        else if (job.HasMould)
            json.WriteString("mould", job.Mould);
        json.WriteNumber("batch", job.Batch);
        WriteIds(json, "machines", job.Machines);
        WriteTime(json, "unitTime", job.UnitTime);
        WriteUnitTimes(json, job.UnitTimeOn);
        WriteWhole(json, "cavities", job.Cavities);
        WriteIds(json, "follows", job.Follows.Count > 0 ? job.Follows : null);
        WriteTime(json, "lag", job.Lag, unlessZero: true);
        WriteTime(json, "release", job.Release, unlessZero: true);
        WriteNumber(json, "due", job.Due);
        WriteNumber(json, "deadline", job.Deadline);
        WriteNumber(json, "weight", job.Weight, unless: 1);
        WriteText(json, "family", job.Family);
        WriteWhole(json, "minLot", job.MinLot);
        WriteNumber(json, "scrap", job.Scrap);
        WriteNeeds(json, "setupNeeds", job.SetupNeeds);
        WriteNeeds(json, "runNeeds", job.RunNeeds);
        WriteDetails(json, job.Details);
        if (job.Also.Count == 0)
            return;
        json.WriteStartArray("also");
        foreach (var order in job.Also)
            WriteOrder(json, order);
        json.WriteEndArray();
    }

    private static void WriteOrder(Utf8JsonWriter json, FurtherOrder order)
    {
        json.WriteStartObject();
        json.WriteString("id", order.Id);
        json.WriteNumber("batch", order.Batch);
        WriteWhole(json, "cavities", order.Cavities);
        WriteNumber(json, "due", order.Due);
        WriteNumber(json, "deadline", order.Deadline);
        WriteNumber(json, "weight", order.Weight, unless: 1);
        WriteDetails(json, order.Details);
        json.WriteEndObject();
    }

    private static void WriteUnitTimes(Utf8JsonWriter json, IReadOnlyDictionary<string, FuzzyNumber> times)
    {
        if (times.Count == 0)
            return;
        json.WriteStartObject("unitTimeOn");
        foreach (var (machine, time) in times)
            WriteTime(json, machine, time);
        json.WriteEndObject();
    }

    private static void WriteDetails(Utf8JsonWriter json, IReadOnlyDictionary<string, string> details)
    {
        if (details.Count == 0)
            return;
        json.WriteStartObject("details");
        foreach (var (name, text) in details)
            json.WriteString(name, text);
        json.WriteEndObject();
    }

    private static void WriteNeeds(Utf8JsonWriter json, string name, IReadOnlyDictionary<string, double>? needs)
    {
        if (needs is null)
            return;
        json.WritePropertyName(name);
        WriteAmounts(json, needs);
    }

    private static void WriteAmounts(Utf8JsonWriter json, IReadOnlyDictionary<string, double> needs)
    {
        json.WriteStartObject();
        foreach (var (pool, amount) in needs)
            json.WriteNumber(pool, amount);
        json.WriteEndObject();
    }

    private static void WriteWindows(Utf8JsonWriter json, string name, IReadOnlyList<TimeWindow> windows)
    {
        if (windows.Count == 0)
            return;
        json.WritePropertyName(name);
        WriteWindows(json, windows);
    }

    private static void WriteWindows(Utf8JsonWriter json, IReadOnlyList<TimeWindow> windows)
    {
        json.WriteStartArray();
        foreach (var window in windows)
            json.WriteNumbers(window.Every is { } every ? [window.From, window.To, every] : [window.From, window.To]);
        json.WriteEndArray();
    }

    public static void WriteText(Utf8JsonWriter json, string name, string? text)
    {
        if (text is not null)
            json.WriteString(name, text);
    }

    private static void WritePolicy(Utf8JsonWriter json, MaintenancePolicy policy, MaintenancePolicy wong2012)
    {
        if (policy == wong2012 || policy.Bands.Count == 0)
        {
            json.WriteStringValue(policy == wong2012 ? "wong2012" : "none");
            return;
        }
        json.WriteStartObject();
        WriteText(json, "ageIn", policy.AgeIn == AgeUnit.Time ? null : Words.Of(policy.AgeIn));
        WriteNumber(json, "maxAge", policy.MaxAge);
        if (policy.IsStrict)
            json.WriteBoolean("strict", true);
        WriteNeeds(json, "needs", policy.Needs.Count > 0 ? policy.Needs : null);
        json.WriteStartArray("bands");
        foreach (var band in policy.Bands)
        {
            json.WriteStartObject();
            WriteNumber(json, "upTo", band.UpTo);
            WriteTime(json, "fixed", band.Fixed);
            WriteNumber(json, "perAge", band.PerAge, unless: 0);
            json.WriteEndObject();
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }

    public static void WriteNumber(Utf8JsonWriter json, string name, double? value, double? unless = null)
    {
        if (value is { } number && value != unless)
            json.WriteNumber(name, number);
    }

    public static void WriteWhole(Utf8JsonWriter json, string name, long? value)
    {
        if (value is { } whole)
            json.WriteNumber(name, whole);
    }

    public static void WriteTime(Utf8JsonWriter json, string name, FuzzyNumber? value, bool unlessZero = false)
    {
        if (value is not { } time || (unlessZero && time.Worst == 0))
            return;
        json.WritePropertyName(name);
        if (time.Spread == 0)
            json.WriteNumberValue(time.Likely);
        else
            json.WriteNumbers(time.Best, time.Likely, time.Worst);
    }

    private static void WriteIds(Utf8JsonWriter json, string name, IReadOnlyList<string>? ids)
    {
        if (ids is null)
            return;
        json.WritePropertyName(name);
        json.WriteTexts(ids);
    }
}
