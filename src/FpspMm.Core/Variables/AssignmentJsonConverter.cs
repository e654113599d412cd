using System.ComponentModel;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FpspMm;

/// <summary>Writes an <see cref="Assignment"/> as an object of names and values. It is public so that generated serializers can use it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class AssignmentJsonConverter : JsonConverter<Assignment>
{
    /// <summary>Not supported, since JSON does not hold the variables.</summary>
    /// <exception cref="NotSupportedException">Always.</exception>
    public override Assignment Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException("An assignment cannot be read without its variables. Read the values, and set each by Assignment.With.");

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, Assignment value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(value);
        ArgumentNullException.ThrowIfNull(options);
        writer.WriteStartObject();
        foreach (var (name, item) in value)
        {
            writer.WritePropertyName(options.DictionaryKeyPolicy?.ConvertName(name) ?? name);
            WriteValue(writer, item, options);
        }
        writer.WriteEndObject();
    }

    // The usual kinds are written here, because a trimmed program's serializer may know nothing of them.
    private static void WriteValue(Utf8JsonWriter writer, object? value, JsonSerializerOptions options)
    {
        switch (value)
        {
            case null:
                writer.WriteNullValue();
                break;
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case double real when double.IsFinite(real):
                writer.WriteNumberValue(real);
                break;
            case float real when float.IsFinite(real):
                writer.WriteNumberValue(real);
                break;
            case sbyte or byte or short or ushort or int or uint or long or ulong or decimal:
                writer.WriteNumberValue(Convert.ToDecimal(value, CultureInfo.InvariantCulture));
                break;
            case Array items:
                WriteArray(writer, items.Cast<object>(), options);
                break;
            case ITuple tuple:
                WriteArray(writer, Enumerable.Range(0, tuple.Length).Select(i => tuple[i]), options);
                break;
            case not (string or Enum or double or float or Delegate or MemberInfo) when options.TryGetTypeInfo(value.GetType(), out var type):
                JsonSerializer.Serialize(writer, value, type);
                break;
            default:
                writer.WriteStringValue(Convert.ToString(value, CultureInfo.InvariantCulture));
                break;
        }
    }

    private static void WriteArray(Utf8JsonWriter writer, IEnumerable<object?> items, JsonSerializerOptions options)
    {
        writer.WriteStartArray();
        foreach (var item in items)
            WriteValue(writer, item, options);
        writer.WriteEndArray();
    }
}
