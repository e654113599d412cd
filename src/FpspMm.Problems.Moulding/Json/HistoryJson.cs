using System.Text.Json;
using static FpspMm.Problems.Moulding.InstanceReader;
using static FpspMm.Problems.Moulding.InstanceWriter;

namespace FpspMm.Problems.Moulding;

/// <summary>The history of a replanned instance. It counts only while the rest of the file is as it was written.</summary>
internal static class HistoryJson
{
    public const string Field = "history";

    public static void Write(RowWriter file, PlantHistory history, MouldingInstance instance)
    {
        using var alone = JsonDocument.Parse(instance.With(history: null).ToJson());
        file.Json.WriteStartObject(Field);
        file.Json.WriteString("fingerprint", Fingerprint.Of(alone.RootElement));
        file.Json.WriteNumber("now", history.Now);
        file.Rows("runs", history.Runs, WriteRun);
        file.Rows("maintenance", history.Overhauls, WriteOverhaul);
        file.Rows("down", history.Down, WriteOutage);
        file.Rows("pins", history.Pins, WritePin);
        file.Line("added", json => json.WriteTexts(history.Added));
        file.Line("cancelled", json => json.WriteTexts(history.Cancelled));
        if (history.Earlier.Count > 0)
            WriteEarlier(file, history.Earlier);
        WritePlant(file, history.Plant);
        file.Json.WriteEndObject();
    }

    /// <summary>Null if the instance around it has been edited.</summary>
    public static PlantHistory? Read(JsonValue value, JsonElement root)
    {
        var faults = value.Faults;
        if (value.AsObject(Field) is not { } fields || fields.Required("plant")?.AsObject("") is not { } plant)
            throw faults.ToException();
        if (fields["fingerprint"]?.AsText() != Fingerprint.Of(root))
            return null;
        faults.Scope = $"{Field}, plant: ";
        var history = new PlantHistory(ReadParts(plant, isVersion1: false, defaultName: null).Build(faults));
        faults.Scope = "";
        history = history with
        {
            Now = fields.Required("now")?.AsNumber() ?? 0,
            Runs = ReadAll(fields["runs"], "run", Limits.Operations, ReadRun, "job"),
            Overhauls = ReadAll(fields["maintenance"], "maintenance", Limits.Operations, ReadOverhaul),
            Down = ReadAll(fields["down"], "outage", Limits.Windows, each => NewsReader.ReadOutage(each, clock: null)),
            Pins = ReadAll(fields["pins"], "pin", Limits.Operations, ReadPin, "job"),
            Earlier = [.. ReadAll(fields["earlier"], "earlier plant", Limits.Windows, each => ReadEarlier(each, faults)).OfType<EarlierPlant>()],
            Added = fields["added"]?.AsIds() ?? [],
            Cancelled = fields["cancelled"]?.AsIds() ?? [],
        };
        fields.RefuseOthers();
        if (!IsSound(history))
            fields.Fault("its times, counts or names are not as they were written. Restore the file, or remove this field.");
        faults.ThrowIfAny();
        return history;
    }

    private static bool IsSound(PlantHistory history)
    {
        var shop = history.Plant.Shop;
        static bool IsTime(double? time) => time is null or (>= 0 and <= Limits.Time);
        bool IsKnown(ProductionRun run) =>
            shop.JobIndex.ContainsKey(run.Job) && shop.MachineIndex.TryGetValue(run.Machine, out var machine)
            && shop.MouldOn(machine, run.Mould) is not null && shop.Plant.Jobs[shop.JobIndex[run.Job]].HasMould == (run.Mould != Job.NoMould);
        bool HasTimes(ProductionRun run) =>
            IsTime(run.Start) && IsTime(run.End - run.Start) && IsTime(run.SetupStart) && IsTime(run.CountedAt)
            && IsTime(run.RestLength?.Best) && IsTime(run.RestLength?.Worst);
        double[] changes = [.. history.Earlier.Select(each => each.Until), history.Now];
        return IsTime(history.Now)
            && IsTime(changes[0]) && changes.SequenceEqual(changes.Order())
            && history.Runs.All(run => HasTimes(run) && run is { Made: >= 0, WrittenOff: >= 0, Shots: >= 0 } && (run.End is not null || IsKnown(run)))
            && history.Overhauls.All(each => IsTime(each.Ready.Best) && IsTime(each.Ready.Worst))
            && history.Pins.All(pin => IsTime(pin.Start) && pin.Pieces is null or > 0);
    }

    private static void WritePlant(RowWriter file, MouldingInstance plant)
    {
        file.Json.WriteStartObject("plant");
        WriteParts(file, plant);
        file.Json.WriteEndObject();
    }

    private static void WriteEarlier(RowWriter file, IEnumerable<EarlierPlant> plants)
    {
        file.Json.WriteStartArray("earlier");
        foreach (var (until, plant) in plants)
        {
            file.Json.WriteStartObject();
            file.Json.WriteNumber("until", until);
            WritePlant(file, plant);
            file.Json.WriteEndObject();
        }
        file.Json.WriteEndArray();
    }

    private static EarlierPlant? ReadEarlier(JsonFields fields, Faults faults)
    {
        var until = fields.Required("until")?.AsNumber() ?? 0;
        return fields.Required("plant")?.AsObject(fields.Place) is { } plant
            ? new EarlierPlant(until, ReadParts(plant, isVersion1: false, defaultName: null).Build(faults))
            : null;
    }

    private static string IdIn(JsonFields fields, string name) => fields.Required(name)?.AsId() ?? "";

    private static void WriteRun(Utf8JsonWriter json, ProductionRun run)
    {
        WriteLot(json, run.Job, run.Machine, run.Mould);
        json.WriteNumber("start", run.Start);
        WriteNumber(json, "end", run.End);
        json.WriteNumber("made", run.Made);
        if (run.WrittenOff > 0)
            json.WriteNumber("writtenOff", run.WrittenOff);
        json.WriteNumber("shots", run.Shots);
        WriteText(json, "family", run.Family);
        WriteWhole(json, "pieces", run.Pieces);
        WriteNumber(json, "setupStart", run.SetupStart);
        WriteNumber(json, "countedAt", run.CountedAt);
        WriteTime(json, "restLength", run.RestLength);
        if (run.IsOfEarlierOrder)
            json.WriteBoolean("ofEarlierOrder", true);
    }

    private static ProductionRun ReadRun(JsonFields fields) =>
        new(IdIn(fields, "job"), IdIn(fields, "machine"), IdIn(fields, "mould"), fields.Required("start")?.AsNumber() ?? 0)
        {
            End = fields["end"]?.AsNumber(),
            Made = fields["made"]?.AsWhole() ?? 0,
            WrittenOff = fields["writtenOff"]?.AsWhole() ?? 0,
            Shots = fields["shots"]?.AsNumber() ?? 0,
            Family = fields["family"]?.AsId(),
            Pieces = fields["pieces"]?.AsWhole(),
            SetupStart = fields["setupStart"]?.AsNumber(),
            CountedAt = fields["countedAt"]?.AsNumber(),
            RestLength = fields["restLength"]?.AsTime(),
            IsOfEarlierOrder = fields["ofEarlierOrder"]?.AsFlag() ?? false,
        };

    private static void WriteOverhaul(Utf8JsonWriter json, Overhaul overhaul)
    {
        json.WriteString(Words.Of(overhaul.Kind), overhaul.Resource);
        WriteText(json, "after", overhaul.After);
        WriteNumber(json, "lot", overhaul.Lot, unless: 1);
        WriteTime(json, "ready", overhaul.Ready);
    }

    private static Overhaul ReadOverhaul(JsonFields fields)
    {
        var (kind, id) = fields.Resource();
        return new Overhaul(kind, id, fields["after"]?.AsId(), fields["lot"]?.AsCount() ?? 1, fields.Required("ready")?.AsTime() ?? 0);
    }

    private static void WriteOutage(Utf8JsonWriter json, Outage outage)
    {
        json.WriteString(Words.Of(outage.Kind), outage.Resource);
        WriteNumber(json, "from", outage.From);
        json.WriteNumber("until", outage.Until);
    }

    private static void WritePin(Utf8JsonWriter json, Pin pin)
    {
        WriteLot(json, pin.Job, pin.Machine, pin.Mould, pin.Pieces);
        WriteNumber(json, "start", pin.Start);
    }

    private static Pin ReadPin(JsonFields fields) => new(IdIn(fields, "job"), IdIn(fields, "machine"))
    {
        Mould = fields["mould"]?.AsId(),
        Pieces = fields["pieces"]?.AsWhole(),
        Start = fields["start"]?.AsNumber(),
    };
}
