using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace FpspMm.App.Tests;

public enum Serializer
{
    Default,
    Web,
    Generated,
    GeneratedWeb,
}

internal static class Serializers
{
    public static JsonSerializerOptions For(this Serializer serializer, Type root)
    {
        var options = new JsonSerializerOptions(serializer is Serializer.Web or Serializer.GeneratedWeb ? JsonSerializerDefaults.Web : JsonSerializerDefaults.General);
        if (serializer is Serializer.Generated or Serializer.GeneratedWeb)
            options.TypeInfoResolver = new RootOnly(root);
        return options;
    }

    public static string Write<T>(this Serializer serializer, T value) => JsonSerializer.Serialize(value, serializer.For(typeof(T)));

    public static T Read<T>(this Serializer serializer, string json) => JsonSerializer.Deserialize<T>(json, serializer.For(typeof(T)));

    /// <summary>Knows what the generator makes for an app that lists one type: of a type with a converter, that type alone.</summary>
    private sealed class RootOnly(Type root) : IJsonTypeInfoResolver
    {
        public JsonTypeInfo GetTypeInfo(Type type, JsonSerializerOptions options) =>
            type == root || !root.IsDefined(typeof(System.Text.Json.Serialization.JsonConverterAttribute), inherit: false)
                ? ((IJsonTypeInfoResolver)Generated.Default).GetTypeInfo(type, options)
                : null;
    }
}
