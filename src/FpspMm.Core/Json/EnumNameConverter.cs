using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FpspMm;

/// <summary>Enums by name, where an app's generated serializer asks for that: it has no converter for enums that it never saw.</summary>
internal sealed class EnumNameConverter : JsonConverter<object>
{
    public static bool IsWantedBy(JsonSerializerOptions options) => options.TypeInfoResolverChain.Any(resolver =>
        resolver.GetType().GetCustomAttribute<JsonSourceGenerationOptionsAttribute>() is { UseStringEnumConverter: true });

    public override bool CanConvert(Type typeToConvert) => WithoutNull(typeToConvert).IsEnum;

    public override object Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var type = WithoutNull(typeToConvert);
        if (reader.TokenType == JsonTokenType.Number)
            return Enum.ToObject(type, reader.GetInt32());
        var name = reader.GetString() ?? "null";
        return Enum.TryParse(type, name, ignoreCase: true, out var value)
            ? value
            : throw new JsonException($"{UserText.Quote(name)} is no {type.Name}.{Spelling.Advice(name, Enum.GetNames(type))}");
    }

    public override object ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Read(ref reader, typeToConvert, options);

    public override void Write(Utf8JsonWriter writer, object value, JsonSerializerOptions options) => writer.WriteStringValue($"{value}");

    public override void WriteAsPropertyName(Utf8JsonWriter writer, object value, JsonSerializerOptions options) =>
        writer.WritePropertyName(options.DictionaryKeyPolicy?.ConvertName($"{value}") ?? $"{value}");

    private static Type WithoutNull(Type type) => Nullable.GetUnderlyingType(type) ?? type;
}
