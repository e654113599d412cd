using System.IO.Compression;
using System.Text;
using System.Text.Json;
using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>The hidden sheet on which an exported workbook holds its schedule and instance: their JSON, packed, in Base64, a part to a row.</summary>
internal static class StoredPlan
{
    public const string SheetName = "Plan data";

    private const int PartLength = 8_000;
    private const int MostMegabytes = 128;
    private const string VersionKey = "Format version", InstanceKey = "instance", ResultKey = "result";

    /// <summary>The sheet came with version 2.</summary>
    public static int VersionOf(MouldingInstance plant) =>
        Math.Max(2, Math.Max(FormatVersion.OfInstance(plant), FormatVersion.OfInstance(plant.History?.Plant ?? plant)));

    public static Sheet Write(Schedule schedule, IReadOnlyList<MouldingObjective> objectives)
    {
        if (!objectives.SequenceEqual(schedule.Instance.Objectives))
        {
            var parts = schedule.Instance.ToBuilder();
            parts.Objectives = objectives;
            schedule = parts.Build().CreateSchedule(schedule.Decisions);
        }
        var instance = schedule.Instance.ToJson();

        // Its history may need a later version than its plant.
        using var document = JsonDocument.Parse(instance);
        var version = Math.Max(VersionOf(schedule.Instance), document.RootElement.GetProperty("version").GetInt32());
        object?[][] rows = [[VersionKey, version], .. Pack(InstanceKey, instance), .. Pack(ResultKey, schedule.ToResult().ToJson())];
        return new Sheet(SheetName, ["Setting", "Value"], rows) { IsHidden = true };
    }

    public static Schedule Read(Grid? grid, string path)
    {
        if (grid is null)
        {
            throw new InvalidInputException(path, $"it has no hidden sheet {UserText.Quote(SheetName)}, and so is no plan to go on from. "
                + "Use a workbook that solve or replan has written; for an older plan, write one with the report command.");
        }
        var values = grid.Rows.ToLookup(row => $"{row[0]}", row => $"{row[1]}");
        if (values[VersionKey].ToArray() is not ([] or ["2" or "3"]))
            throw new InvalidInputException(path, $"sheet {UserText.Quote(SheetName)}: it has a format that this release does not read. Upgrade FpspMm.");
        try
        {
            return MouldingResult.Parse(Unpack(values[ResultKey]), MouldingInstance.Parse(Unpack(values[InstanceKey]))).Recommended;
        }
        catch (Exception error) when (error is FormatException or InvalidDataException or InvalidInputException)
        {
            throw new InvalidInputException(path, $"sheet {UserText.Quote(SheetName)}: it is not as it was written. Go back to a copy, or export the plan again.");
        }
    }

    private static IEnumerable<object?[]> Pack(string key, string json)
    {
        using var bytes = new MemoryStream();
        using (var packer = new GZipStream(bytes, CompressionLevel.Optimal, leaveOpen: true))
            packer.Write(Encoding.UTF8.GetBytes(json));

        // The letter keeps a part from reading as a number.
        return Convert.ToBase64String(bytes.ToArray()).Chunk(PartLength).Select(part => (object?[])[key, $"p{new string(part)}"]);
    }

    private static string Unpack(IEnumerable<string> parts)
    {
        using var packed = new MemoryStream(Convert.FromBase64String(string.Concat(parts.Select(part => part.Length > 0 ? part[1..] : ""))));
        using var unpacker = new GZipStream(packed, CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        var buffer = new byte[1 << 16];
        while (unpacker.Read(buffer) is var count and > 0)
        {
            bytes.Write(buffer, 0, count);
            if (bytes.Length > MostMegabytes << 20)
                throw new InvalidDataException();
        }
        return Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length);
    }
}
