using System.Text.Json;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// Reads the instance format. A faulty value is reported and replaced by a harmless one, so that <see cref="InstanceChecks"/> can
/// still find the faults of the rest.
/// </summary>
internal static class InstanceReader
{
    public const string Format = "fpspmm-instance";
    public const int Version = 1;

    public static MouldingInstance Read(ReadOnlyMemory<byte> bytes, string subject, string? defaultName)
    {
        using var document = JsonText.Parse(bytes, subject);
        var faults = new Faults(subject);
        var root = JsonFields.Root(document, Format, Version, faults);
        _ = root["$schema"];
        var parts = new MouldingInstanceBuilder
        {
            MachineMaintenance = ReadPolicy(root["machineMaintenance"], MaintenancePolicy.Wong2012Machine) ?? MaintenancePolicy.None,
            MouldMaintenance = ReadPolicy(root["mouldMaintenance"], MaintenancePolicy.Wong2012Mould) ?? MaintenancePolicy.None,
            Machines = ReadAll(root["machines"], "machine", Limits.Machines, ReadMachine),
            Moulds = ReadAll(root["moulds"], "mould", Limits.Moulds, ReadMould),
            Jobs = ReadAll(root["jobs"], "job", Limits.Jobs, ReadJob),
        };
        parts.Name = root["name"]?.AsId() ?? defaultName ?? parts.Name;
        parts.Objectives = ReadObjectives(root["objectives"]) ?? parts.Objectives;
        root.RefuseOthers();
        return parts.Build(faults);
    }

    public static MouldingObjective[]? ReadObjectives(JsonValue? value) =>
        value?.AsList()?.Select(item => item.AsChoice(ObjectiveNames.All)).ToArray() is { } objectives && !objectives.Contains(null)
            ? [.. objectives.OfType<MouldingObjective>()]
            : null;

    private static List<T> ReadAll<T>(JsonValue? value, string kind, int most, Func<JsonFields, T> read)
    {
        if (value is not { } list)
            return [];
        if (list.Element.ValueKind == JsonValueKind.Array && list.Element.GetArrayLength() is var count && count > most)
        {
            list.Faults.Add(list.Place, Limits.TooMany(kind, count, most));
            throw list.Faults.ToException();
        }
        var items = new List<T>();
        foreach (var fields in list.AsObjects(kind, "id"))
        {
            items.Add(read(fields));
            fields.RefuseOthers();
        }
        return items;
    }

    private static Machine ReadMachine(JsonFields fields) => new(fields["id"]?.AsId() ?? "");

    private static Mould ReadMould(JsonFields fields) => new(fields["id"]?.AsId() ?? "", fields.Required("unitTime")?.AsTime() ?? 1);

    private static Job ReadJob(JsonFields fields) =>
        new(fields["id"]?.AsId() ?? "", fields["mould"]?.AsId() ?? "", fields.Required("batch")?.AsWhole() ?? 1)
        {
            Machines = fields["machines"]?.AsIds(),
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
        var read = new MaintenancePolicy(bands) { MaxAge = fields["maxAge"]?.AsNumber() };
        fields.RefuseOthers();
        return policy.Faults.Count == faultsBefore ? read : MaintenancePolicy.None;
    }
}
