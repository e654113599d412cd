using System.Text.Json;

namespace FpspMm.Problems.Moulding;

/// <summary>Writes the instance format without loss, leaving out what is default.</summary>
internal static class InstanceWriter
{
    public static void Write(MouldingInstance instance, Stream stream)
    {
        using var file = new RowWriter(stream, InstanceReader.Format, InstanceReader.Version);
        file.Json.WriteString("name", instance.Name);
        if (!instance.Objectives.SequenceEqual(new MouldingInstanceBuilder().Objectives))
            file.Line("objectives", json => json.WriteTexts(instance.Objectives.Select(ObjectiveNames.NameOf)));
        file.Line("machineMaintenance", json => WritePolicy(json, instance.MachineMaintenance, MaintenancePolicy.Wong2012Machine));
        file.Line("mouldMaintenance", json => WritePolicy(json, instance.MouldMaintenance, MaintenancePolicy.Wong2012Mould));
        file.Rows("machines", instance.Machines, WriteMachine);
        file.Rows("moulds", instance.Moulds, WriteMould);
        file.Rows("jobs", instance.Jobs, WriteJob);
        file.Finish(stream);
    }

    private static void WriteMachine(Utf8JsonWriter json, Machine machine) => json.WriteString("id", machine.Id);

    private static void WriteMould(Utf8JsonWriter json, Mould mould)
    {
        json.WriteString("id", mould.Id);
        WriteTime(json, "unitTime", mould.UnitTime);
    }

    private static void WriteJob(Utf8JsonWriter json, Job job)
    {
        json.WriteString("id", job.Id);
        json.WriteString("mould", job.Mould);
        json.WriteNumber("batch", job.Batch);
        WriteIds(json, "machines", job.Machines);
    }

    private static void WritePolicy(Utf8JsonWriter json, MaintenancePolicy policy, MaintenancePolicy wong2012)
    {
        if (policy == wong2012 || policy.Bands.Count == 0)
        {
            json.WriteStringValue(policy == wong2012 ? "wong2012" : "none");
            return;
        }
        json.WriteStartObject();
        WriteNumber(json, "maxAge", policy.MaxAge);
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

    private static void WriteNumber(Utf8JsonWriter json, string name, double? value, double? unless = null)
    {
        if (value is { } number && value != unless)
            json.WriteNumber(name, number);
    }

    private static void WriteTime(Utf8JsonWriter json, string name, FuzzyNumber time)
    {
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
