using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace FpspMm.Problems.Moulding;

/// <summary>A hash of what an instance file says, however it is laid out. Stored files hold it, so it must never change.</summary>
internal static class Fingerprint
{
    private const int Digits = 16;

    private static readonly string[] s_leftOut = ["$schema", "format", "version", HistoryJson.Field];

    public static string Of(JsonElement root)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes, Encoding.UTF8);
        Write(root.EnumerateObject().Where(field => !s_leftOut.Contains(field.Name)), writer);
        return Convert.ToHexString(SHA256.HashData(bytes.ToArray()))[..Digits];
    }

    private static void Write(IEnumerable<JsonProperty> fields, BinaryWriter writer)
    {
        foreach (var field in fields.OrderBy(field => field.Name, StringComparer.Ordinal))
        {
            writer.Write(field.Name);
            Write(field.Value, writer);
        }
    }

    private static void Write(JsonElement value, BinaryWriter writer)
    {
        writer.Write((byte)value.ValueKind);
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                Write(value.EnumerateObject(), writer);
                break;
            case JsonValueKind.Array:
                writer.Write(value.GetArrayLength());
                foreach (var item in value.EnumerateArray())
                    Write(item, writer);
                break;
            case JsonValueKind.String:
                writer.Write(value.GetString() ?? "");
                break;
            case JsonValueKind.Number:
                // Adding 0 makes a negative zero positive.
                writer.Write(value.GetDouble() + 0.0);
                break;
        }
    }
}
